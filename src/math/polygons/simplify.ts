/** Takes needless points out of loops and polylines. */
import { Arena } from '../collections/arena.js';
import { distanceToSegment, norm, type Path, type Polyline } from './path.js';

/** Whether the point at `b` adds nothing to the way from the one at `a` to (x, y). A turn back does add. */
function isCollinear(points: Path, a: number, b: number, x: number, y: number, noise2: number): boolean {
  const inX = points[b] - points[a];
  const inY = points[b + 1] - points[a + 1];
  const outX = x - points[b];
  const outY = y - points[b + 1];
  const turn = inX * outY - inY * outX;
  return turn * turn <= noise2 * ((inX + outX) ** 2 + (inY + outY) ** 2) && inX * outX + inY * outY >= 0;
}

/** Copies the first `count` numbers of `points`, less the points that repeat or lie in line, within `noise`. */
export function dropCollinear(
  points: Path,
  count: number,
  closed: boolean,
  noise: number,
  arena: Arena,
): Path {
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
    if (last === first || !isCollinear(out, last - 2, last, x, y, noise2)) last += 2;
    out[last] = x;
    out[last + 1] = y;
  }
  if (closed) {
    while (last > first && norm(out[last] - out[first], out[last + 1] - out[first + 1]) <= noise) last -= 2;
    if (last > first + 4 && isCollinear(out, last - 2, last, out[first], out[first + 1], noise2)) last -= 2;
    if (last > first + 4 && isCollinear(out, last, first, out[first + 2], out[first + 3], noise2)) first += 2;
  }
  arena.used = first;
  return arena.take(last + 2 - first);
}

/** A closed line comes with its first point repeated, and leaves without. */
export function douglasPeucker(points: number[], closed: boolean, tolerance: number): Polyline {
  const kept = closed ? [] : points.slice(0, 2);
  for (const stack = [0, points.length - 2]; stack.length;) {
    const to = stack.pop()!;
    const from = stack.pop()!;
    let [farthest, distance] = [0, tolerance];
    for (let at = from + 2; at < to; at += 2) {
      const here = distanceToSegment(points, at, from, to);
      if (here > distance) [farthest, distance] = [at, here];
    }
    if (farthest) stack.push(farthest, to, from, farthest);
    else kept.push(points[to], points[to + 1]);
  }
  // A loop may have begun in the middle of a side.
  if (
    closed &&
    kept.length > 6 &&
    distanceToSegment(kept, kept.length - 2, kept.length - 4, 0) <= tolerance
  ) {
    kept.length -= 2;
  }
  return { points: kept, closed: closed && kept.length > 4 };
}
