/** Plain geometry of loops and polylines in a plane. */
import type { Vec4 } from '../math/vector.js';
import type { Arena } from './arena.js';
import type { PartCut, Path } from './cut.js';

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

export function lengthOf(line: Path): number {
  let sum = 0;
  for (let i = 2; i < line.length; i += 2) sum += norm(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
  return sum;
}

/** From the last point of one path to the first of another. */
export const gapBetween = (from: Path, to: Path): number =>
  norm(to[0] - from[from.length - 2], to[1] - from[from.length - 1]);

/** A number for the point at `path[i]`, by which it is known however paths are joined and reversed. */
export const placeKey = (path: Path, i: number): number => path[i] + Math.PI * path[i + 1];

/** Of the segment that starts at `path[i]`. */
export const middleOf = (path: Path, i: number): [number, number] => [
  (path[i] + path[i + 2]) / 2,
  (path[i + 1] + path[i + 3]) / 2,
];

export const perimeterOf = (loop: Path): number => lengthOf(loop) + gapBetween(loop, loop);

export const sumOf = <T>(items: readonly T[], measure: (item: T) => number): number =>
  items.reduce((sum, item) => sum + measure(item), 0);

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

export function boxOf(paths: readonly Path[]): Vec4 {
  let minU = Infinity;
  let minV = Infinity;
  let maxU = -Infinity;
  let maxV = -Infinity;
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      if (path[i] < minU) minU = path[i];
      if (path[i] > maxU) maxU = path[i];
      if (path[i + 1] < minV) minV = path[i + 1];
      if (path[i + 1] > maxV) maxV = path[i + 1];
    }
  }
  return [minU, minV, maxU, maxV];
}

/** Null where nothing is left to show. */
export function partCutOf(part: number, rings: Ring[], lines: Path[], repaired: boolean): PartCut | null {
  if (rings.length + lines.length === 0) return null;
  const loops = rings.map(({ loop }) => loop);
  const box = boxOf(lines.length ? loops.concat(lines) : loops);
  let area = 0;
  let perimeter = 0;
  for (const ring of rings) {
    area += ring.area;
    perimeter += ring.perimeter;
  }
  return { part, loops, lines, area, perimeter, box, repaired: repaired && loops.length > 0 };
}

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

/** Whether the point at `b` adds nothing to the way from the one at `a` to (x, y). A turn back does add. */
function isIdle(points: Path, a: number, b: number, x: number, y: number, noise2: number): boolean {
  const inX = points[b] - points[a];
  const inY = points[b + 1] - points[a + 1];
  const outX = x - points[b];
  const outY = y - points[b + 1];
  const turn = inX * outY - inY * outX;
  return turn * turn <= noise2 * ((inX + outX) ** 2 + (inY + outY) ** 2) && inX * outX + inY * outY >= 0;
}

/** Copies the first `count` numbers of `points`, less the points that repeat or lie in line, within `noise`. */
export function simplify(points: Path, count: number, closed: boolean, noise: number, arena: Arena): Path {
  const out = arena.reserve(count);
  const noise2 = noise * noise;
  let first = arena.used;
  let last = first;
  out[first] = points[0];
  out[first + 1] = points[1];
  for (let i = 2; i < count; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    if ((x - out[last]) ** 2 + (y - out[last + 1]) ** 2 <= noise2) continue;
    if (last === first || !isIdle(out, last - 2, last, x, y, noise2)) last += 2;
    out[last] = x;
    out[last + 1] = y;
  }
  if (closed) {
    while (last > first && norm(out[last] - out[first], out[last + 1] - out[first + 1]) <= noise) last -= 2;
    if (last > first + 4 && isIdle(out, last - 2, last, out[first], out[first + 1], noise2)) last -= 2;
    if (last > first + 4 && isIdle(out, last, first, out[first + 2], out[first + 3], noise2)) first += 2;
  }
  arena.used = first;
  return arena.take(last + 2 - first);
}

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
