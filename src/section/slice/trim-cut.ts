/** Trims a plane's cut to what the other planes leave of it: in either clip mode, a convex patch. */
import type { Arena } from '../../math/collections/arena.js';
import { clipLoops, clipPath } from '../../math/polygons/clip-loops.js';
import { ringOf, type Path } from '../../math/polygons/path.js';
import { dot, type Vec3 } from '../../math/vector.js';
import { partCutOf, type Cutting, type PartCut } from '../cut.js';
import { distanceTo, type Plane, type PlaneFrame } from '../plane.js';

/** Another plane, turned so that the cap lies on its positive side. */
export interface TrimPlane {
  plane: Plane;
  /** The distance from that plane is `line · (u, v, 1)`. */
  line: Vec3;
  /** Should the two planes coincide, this one has the cap: they face the same way, and it comes first. */
  winsTie: boolean;
}

export function trimPlanesOf({ planes, mode }: Cutting, index: number, frame: PlaneFrame): TrimPlane[] {
  return planes.flatMap((other, i) => {
    if (i === index) return [];
    const plane = mode === 'union' ? other : (other.map((value) => -value) as Plane);
    const line: Vec3 = [dot(plane, frame.u), dot(plane, frame.v), distanceTo(plane, frame.origin)];
    return { plane, line, winsTie: index < i && dot(other, frame.plane) > 0 };
  });
}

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
