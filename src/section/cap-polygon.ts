/** Convex polygons in a plane's frame, as u, v, u, v, … */
import { cornersOf, type Bounds } from '../math/box.js';
import { clipPolygon } from '../math/polygons/clip.js';
import { dot, minus, type Vec4 } from '../math/vector.js';
import { distanceTo, pointInFrame, type PlaneFrame } from './plane.js';
import type { CapLimit } from './removal.js';

/** The rectangle of the plane that the bounds project onto: min u, min v, max u, max v. */
export function projectedRect(bounds: Bounds, { origin, u, v }: PlaneFrame): Vec4 {
  const offsets = cornersOf(bounds).map((corner) => minus(corner, origin));
  const [us, vs] = [u, v].map((axis) => offsets.map((offset) => dot(offset, axis)));
  return [Math.min(...us), Math.min(...vs), Math.max(...us), Math.max(...vs)];
}

/** The piece on which a cap can show. */
export function trimByLimits(
  polygon: number[],
  frame: PlaneFrame,
  limits: CapLimit[],
  tolerance: number,
): number[] {
  const corners = Array.from({ length: polygon.length / 2 }, (_, i) => polygon.slice(2 * i, 2 * i + 2));
  const kept = limits.reduce((rest, { plane, facing }) => {
    // Of two planes that coincide, both keep their cap; of two that meet back to back, neither.
    const slack = facing * tolerance;
    return clipPolygon(
      rest,
      rest.map(([u, v]) => distanceTo(plane, pointInFrame(frame, u, v)) + slack),
    );
  }, corners);
  return kept.flat();
}

// prettier-ignore
export const rectPolygon = ([left, bottom, right, top]: Vec4, margin: number): number[] => [
  left - margin, bottom - margin, right + margin, bottom - margin,
  right + margin, top + margin, left - margin, top + margin,
];
