/** Trims a plane's cut to what the other planes leave of it: in either clip mode, a convex patch. */
import { dot, type Vec3 } from '../math/vector.js';
import type { Arena } from './arena.js';
import type { Cutting, PartCut, Path } from './cut.js';
import { concatenate, isSliver, partCutOf, ringOf, simplify } from './paths.js';
import { distanceTo, type Plane, type PlaneFrame } from './plane.js';

/** Another plane, turned so that the cap lies on its positive side. */
export interface Limit {
  plane: Plane;
  /** The distance from that plane is `line · (u, v, 1)`. */
  line: Vec3;
  /** Should the two planes coincide, this one has the cap: they face the same way, and it comes first. */
  winsTie: boolean;
}

export function limitsOf({ planes, mode }: Cutting, index: number, frame: PlaneFrame): Limit[] {
  return planes.flatMap((other, i) => {
    if (i === index) return [];
    const plane = mode === 'union' ? other : (other.map((value) => -value) as Plane);
    const line: Vec3 = [dot(plane, frame.u), dot(plane, frame.v), distanceTo(plane, frame.origin)];
    return { plane, line, winsTie: index < i && dot(other, frame.plane) > 0 };
  });
}

/** Adds the stretches of a path that lie beyond `tolerance`, each carried on to the line itself. */
function addStretches(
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
export function trimLoops(loops: Path[], line: Vec3, tolerance: number, arena: Arena): Path[] {
  const stretches: Path[] = [];
  const trimmed = loops.filter((loop) => !addStretches(loop, true, line, tolerance, arena, stretches));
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
    const loop = simplify(joined, joined.length, true, tolerance / 4, arena);
    if (!isSliver(loop, tolerance / 4)) trimmed.push(loop);
  }
  return trimmed;
}

/** Gives the cut itself where nothing is trimmed, and null where nothing is left. */
export function limitCut(cut: PartCut, limits: Limit[], tolerance: number, arena: Arena): PartCut | null {
  const { box } = cut;
  let { loops, lines } = cut;
  for (const { line, winsTie } of limits) {
    const [a, b, c] = line;
    const least = a * box[a > 0 ? 0 : 2] + b * box[b > 0 ? 1 : 3] + c;
    const most = a * box[a > 0 ? 2 : 0] + b * box[b > 0 ? 3 : 1] + c;
    if (most <= tolerance && !(winsTie && least >= -tolerance)) return null;
    if (least >= -tolerance) continue;
    loops = trimLoops(loops, line, tolerance, arena);
    const stretches: Path[] = [];
    lines = lines
      .filter((path) => !addStretches(path, false, line, tolerance, arena, stretches))
      .concat(stretches);
  }
  return loops === cut.loops ? cut : partCutOf(cut.part, loops.map(ringOf), lines, cut.repaired);
}
