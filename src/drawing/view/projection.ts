/**
 * View space has its origin at the camera's target, with x right, y up and z toward the viewer. Projecting divides all
 * three by the same factor, so that straight lines and flat faces stay so, and z still says which is nearer.
 */
import { diagonalOf, type Bounds } from '../../math/box.js';
import { longerSide } from '../../math/rect.js';
import { dot, minus, scaled, type Matrix, type Vec3, type Vec4 } from '../../math/vector.js';
import { offsetOf, type Offsets } from '../../section/offsets.js';
import { distanceTo, type Plane, type PlaneFrame } from '../../section/plane.js';
import type { Viewpoint } from '../../section/viewpoint.js';

export interface Projection {
  origin: Vec3;
  axes: [Vec3, Vec3, Vec3];
  /** One over the distance to the eye; 0 for an orthographic view. */
  convergence: number;
  /** The picture's min x, min y, max x and max y. Null where the sheet fits whatever is drawn. */
  frame: Vec4 | null;
  /** In view space. Only what they all keep is in the picture. */
  frustum: Plane[];
}

/** Nothing is drawn nearer to the eye than this share of its distance, or of the model's size. */
const NEAR_SHARE = 1e-3;

export function facing({ origin, u, v, plane: [a, b, c] }: PlaneFrame): Projection {
  return { origin, axes: [u, v, [-a, -b, -c]], convergence: 0, frame: null, frustum: [] };
}

/** The same view, with coordinates that run from the model's origin. */
export const fromModelOrigin = (projection: Projection): Projection => ({
  ...projection,
  origin: scaled(projection.axes[2], dot(projection.axes[2], projection.origin)),
});

/** It takes a part's assembled coordinates to where an exploded view shows the part. */
export const projectionOfPart = (projection: Projection, offsets: Offsets, part: number): Projection =>
  offsets ? { ...projection, origin: minus(projection.origin, offsetOf(offsets, part)) } : projection;

/** Leaves out what lies well outside the bounds. */
export function croppedTo(projection: Projection, bounds: Bounds): Projection {
  const margin = diagonalOf(bounds);
  const sides = [0, 1, 2].flatMap((axis) => [
    [0, 0, 0, margin - bounds.min[axis]].with(axis, 1),
    [0, 0, 0, margin + bounds.max[axis]].with(axis, -1),
  ]);
  return { ...projection, frustum: sides.map((side) => planeInView(projection, side as Plane)) };
}

/** Whether what is drawn, in `box`, runs into the picture's frame. */
export function isCropped({ frame }: Projection, box: Vec4): boolean {
  if (!frame) return false;
  const hair = 1e-6 * longerSide(frame);
  return !box.every((value, i) => (i < 2 ? value > frame[i] + hair : value < frame[i] - hair));
}

export function fromCamera(view: Viewpoint, modelSize: number): Projection {
  const convergence = view.orthographic ? 0 : 1 / view.distance;
  const [width, height] = [view.halfHeight * view.aspect, view.halfHeight];
  const frustum = [1, -1].flatMap((side): Plane[] => [
    [side, 0, -width * convergence, width],
    [0, side, -height * convergence, height],
  ]);
  if (convergence) frustum.push([0, 0, -1, view.distance - NEAR_SHARE * Math.min(view.distance, modelSize)]);
  const frame: Vec4 = [-width, -height, width, height];
  return { origin: view.target, axes: [view.right, view.up, view.back], convergence, frame, frustum };
}

export const directionInView = ({ axes }: Projection, direction: ArrayLike<number>): Vec3 =>
  axes.map((axis) => dot(axis, direction)) as Vec3;

export const pointInView = (projection: Projection, point: ArrayLike<number>): Vec3 =>
  directionInView(projection, minus(point, projection.origin));

export const planeInView = (projection: Projection, plane: Plane): Plane => [
  ...directionInView(projection, plane),
  distanceTo(plane, projection.origin),
];

/** From the coordinates that `m` maps from, to view space. */
export const matrixInView = (projection: Projection, m: Matrix): Matrix => [
  ...[0, 4, 8].flatMap((column) => [...directionInView(projection, m.slice(column, column + 3)), 0]),
  ...pointInView(projection, m.slice(12, 15)),
  1,
];

/** Homogeneous, in the file's coordinates. */
export function eyeOfProjection({ origin, axes: [, , back], convergence }: Projection): Vec4 {
  return [...(back.map((value, i) => value + origin[i] * convergence) as Vec3), convergence];
}

export function project({ convergence }: Projection, point: ArrayLike<number>): Vec3 {
  const magnification = 1 / (1 - point[2] * convergence);
  return [point[0] * magnification, point[1] * magnification, point[2] * magnification];
}

/**
 * A plane of view space after projection. At a projected point it gives the true distance times the magnification
 * there, and its third number is positive where the eye is on its positive side.
 */
export const projectPlane = ({ convergence }: Projection, [a, b, c, d]: Plane): Plane => [
  a,
  b,
  c + d * convergence,
  d,
];
