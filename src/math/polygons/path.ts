/** Loops and polylines in a plane. */
import { Arena } from '../collections/arena.js';
import { sumOf } from '../collections/sum.js';

/** Points in a plane's frame: u, v, u, v, … A loop does not repeat its first point. */
export type Path = Float64Array;

/** `Math.hypot` is many times slower, and coordinates are far from overflowing. */
export const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** Positive for a counter-clockwise loop. Summed about the first point, which keeps small, distant loops exact. */
export function areaOf(loop: Path): number {
  const x = loop[0];
  const y = loop[1];
  let sum = 0;
  for (let i = 4; i < loop.length; i += 2) {
    sum += (loop[i - 2] - x) * (loop[i + 1] - y) - (loop[i] - x) * (loop[i - 1] - y);
  }
  return sum / 2;
}

export function lengthOf(line: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 2; i < line.length; i += 2) sum += norm(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
  return sum;
}

/** From the last point of one path to the first of another. */
export const gapBetween = (from: Path, to: Path): number =>
  norm(to[0] - from[from.length - 2], to[1] - from[from.length - 1]);

/** Of the segment that starts at `path[i]`. */
export const middleOf = (path: Path, i: number): [number, number] => [
  (path[i] + path[i + 2]) / 2,
  (path[i + 1] + path[i + 3]) / 2,
];

export const perimeterOf = (loop: Path): number => lengthOf(loop) + gapBetween(loop, loop);

/** A loop with its signed area and its perimeter. */
export interface Ring {
  loop: Path;
  area: number;
  perimeter: number;
}

export const ringOf = (loop: Path): Ring => ({ loop, area: areaOf(loop), perimeter: perimeterOf(loop) });

/** The mean width, if the loop is thin. */
export const widthOf = ({ area, perimeter }: Ring): number => (2 * Math.abs(area)) / perimeter || 0;

export const isSliver = (loop: Path, width: number): boolean => widthOf(ringOf(loop)) <= width;

/** Reverses the points among the first `count` numbers, in place. */
export function reverse(path: Path, count = path.length): Path {
  for (let i = 0, j = count - 2; i < j; i += 2, j -= 2) {
    const x = path[i];
    const y = path[i + 1];
    path[i] = path[j];
    path[i + 1] = path[j + 1];
    path[j] = x;
    path[j + 1] = y;
  }
  return path;
}

export function concatenate(paths: readonly Path[], arena: Arena): Path {
  const whole = arena.take(sumOf(paths, (path) => path.length));
  let at = 0;
  for (const path of paths) {
    whole.set(path, at);
    at += path.length;
  }
  return whole;
}

/** A loop as a polyline that comes back to its start. */
export const outlineOf = (loop: Path, arena: Arena): Path => concatenate([loop, loop.subarray(0, 2)], arena);

/** How many times the loops run counter-clockwise round a point. */
export function windingAt(loops: readonly Path[], x: number, y: number): number {
  let winding = 0;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const rises = loop[i + 1] > y;
      if (rises === loop[j + 1] > y) continue;
      const side = (loop[i] - loop[j]) * (y - loop[j + 1]) - (loop[i + 1] - loop[j + 1]) * (x - loop[j]);
      if (rises === side > 0) winding += rises ? 1 : -1;
    }
  }
  return winding;
}

export interface Polyline {
  /** x, y, x, y, … A closed line does not repeat its first point. */
  points: number[];
  closed: boolean;
}

/** From the point at `p` to the segment between the points at `a` and `b`. */
export function distanceToSegment(points: number[], p: number, a: number, b: number): number {
  const dx = points[b] - points[a];
  const dy = points[b + 1] - points[a + 1];
  const px = points[p] - points[a];
  const py = points[p + 1] - points[a + 1];
  const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2);
}
