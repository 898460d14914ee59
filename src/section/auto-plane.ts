import { diagonalOf } from '../math/box.js';
import { sumOf } from '../math/collections/sum.js';
import { lengthOf } from '../math/polygons/path.js';
import { finished, type Steps } from '../math/steps.js';
import { normalized, type Vec3 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { UpAxis } from '../model/scene.js';
import type { Cutting, PlaneCut } from './cut.js';
import { focusOf } from './focus.js';
import type { PartStyle } from './part-style.js';
import { placedIn, resolvePlane, type Axis, type AxisPlane } from './plane-text.js';
import type { Unite } from './slice/cut-region.js';
import { removalOf } from './removal.js';
import { Slicer } from './slice/slicer.js';

/** Keeps scores in order where a cut has no area, or nothing at all. */
const FLOOR = 1e-6;

/** A cap that faces the viewer squarely is worth this much more than one seen on edge. */
const FACING_BONUS = 0.25;

/** Manuals show a machine standing, so a level cut has to reveal clearly more than an upright one. */
const LEVEL_WORTH = 0.8;

/** Outline is detail, separate loops are parts and cavities, and area tells a body from a grazed fringe. */
function detailScoreOf({ parts }: PlaneCut, diagonal: number): number {
  const outline = sumOf(parts, (part) => part.perimeter + sumOf(part.lines, lengthOf)) / diagonal;
  const area = sumOf(parts, (part) => part.area) / diagonal ** 2;
  const loops = sumOf(parts, (part) => part.loops.length);
  return Math.sqrt(outline + FLOOR) * (area + FLOOR) ** 0.25 * Math.log2(2 + loops);
}

const middle = (axis: Axis, side: 1 | -1): AxisPlane => ({ axis, side, place: 50, percent: true });

/** Chooses the plane through the middle of the focus that shows the most, or a building's floor plan. */
export class AutoPlane {
  /** By axis, as far as they have been tried. */
  private readonly detailScores: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly unite: Unite,
    private readonly styles: PartStyle[] = [],
  ) {}

  /** Does the work of `choose` ahead of it: a cut across each axis that has not been tried. */
  *tryAxes(): Steps {
    const { model, detailScores } = this;
    while (!model.building && detailScores.length < 3) {
      detailScores.push(this.detailScoreAcross(detailScores.length as Axis));
      yield;
    }
  }

  private detailScoreAcross(axis: Axis): number {
    const { model } = this;
    const { bounds, tolerance } = focusOf(model, this.styles);
    // A plane would remove the whole of a model that lies in it.
    if (bounds.max[axis] - bounds.min[axis] <= 4 * tolerance) return 0;
    const planes = [resolvePlane(middle(axis, 1), bounds)];
    const styles = this.styles.map(({ hide }) => ({ hide }));
    const cutting: Cutting = { ...removalOf(planes), styles, upAxis: 'y' };
    return detailScoreOf(new Slicer(model, this.unite).cut(cutting, 0), diagonalOf(bounds));
  }

  /** Its cap is toward the viewer. */
  choose(upAxis: UpAxis, toViewer: Vec3): AxisPlane {
    const { model, styles } = this;
    if (model.building) return { axis: 2, side: 1, place: model.building.plan, percent: false };
    finished(this.tryAxes());
    const facing = normalized(toViewer);
    const scoreOf = (axis: Axis): number =>
      this.detailScores[axis] *
      (1 + FACING_BONUS * Math.abs(facing[axis])) *
      ('xyz'[axis] === upAxis ? LEVEL_WORTH : 1);
    const best = ([2, 0, 1] as Axis[]).reduce((best, axis) => (scoreOf(axis) > scoreOf(best) ? axis : best));
    return placedIn(middle(best, facing[best] < 0 ? -1 : 1), focusOf(model, styles).bounds, model.bounds);
  }
}
