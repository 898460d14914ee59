/** Convex polygons in a plane's frame, as u, v, u, v, … */
import { cornersOf, type Bounds } from '../math/box.js';
import { dot, minus, type Vec4 } from '../math/vector.js';
import type { ClipMode } from './cut.js';
import { distanceTo, pointInFrame, type Plane, type PlaneFrame } from './plane.js';

/** The rectangle of the plane that the bounds project onto: min u, min v, max u, max v. */
export function projectedRect(bounds: Bounds, { origin, u, v }: PlaneFrame): Vec4 {
  const offsets = cornersOf(bounds).map((corner) => minus(corner, origin));
  const [us, vs] = [u, v].map((axis) => offsets.map((offset) => dot(offset, axis)));
  return [Math.min(...us), Math.min(...vs), Math.max(...us), Math.max(...vs)];
}

// prettier-ignore
export const rectPolygon = ([left, bottom, right, top]: Vec4, margin: number): number[] => [
  left - margin, bottom - margin, right + margin, bottom - margin,
  right + margin, top + margin, left - margin, top + margin,
];

/** The piece where `height` is not negative. */
function trimmed(polygon: number[], height: (u: number, v: number) => number): number[] {
  const result: number[] = [];
  for (let at = 0; at < polygon.length; at += 2) {
    const [u, v, nextU, nextV] = [0, 1, 2, 3].map((step) => polygon[(at + step) % polygon.length]);
    const [here, next] = [height(u, v), height(nextU, nextV)];
    if (here >= 0) result.push(u, v);
    const share = here / (here - next);
    if (here >= 0 !== next >= 0) result.push(u + (nextU - u) * share, v + (nextV - v) * share);
  }
  return result;
}

/** The piece on which the other planes let a cap show. */
export function trimByPlanes(
  polygon: number[],
  frame: PlaneFrame,
  others: Plane[],
  mode: ClipMode,
  tolerance: number,
): number[] {
  return others.reduce((rest, other) => {
    // Of two planes that coincide, both keep their cap; of two that meet back to back, neither.
    const slack = Math.sign(dot(frame.plane, other)) * tolerance;
    return trimmed(
      rest,
      (u, v) => (mode === 'union' ? 1 : -1) * distanceTo(other, pointInFrame(frame, u, v)) + slack,
    );
  }, polygon);
}
