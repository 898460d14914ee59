/**
 * Double-precision vectors as plain arrays. gl-matrix functions accept these as their `out` argument;
 * its own `create()` and `fromValues()` give single precision, which is too coarse far from the origin.
 */
export type Vec3 = [number, number, number];
export type Vec4 = [number, number, number, number];

/** A column-major affine 4×4 matrix. */
export type Matrix = number[];

export const identity = (): Matrix => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: ArrayLike<number>, b: ArrayLike<number>): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const scaled = (a: ArrayLike<number>, factor: number): Vec3 => [
  a[0] * factor,
  a[1] * factor,
  a[2] * factor,
];

/** `a + b · factor` */
export const plus = (a: ArrayLike<number>, b: ArrayLike<number>, factor = 1): Vec3 => [
  a[0] + b[0] * factor,
  a[1] + b[1] * factor,
  a[2] + b[2] * factor,
];

export const minus = (a: ArrayLike<number>, b: ArrayLike<number>): Vec3 => plus(a, b, -1);

export const length = (a: ArrayLike<number>): number => Math.hypot(a[0], a[1], a[2]);

export const normalized = (a: ArrayLike<number>): Vec3 => scaled(a, 1 / (length(a) || 1));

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
