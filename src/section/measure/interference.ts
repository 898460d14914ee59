/** Where parts truly overlap in a cut. */
import { diagonalOf } from '../../math/box.js';
import { Arena } from '../../math/collections/arena.js';
import { cached } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { scaleOf } from '../../math/matrix.js';
import { intersectionOf } from '../../math/polygons/boolean.js';
import { clipLoops } from '../../math/polygons/clip-loops.js';
import {
  areaOf,
  isSliver,
  middleOf,
  norm,
  perimeterOf,
  windingAt,
  type Path,
} from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import type { Model, Part } from '../../model/model.js';
import type { Overlap, PartCut, PlaneCut } from '../cut.js';
import { pointInFrame } from '../plane.js';
import { neighbouringCuts } from './neighbours.js';
import { penetrationDepth } from './penetration-depth.js';

/** Of the smaller part's diagonal. Exported coordinates often have only five or six digits. */
const CONTACT_SHARE = 2e-5;

/** A faceted bore leaves a sliver at each facet, so only the thickest few patches are probed all over. */
const THOROUGH_PATCHES = 4;
const PROBED_EDGES = 8;

/** A facet that makes a patch bounds it, so it lies within a few times the patch's mean thickness. */
const FACET_REACH = 6;

/** How far rounding may have moved a face. On a compressor's grid, that is half the diagonal of a cell. */
const roundingOf = ({ shapes }: Model, { shape, matrix, tolerance }: Part): number =>
  tolerance + 0.87 * shapes[shape].gridStep * scaleOf(matrix);

/** Parts that overlap by less than this touch. */
const contactTolerance = (model: Model, a: Part, b: Part): number =>
  CONTACT_SHARE * Math.min(diagonalOf(a.bounds), diagonalOf(b.bounds)) +
  roundingOf(model, a) +
  roundingOf(model, b);

/** One connected piece of an overlap: its outer loop, then its holes. */
interface OverlapPatch {
  loops: Path[];
  thickness: number;
}

/** Thickest first. */
function patchesOf(loops: Path[]): OverlapPatch[] {
  const outers = loops.filter((loop) => areaOf(loop) > 0).sort((a, b) => areaOf(a) - areaOf(b));
  const groups = outers.map((outer) => [outer]);
  for (const hole of loops.filter((loop) => areaOf(loop) < 0)) {
    const [x, y] = middleOf(hole, 0);
    groups.find(([outer]) => areaOf(outer) >= -areaOf(hole) && windingAt([outer], x, y) > 0)?.push(hole);
  }
  return groups
    .map((group) => ({ loops: group, thickness: (2 * sumOf(group, areaOf)) / sumOf(group, perimeterOf) }))
    .sort((a, b) => b.thickness - a.thickness);
}

/** Points of a patch where it may be deepest: inside the middle of its edges, longest first, and its corners. */
function* probesOf({ loops, thickness }: OverlapPatch, thorough: boolean): Generator<[number, number]> {
  const edges = loops.flatMap((loop) =>
    Array.from({ length: loop.length / 2 }, (_, i) => {
      const [x, y] = [loop[2 * i], loop[2 * i + 1]];
      const [dx, dy] = [loop[(2 * i + 2) % loop.length] - x, loop[(2 * i + 3) % loop.length] - y];
      return { x, y, dx, dy, size: norm(dx, dy) };
    }),
  );
  const longest = edges.reduce((a, b) => (b.size > a.size ? b : a));
  const stride = Math.ceil(edges.length / PROBED_EDGES);
  const spread = thorough ? edges.filter((edge, i) => edge !== longest && i % stride === 0) : [];
  for (const { x, y, dx, dy, size } of [longest, ...spread]) {
    const inward = thickness / 2 / size;
    const probe: [number, number] = [x + dx / 2 - dy * inward, y + dy / 2 + dx * inward];
    yield windingAt(loops, ...probe) > 0 ? probe : [x + dx / 2, y + dy / 2];
    if (thorough) yield [x, y];
  }
}

/** The loops of `cut` near the box of `other`: a housing has far more outline than meets any one screw. */
function loopsNear(
  cut: PartCut,
  { box }: PartCut,
  margin: number,
  boxes: Map<Path, Vec4>,
  arena: Arena,
): Path[] {
  const sides: Vec3[] = [
    [1, 0, margin - box[0]],
    [0, 1, margin - box[1]],
    [-1, 0, margin + box[2]],
    [0, -1, margin + box[3]],
  ];
  const near = cut.loops.filter((loop) => {
    const own = cached(boxes, loop, () => rectOf([loop]));
    return own[0] <= box[2] && own[1] <= box[3] && own[2] >= box[0] && own[3] >= box[1];
  });
  return sides.reduce((loops, side) => clipLoops(loops, side, 0, arena), near);
}

/** In order of part ids. The result owns its loops. */
export function findOverlaps(model: Model, { frame, parts }: PlaneCut): Overlap[] {
  const arena = new Arena();
  const boxes = new Map<Path, Vec4>();
  const overlaps: Overlap[] = [];
  for (const [first, second] of neighbouringCuts(parts, 0)) {
    arena.reset();
    const [a, b] = [model.parts[first.part], model.parts[second.part]];
    const tolerance = contactTolerance(model, a, b);
    const nearSecond = loopsNear(first, second, tolerance, boxes, arena);
    const nearFirst = nearSecond.length ? loopsNear(second, first, tolerance, boxes, arena) : [];
    if (nearFirst.length === 0) continue;
    const common = intersectionOf(nearSecond, nearFirst, arena).filter(
      (loop) => !isSliver(loop, tolerance / 2),
    );

    // The larger part is the likelier to have the bore, where the search can stop early.
    const [small, large] = diagonalOf(a.bounds) < diagonalOf(b.bounds) ? [a, b] : [b, a];
    const isTrue = (patch: OverlapPatch, rank: number): boolean => {
      for (const probe of probesOf(patch, rank < THOROUGH_PATCHES)) {
        const point = pointInFrame(frame, ...probe);
        const reach = FACET_REACH * patch.thickness + tolerance;
        const enough = tolerance - penetrationDepth(model, small, point, frame.plane, reach);
        if (penetrationDepth(model, large, point, frame.plane, reach, enough) > enough) return true;
      }
      return false;
    };
    const loops = patchesOf(common)
      .filter(isTrue)
      .flatMap((patch) => patch.loops.map((loop) => loop.slice()));
    if (loops.length > 0) overlaps.push({ parts: [a.id, b.id], area: sumOf(loops, areaOf), loops });
  }
  return overlaps.sort((p, q) => p.parts[0] - q.parts[0] || p.parts[1] - q.parts[1]);
}
