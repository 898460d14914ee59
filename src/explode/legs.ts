/** A unit's path is a list of legs. Units that are carried by one other share its legs. */
import { emptyBox, growBox } from '../math/box.js';
import type { Vec3 } from '../math/vector.js';

/** A straight move during one stage. The next one comes in a later stage. */
export interface Leg {
  stage: number;
  vector: Vec3;
  next: Leg | null;
}

/**
 * The corners of the way of one path as seen from another, from the end of a stage on. It ends where the two join,
 * since from there on they move as one. Legs that go straight on are one, or a tall stack would take long.
 */
export function cornersBetween(ours: Leg | null, theirs: Leg | null, after: number): Vec3[] {
  const corners: Vec3[] = [];
  let [x, y, z, u, v, w] = [0, 0, 0, 0, 0, 0];
  while (ours !== theirs) {
    const stage = Math.min(ours?.stage ?? Infinity, theirs?.stage ?? Infinity);
    const a = ours?.stage === stage ? ours.vector : STILL;
    const b = theirs?.stage === stage ? theirs.vector : STILL;
    if (ours?.stage === stage) ours = ours.next;
    if (theirs?.stage === stage) theirs = theirs.next;
    const dx = a[0] - b[0];
    const dy = a[1] - b[1];
    const dz = a[2] - b[2];
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared && stage > after) {
      const along = dx * u + dy * v + dz * w;
      if (along <= 0 || along * along < (1 - 1e-14) * squared * (u * u + v * v + w * w))
        corners.push([x, y, z]);
      u = dx;
      v = dy;
      w = dz;
    }
    x += dx;
    y += dy;
    z += dz;
  }
  corners.push([x, y, z]);
  return corners;
}

export const STILL: Vec3 = [0, 0, 0];

export const offsetOf = (path: Leg | null): Vec3 => cornersBetween(path, null, Infinity)[0];

/** Round all the places of a box that is moved to each of the offsets. */
export function sweptBox(box: number[], offsets: Vec3[]): number[] {
  const swept = emptyBox();
  for (const offset of offsets) growBox(swept, offset[0], offset[1], offset[2]);
  for (let k = 0; k < 6; k++) swept[k] += box[k];
  return swept;
}
