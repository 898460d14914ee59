import { mat4 } from 'gl-matrix';
import { cross, dot, identity, length, scaled, type Matrix, type Vec3 } from './vector.js';

export const product = (a: Matrix, b: Matrix): Matrix => mat4.multiply(identity(), a, b) as Matrix;

export const columnsOf = (m: Matrix): Vec3[] => [0, 4, 8].map((at) => [m[at], m[at + 1], m[at + 2]]);

export function determinantOf(m: Matrix): number {
  const [x, y, z] = columnsOf(m);
  return dot(x, cross(y, z));
}

/** The most that it stretches an axis. */
export const scaleOf = (m: Matrix): number => Math.max(...columnsOf(m).map(length));

/** A long thin box made from a cube is not singular; only its skew and an axis of next to no length count. */
export function isSingular(m: Matrix): boolean {
  const [x, y, z] = columnsOf(m).map(length);
  return !(Math.abs(determinantOf(m)) > 1e-9 * x * y * z && Math.min(x, y, z) > 1e-12 * Math.max(x, y, z));
}

/** Turns normals as `m` turns faces. It is the inverse's transpose, times the determinant. */
export function cofactorsOf(m: Matrix): Matrix {
  const [x, y, z] = columnsOf(m);
  return [...cross(y, z), 0, ...cross(z, x), 0, ...cross(x, y), 0, 0, 0, 0, 1];
}

/** The matrix that moves points by `m`, then back by `base`. */
export function relativeTo(base: Matrix, m: Matrix): Matrix {
  const determinant = determinantOf(base);
  const rows = columnsOf(cofactorsOf(base)).map((row) => scaled(row, 1 / determinant));
  const shift = [12, 13, 14].map((k) => m[k] - base[k]);
  return [...columnsOf(m), shift].flatMap((column, i) => [
    ...rows.map((row) => dot(row, column)),
    +(i === 3),
  ]);
}
