/**
 * Double-precision vectors as plain arrays, which gl-matrix is given to write to.
 * Its own `create()` and `fromValues()` give single precision, which is too coarse far from the origin.
 */
import { vec3, type ReadonlyVec3 } from 'gl-matrix';

export type Vec3 = [number, number, number];
export type Vec4 = [number, number, number, number];

/** Any array of which the first three numbers count, such as a plane. */
type Vector = ArrayLike<number>;

/** gl-matrix only reads by index, though its types ask for more. */
type Input = ReadonlyVec3;

/** A column-major affine 4×4 matrix. */
export type Matrix = number[];

export const identity = (): Matrix => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const dot = (a: Vector, b: Vector): number => vec3.dot(a as Input, b as Input);

export const cross = (a: Vector, b: Vector): Vec3 => vec3.cross([0, 0, 0], a as Input, b as Input) as Vec3;

export const scaled = (a: Vector, factor: number): Vec3 => vec3.scale([0, 0, 0], a as Input, factor) as Vec3;

/** `a + b · factor` */
export const plus = (a: Vector, b: Vector, factor = 1): Vec3 =>
  vec3.scaleAndAdd([0, 0, 0], a as Input, b as Input, factor) as Vec3;

export const minus = (a: Vector, b: Vector): Vec3 => vec3.subtract([0, 0, 0], a as Input, b as Input) as Vec3;

export const lerp = (a: Vector, b: Vector, share: number): Vec3 =>
  vec3.lerp([0, 0, 0], a as Input, b as Input, share) as Vec3;

/** Unlike gl-matrix's, this neither overflows nor underflows in the squares. */
export const length = (a: Vector): number => Math.hypot(a[0], a[1], a[2]);

export const normalized = (a: Vector): Vec3 => scaled(a, 1 / (length(a) || 1));

/** Unlike gl-matrix's, this ignores the bottom row, which a file may fill with anything. */
export const transformPoint = (m: Matrix, p: ArrayLike<number>): Vec3 => [
  m[0] * p[0] + m[4] * p[1] + m[8] * p[2] + m[12],
  m[1] * p[0] + m[5] * p[1] + m[9] * p[2] + m[13],
  m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14],
];

export const pointAt = (xyz: ArrayLike<number>, point: number): Vec3 => [
  xyz[3 * point],
  xyz[3 * point + 1],
  xyz[3 * point + 2],
];
