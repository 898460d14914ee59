/** Trims a plane's cut to the convex patch on which its cap can show. */
import type { Arena } from '../../math/collections/arena.js';
import { clipLoops, clipPath } from '../../math/polygons/clip-loops.js';
import { ringOf, type Path } from '../../math/polygons/path.js';
import { dot, type Vec3 } from '../../math/vector.js';
import { partCutOf, type PartCut } from '../cut.js';
import { distanceTo, type PlaneFrame } from '../plane.js';
import type { CapLimit, Removal } from '../removal.js';

export interface TrimPlane extends CapLimit {
  /** The distance from that plane is `line · (u, v, 1)`. */
  line: Vec3;
}

export const trimPlanesOf = (
  { limits }: Pick<Removal, 'limits'>,
  index: number,
  frame: PlaneFrame,
): TrimPlane[] =>
  limits[index].map((limit) => ({
    ...limit,
    line: [dot(limit.plane, frame.u), dot(limit.plane, frame.v), distanceTo(limit.plane, frame.origin)],
  }));

/** Gives the cut itself where nothing is trimmed, and null where nothing is left. */
export function trimCut(
  cut: PartCut,
  trimPlanes: TrimPlane[],
  tolerance: number,
  arena: Arena,
): PartCut | null {
  const { box } = cut;
  let { loops, lines } = cut;
  for (const { line, winsTie } of trimPlanes) {
    const [a, b, c] = line;
    const least = a * box[a > 0 ? 0 : 2] + b * box[b > 0 ? 1 : 3] + c;
    const most = a * box[a > 0 ? 2 : 0] + b * box[b > 0 ? 3 : 1] + c;
    if (most <= tolerance && !(winsTie && least >= -tolerance)) return null;
    if (least >= -tolerance) continue;
    loops = clipLoops(loops, line, tolerance, arena);
    const stretches: Path[] = [];
    lines = lines
      .filter((path) => !clipPath(path, false, line, tolerance, arena, stretches))
      .concat(stretches);
  }
  return loops === cut.loops ? cut : partCutOf(cut.part, loops.map(ringOf), lines, cut.repaired);
}
