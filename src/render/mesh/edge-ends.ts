/** Each vertex as an edge's end is stored: three 21-bit coordinates in two words. Several edges share the work. */
import type { Steps } from '../../math/steps.js';
import type { BufferLayout, Slot } from './buffer-layout.js';

/** The second word of a vertex that has no place on the grid. */
export const OFF_GRID = -1;

const HALF_GRID = 2 ** 20 - 1;
const VERTICES_A_STEP = 20_000;

function snapVertices(
  { shape: { positions }, bake: m, firstVertex }: Slot,
  from: number,
  to: number,
  points: Int32Array,
): void {
  for (let v = from, at = 2 * (firstVertex + from); v < to; v++, at += 2) {
    const x = positions[3 * v];
    const y = positions[3 * v + 1];
    const z = positions[3 * v + 2];
    const across = ((m[0] * x + m[4] * y + m[8] * z + m[12] + 1) * HALF_GRID + 0.5) | 0;
    const up = ((m[1] * x + m[5] * y + m[9] * z + m[13] + 1) * HALF_GRID + 0.5) | 0;
    const depth = ((m[2] * x + m[6] * y + m[10] * z + m[14] + 1) * HALF_GRID + 0.5) | 0;
    points[at] = across | (depth << 21);
    points[at + 1] = (across | up | depth) >> 21 ? OFF_GRID : up | ((depth >> 11) << 21);
  }
}

export function* edgeEndsOf({ slots, vertices }: BufferLayout): Steps<Int32Array> {
  const points = new Int32Array(2 * vertices);
  let sinceStep = 0;
  for (const slot of slots) {
    const count = slot.shape.positions.length / 3;
    for (let from = 0; from < count; from += VERTICES_A_STEP) {
      const to = Math.min(from + VERTICES_A_STEP, count);
      snapVertices(slot, from, to, points);
      if ((sinceStep += to - from) < VERTICES_A_STEP) continue;
      sinceStep = 0;
      yield;
    }
  }
  return points;
}
