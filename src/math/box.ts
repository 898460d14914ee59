/** Axis-aligned boxes in space, as `Bounds` or as six numbers: min x, y, z, then max x, y, z. */
import { length, minus, plus, scaled, type Vec3 } from './vector.js';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export const centreOf = ({ min, max }: Bounds): Vec3 => scaled(plus(min, max), 0.5);

export const diagonalOf = ({ min, max }: Bounds): number => length(minus(max, min));

export const cornersOf = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, i) => [
    (i & 1 ? max : min)[0],
    (i & 2 ? max : min)[1],
    (i & 4 ? max : min)[2],
  ]);

export const boundsOfBox = (box: number[]): Bounds => ({
  min: box.slice(0, 3) as Vec3,
  max: box.slice(3) as Vec3,
});

export function boundsAround(all: Bounds[]): Bounds {
  const box = emptyBox();
  for (const { min, max } of all) for (const corner of [min, max]) growBox(box, ...corner);
  return boundsOfBox(box);
}

export const sameBounds = (a: Bounds, b: Bounds): boolean =>
  a.min.every((value, axis) => value === b.min[axis] && a.max[axis] === b.max[axis]);

export const emptyBox = (): number[] => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

export function growBox(box: number[], x: number, y: number, z: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (z < box[2]) box[2] = z;
  if (x > box[3]) box[3] = x;
  if (y > box[4]) box[4] = y;
  if (z > box[5]) box[5] = z;
}

export const boxDiagonal = (box: ArrayLike<number>): number =>
  length([box[3] - box[0], box[4] - box[1], box[5] - box[2]]);

export const meetsBox = (boxes: ArrayLike<number>, at: number, box: ArrayLike<number>): boolean =>
  boxes[at] <= box[3] &&
  boxes[at + 3] >= box[0] &&
  boxes[at + 1] <= box[4] &&
  boxes[at + 4] >= box[1] &&
  boxes[at + 2] <= box[5] &&
  boxes[at + 5] >= box[2];

export const widened = (box: number[], margin: number): number[] =>
  box.map((value, i) => value + (i < 3 ? -margin : margin));

export function boxAround(...points: ArrayLike<number>[]): number[] {
  const box = emptyBox();
  for (const point of points) growBox(box, point[0], point[1], point[2]);
  return box;
}
