/** Clips the loops of a region, which may be concave and fall into pieces, to a half-plane. */
import { Arena } from '../collections/arena.js';
import type { Vec3 } from '../vector.js';
import { concatenate, isSliver, type Path } from './path.js';
import { dropCollinear } from './simplify.js';

/**
 * Adds to `out` the stretches of a path that lie beyond `tolerance`, each carried on to the line itself.
 * Gives false, and adds nothing, where the whole path is kept.
 */
export function clipPath(
  path: Path,
  closed: boolean,
  line: Vec3,
  tolerance: number,
  arena: Arena,
  out: Path[],
): boolean {
  const [a, b, c] = line;
  const { length } = path;
  let start = 0;
  while (start < length && a * path[start] + b * path[start + 1] + c > tolerance) start += 2;
  if (start === length) return false;
  if (!closed) start = 0;
  const points = arena.reserve(2 * length + 4);
  let at = arena.used;
  let before = start;
  let distanceBefore = 0;
  for (let k = 0; k < length + (closed ? 2 : 0); k += 2) {
    const i = start + k < length ? start + k : start + k - length;
    const distance = a * path[i] + b * path[i + 1] + c;
    const kept = distance > tolerance;
    if (k > 0 && kept !== distanceBefore > tolerance) {
      const share = Math.min(1, Math.max(0, distanceBefore / (distanceBefore - distance)));
      points[at++] = path[before] + (path[i] - path[before]) * share;
      points[at++] = path[before + 1] + (path[i + 1] - path[before + 1]) * share;
      if (!kept) out.push(arena.take(at - arena.used));
    }
    if (kept) {
      points[at++] = path[i];
      points[at++] = path[i + 1];
    }
    before = i;
    distanceBefore = distance;
  }
  if (at > arena.used) out.push(arena.take(at - arena.used));
  return true;
}

/** What lies on the positive side of a line, closed along that line. */
export function clipLoops(loops: Path[], line: Vec3, tolerance: number, arena: Arena): Path[] {
  const stretches: Path[] = [];
  const trimmed = loops.filter((loop) => !clipPath(loop, true, line, tolerance, arena, stretches));
  // Along the line, material begins where a stretch ends and stops where one starts, so the nth end joins the nth start.
  const along = (path: Path, i: number): number => line[1] * path[i] - line[0] * path[i + 1];
  const byStart = stretches.toSorted((p, q) => along(p, 0) - along(q, 0));
  stretches.sort((p, q) => along(p, p.length - 2) - along(q, q.length - 2));
  const next = new Map(stretches.map((stretch, i) => [stretch, byStart[i]]));
  for (const first of next.keys()) {
    const ring: Path[] = [];
    for (let stretch = next.get(first); stretch;) {
      ring.push(stretch);
      const following = next.get(stretch);
      next.delete(stretch);
      stretch = stretch === first ? undefined : following;
    }
    const joined = concatenate(ring, arena);
    const loop = dropCollinear(joined, joined.length, true, tolerance / 4, arena);
    if (!isSliver(loop, tolerance / 4)) trimmed.push(loop);
  }
  return trimmed;
}
