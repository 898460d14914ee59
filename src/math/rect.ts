/** Axis-aligned rectangles: min x, min y, max x, max y. */
import type { Vec4 } from './vector.js';

export const emptyRect = (): Vec4 => [Infinity, Infinity, -Infinity, -Infinity];

/** Grows the rectangle to hold points that lie `stride` numbers apart. */
export function growRect(rect: Vec4, points: ArrayLike<number>, stride = 2): Vec4 {
  for (let i = 0; i < points.length; i += stride) {
    for (let axis = 0; axis < 2; axis++) {
      rect[axis] = Math.min(rect[axis], points[i + axis]);
      rect[axis + 2] = Math.max(rect[axis + 2], points[i + axis]);
    }
  }
  return rect;
}

export const longerSide = (rect: Vec4): number => Math.max(rect[2] - rect[0], rect[3] - rect[1]);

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

/** The rectangle as a box from `minZ` to `maxZ`, for a `BoxTree`. */
export const rectToBox = (rect: ArrayLike<number>, minZ = 0, maxZ = minZ): number[] => [
  rect[0],
  rect[1],
  minZ,
  rect[2],
  rect[3],
  maxZ,
];

/** Rectangles that only touch do not overlap, unless there is a `margin`. */
export const rectsOverlap = (a: Vec4, b: Vec4, margin = 0): boolean =>
  a[0] < b[2] + margin && b[0] < a[2] + margin && a[1] < b[3] + margin && b[1] < a[3] + margin;
