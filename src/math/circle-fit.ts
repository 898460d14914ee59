/** Circles, and surfaces of revolution, by least squares. */
import { norm } from './polygons/path.js';

export type Point = [number, number];

export interface Circle {
  center: Point;
  radius: number;
}

export const distanceBetween = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  norm(a[0] - b[0], a[1] - b[1]);

/** Positive outside. */
export const offCircle = ({ center, radius }: Circle, point: ArrayLike<number>): number =>
  distanceBetween(center, point) - radius;

export const angleAt = (center: Point, point: ArrayLike<number>): number =>
  Math.atan2(point[1] - center[1], point[0] - center[0]);

export const pointOnCircle = ({ center, radius }: Circle, angle: number): Point => [
  center[0] + radius * Math.cos(angle),
  center[1] + radius * Math.sin(angle),
];

/** The same direction, from -π to π. */
export const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** The surface of revolution about a line along z, as its circle at each height. */
export type Revolution = (z: number) => Circle;

/**
 * Fits a surface whose squared radius is a polynomial in z of that degree, or a sphere. Degree 0 is a cylinder, and
 * takes points without a z. Null where the points do not settle it.
 */
export function fitRevolution(points: number[][], degree: 0 | 1 | 2 | 'sphere'): Revolution | null {
  const [x0, y0] = points[0];
  const isSphere = degree === 'sphere';
  const size = isSphere ? 4 : 3 + degree;
  const width = size + 1;
  const sums = new Array<number>(size * width).fill(0);
  const row = [1, 0, 0, 0, 0, 0];
  for (const point of points) {
    const x = (row[1] = point[0] - x0);
    const y = (row[2] = point[1] - y0);
    const z = (row[3] = degree ? point[2] : 0);
    row[4] = z * z;
    row[size] = x * x + y * y + (isSphere ? z * z : 0);
    for (let i = 0; i < size; i++) for (let j = 0; j < width; j++) sums[i * width + j] += row[i] * row[j];
  }
  const diagonal = row.map((_, i) => sums[i * width + i]);
  for (let i = 0; i < size; i++) {
    const pivot = sums[i * width + i];
    if (!(pivot > 1e-11 * diagonal[i])) return null;
    for (let k = 0; k < size; k++) {
      const factor = k === i ? 0 : sums[k * width + i] / pivot;
      for (let j = i; j < width; j++) sums[k * width + j] -= factor * sums[i * width + j];
    }
  }
  const [c, a, b, d, e] = [0, 1, 2, 3, 4].map((i) =>
    i < size ? sums[i * width + size] / sums[i * width + i] : 0,
  );
  const center: Point = [x0 + a / 2, y0 + b / 2];
  const square = c + (a * a + b * b) / 4;
  return (z) => ({ center, radius: Math.sqrt(Math.max(0, square + d * z + (isSphere ? -1 : e) * z * z)) });
}

export const fitCircle = (points: number[][]): Circle | null => fitRevolution(points, 0)?.(0) ?? null;
