/** Axis-aligned rectangles: min x, min y, max x, max y. */
import type { Vec4 } from './vector.js';

export const emptyRect = (): Vec4 => [Infinity, Infinity, -Infinity, -Infinity];

/** Widens the box to hold points that lie `stride` numbers apart. */
export function growRect(box: Vec4, points: ArrayLike<number>, stride = 2): Vec4 {
  for (let i = 0; i < points.length; i += stride) {
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], points[i + axis]);
      box[axis + 2] = Math.max(box[axis + 2], points[i + axis]);
    }
  }
  return box;
}

export const longerSide = (box: Vec4): number => Math.max(box[2] - box[0], box[3] - box[1]);

export function rectOf(paths: readonly Float64Array[]): Vec4 {
  let minU = Infinity;
  let minV = Infinity;
  let maxU = -Infinity;
  let maxV = -Infinity;
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      if (path[i] < minU) minU = path[i];
      if (path[i] > maxU) maxU = path[i];
      if (path[i + 1] < minV) minV = path[i + 1];
      if (path[i + 1] > maxV) maxV = path[i + 1];
    }
  }
  return [minU, minV, maxU, maxV];
}
