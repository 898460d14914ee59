/** Finds stray fragments: scraps of surface that are both negligible and far from all the rest. */
import { scratch, withScratch } from '../../math/collections/scratch.js';
import {
  boundsOfBox,
  boxDiagonal,
  emptyBox,
  growBox,
  meetsBox,
  widened,
  type Bounds,
} from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { scaleOf } from '../../math/matrix.js';
import { length, minus, pointAt, transformPoint, type Vec3 } from '../../math/vector.js';
import type { Part, Shape } from '../model.js';

/** All fragments together have at most this share of the surface. */
const NEGLIGIBLE_SHARE = 0.01;
/** A fragment lies at least this many of the rest's diagonals away from it. */
const FAR_DIAGONALS = 3;
const SAMPLES = 500;

/** For each triangle, twice the area of all up to and with it. */
function runningAreas({ positions: p, indices }: Shape): Float64Array {
  const areas = scratch(Float64Array, indices.length / 3);
  for (let t = 0, sum = 0; t < areas.length; t++) {
    const a = 3 * indices[3 * t];
    const b = 3 * indices[3 * t + 1];
    const c = 3 * indices[3 * t + 2];
    let squared = 0;
    for (let i = 0, j = 1; i < 3; j = i++) {
      const side =
        (p[b + i] - p[a + i]) * (p[c + j] - p[a + j]) - (p[b + j] - p[a + j]) * (p[c + i] - p[a + i]);
      squared += side * side;
    }
    areas[t] = sum += Math.sqrt(squared);
  }
  return areas;
}

function firstAbove(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A box round all but a negligible share of the surface, from triangles that are sampled evenly by area. */
function bulkOf(shapes: Shape[], parts: Part[]): number[] {
  const known = new Map<Uint32Array, Float64Array>();
  const running = shapes.map((shape) => cached(known, shape.indices, () => runningAreas(shape)));
  const areaOf = ({ shape, matrix }: Part): number => running[shape].at(-1)! * scaleOf(matrix) ** 2;
  const step = sumOf(parts, areaOf) / SAMPLES;
  const samples: Vec3[][] = [];
  let next = step / 2;
  for (const part of parts) {
    const { positions, indices } = shapes[part.shape];
    const [areas, area] = [running[part.shape], areaOf(part)];
    for (; next < area && samples.length < SAMPLES; next += step) {
      const t = firstAbove(areas, (next / area) * areas.at(-1)!);
      samples.push([0, 1, 2].map((k) => transformPoint(part.matrix, pointAt(positions, indices[3 * t + k]))));
    }
    next -= area;
  }
  const median = [0, 1, 2].map(
    (axis) => Float64Array.from(samples, ([corner]) => corner[axis]).sort()[samples.length >> 1],
  );
  const nearest = samples
    .map((corners) => ({ corners, away: length(minus(corners[0], median)) }))
    .sort((a, b) => a.away - b.away)
    .slice(0, SAMPLES * (1 - NEGLIGIBLE_SHARE));
  const box = emptyBox();
  for (const { corners } of nearest) for (const corner of corners) growBox(box, ...corner);
  return box;
}

/** The bounds of the part's triangles that reach into the box: its own bounds where all do, and null where none does. */
function boundsWithin(
  { positions: p, indices }: Shape,
  { bounds, matrix: m }: Part,
  reach: number[],
): Bounds | null {
  const whole = [...bounds.min, ...bounds.max];
  if (!meetsBox(whole, 0, reach)) return null;
  if (whole.every((value, k) => (k < 3 ? value >= reach[k] : value <= reach[k]))) return bounds;
  const box = emptyBox();
  const own = emptyBox();
  let all = true;
  for (let h = 0; h < indices.length; h += 3) {
    for (let k = 0; k < 3; k++) {
      own[k] = Infinity;
      own[k + 3] = -Infinity;
      for (let corner = h; corner < h + 3; corner++) {
        const at = 3 * indices[corner];
        const value = m[k] * p[at] + m[k + 4] * p[at + 1] + m[k + 8] * p[at + 2] + m[k + 12];
        own[k] = Math.min(own[k], value);
        own[k + 3] = Math.max(own[k + 3], value);
      }
    }
    if (meetsBox(own, 0, reach)) for (let k = 0; k < 6; k += 3) growBox(box, own[k], own[k + 1], own[k + 2]);
    else all = false;
  }
  return all ? bounds : box[0] <= box[3] ? boundsOfBox(box) : null;
}

/** Each part's `focus`. From the bulk outward, all that is not far is taken in, until nothing more is. */
export function withoutFragments(shapes: Shape[], parts: Part[]): (Bounds | null)[] {
  const box = withScratch(() => bulkOf(shapes, parts));
  let found: (Bounds | null)[] = parts.map(() => null);
  for (let size = 0; boxDiagonal(box) > size && size < Infinity;) {
    size = boxDiagonal(box);
    const reach = widened(box, FAR_DIAGONALS * size);
    found = parts.map((part, id) =>
      found[id] === part.bounds ? part.bounds : boundsWithin(shapes[part.shape], part, reach),
    );
    for (const bounds of found)
      if (bounds) for (const corner of [bounds.min, bounds.max]) growBox(box, ...corner);
  }
  return found.some(Boolean) ? found : parts.map(({ bounds }) => bounds);
}

const MOST_NAMES = 5;

/** The one warning for all the parts that are, or hold, a fragment. */
export function fragmentWarning(parts: Part[]): string {
  const names = parts.slice(0, MOST_NAMES).map(({ name, focus }) => `${focus ? 'a piece of ' : ''}“${name}”`);
  const more = parts.length > MOST_NAMES ? ` and ${parts.length - MOST_NAMES} more` : '';
  const subject = parts.length > 1 ? 'Stray fragments lie' : 'A stray fragment lies';
  return `${subject} far from the rest of the model, which is framed alone: ${names.join(', ')}${more}.`;
}
