import type { Model } from '../model/model.js';
import type { UpAxis } from '../model/scene.js';
import { diagonalOf, normalized, type Vec3 } from '../model/vector.js';
import type { PlaneCut } from './cut.js';
import { lengthOf, sumOf } from './paths.js';
import { resolvePlane, type Axis, type AxisPlane } from './plane-text.js';
import { Slicer } from './slicer.js';

/** Keeps scores in order where a cut has no area, or nothing at all. */
const FLOOR = 1e-6;

/** A cap that faces the viewer squarely is worth this much more than one seen on edge. */
const FACING_BONUS = 0.25;

/** Manuals show a machine standing, so a level cut has to reveal clearly more than an upright one. */
const LEVEL_WORTH = 0.8;

/** Outline is detail, separate loops are parts and cavities, and area tells a body from a grazed fringe. */
function interestOf({ parts }: PlaneCut, diagonal: number): number {
  const outline = sumOf(parts, (part) => part.perimeter + sumOf(part.lines, lengthOf)) / diagonal;
  const area = sumOf(parts, (part) => part.area) / diagonal ** 2;
  const loops = sumOf(parts, (part) => part.loops.length);
  return Math.sqrt(outline + FLOOR) * (area + FLOOR) ** 0.25 * Math.log2(2 + loops);
}

/** The plane through the middle that shows the most, with its cap toward the viewer. */
export function autoPlane(model: Model, upAxis: UpAxis, toViewer: Vec3): AxisPlane {
  const { bounds, parts } = model;
  const slicer = new Slicer(model);
  const tolerance = parts.reduce((most, part) => Math.max(most, part.tolerance), 0);
  const facing = normalized(toViewer);
  const candidates = ([2, 0, 1] as Axis[]).map((axis) => {
    const spec: AxisPlane = { axis, side: facing[axis] < 0 ? -1 : 1, place: 50, percent: true };
    // A plane would remove the whole of a model that lies in it.
    if (bounds.max[axis] - bounds.min[axis] <= 4 * tolerance) return { spec, score: 0 };
    const cut = slicer.cut({ planes: [resolvePlane(spec, bounds)], mode: 'union', styles: [], upAxis }, 0);
    const pose = (1 + FACING_BONUS * Math.abs(facing[axis])) * ('xyz'[axis] === upAxis ? LEVEL_WORTH : 1);
    return { spec, score: pose * interestOf(cut, diagonalOf(bounds)) };
  });
  return candidates.reduce((best, next) => (next.score > best.score ? next : best)).spec;
}
