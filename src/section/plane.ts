import { centreOf, type Bounds } from '../math/box.js';
import {
  cross,
  dot,
  length,
  normalized,
  plus,
  scaled,
  type Matrix,
  type Vec3,
  type Vec4,
} from '../math/vector.js';
import type { UpAxis } from '../model/scene.js';

/** Keeps `a·x + b·y + c·z + d ≥ 0`. The normal has unit length and points into what is kept. */
export type Plane = Vec4;

export const MAX_PLANES = 6;

/** `u` and `v` are right and up for someone who faces the cap, so `u × v` points against the plane's normal. */
export interface PlaneFrame {
  plane: Plane;
  /** The point of the plane nearest the middle of the model. */
  origin: Vec3;
  u: Vec3;
  v: Vec3;
}

export const distanceTo = (plane: Plane, point: ArrayLike<number>): number => dot(plane, point) + plane[3];

export const planeThrough = (normal: Vec3, point: Vec3): Plane => [...normal, -dot(normal, point)];

export const upVector = (upAxis: UpAxis): Vec3 => (upAxis === 'y' ? [0, 1, 0] : [0, 0, 1]);

export function frameOf(plane: Plane, bounds: Bounds, upAxis: UpAxis): PlaneFrame {
  const toViewer = scaled(plane, -1);
  const right = cross(upVector(upAxis), toViewer);
  const u = normalized(length(right) > 1e-9 ? right : plus([1, 0, 0], toViewer, -toViewer[0]));
  const centre = centreOf(bounds);
  const origin = plus(centre, plane, -distanceTo(plane, centre));
  return { plane, origin, u: withoutMinusZero(u), v: withoutMinusZero(cross(toViewer, u)) };
}

export const withoutMinusZero = <T extends number[]>(vector: T): T => vector.map((value) => value + 0) as T;

export const pointInFrame = ({ origin, u, v }: PlaneFrame, x: number, y: number): Vec3 =>
  plus(plus(origin, u, x), v, y);

/** The plane in the coordinates that `m` maps from. It is not normalised, so distances keep the file's units. */
export function toLocal(plane: Plane, m: Matrix, out: Vec4 = [0, 0, 0, 0]): Vec4 {
  const [a, b, c, d] = plane;
  out[0] = a * m[0] + b * m[1] + c * m[2];
  out[1] = a * m[4] + b * m[5] + c * m[6];
  out[2] = a * m[8] + b * m[9] + c * m[10];
  out[3] = a * m[12] + b * m[13] + c * m[14] + d;
  return out;
}
