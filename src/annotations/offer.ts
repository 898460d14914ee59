/** What can be measured from one place alone, and the attributes that say the same. */
import { diagonalOf } from '../math/box.js';
import { length, lerp, minus, type Vec3 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import { projectPoint, type Viewpoint } from '../section/viewpoint.js';
import { NEEDED_POINTS, type DimensionSpec } from './annotation.js';
import { measureDimension } from './measure-dimension.js';
import { shownOn, type CutModel } from './part-map.js';
import { isCircle } from './snap-edges.js';
import { hitAt, isLeft, type Aim, type Snap } from './snap.js';

/** A circle's diameter, an arc's radius or a wall's thickness. Null where the snap is only a point. */
export function offerAt(scene: CutModel, view: Viewpoint, aim: Aim, snap: Snap): DimensionSpec | null {
  const { kind, point, onCap, arc } = snap;
  if (kind === 'center') return null;
  const hit = hitAt(scene, view, aim.x, aim.y);
  if (hit?.onCap) {
    const wall: DimensionSpec = { type: 'thickness', at: hit.point, text: '' };
    const across = measureDimension(scene, wall);
    if (across?.type === 'thickness') {
      // All of a thin wall is within reach of its outline, so its middle half is kept for the thickness.
      const inMiddle = [across.from, across.to].every(
        (end) => length(minus(hit.point, end)) > across.value / 4,
      );
      const [x, y] = projectPoint(view, shownOn(scene, snap.part, point));
      const close = kind === 'corner' && Math.hypot((x - aim.x) * view.aspect, y - aim.y) <= aim.reach / 2;
      if (kind === 'face' || (inMiddle && !close)) return wall;
    }
  }
  if (!arc) return null;
  if (onCap) {
    const round: DimensionSpec = { type: isCircle(arc) ? 'diameter' : 'radius', at: point, text: '' };
    return measureDimension(scene, round) && round;
  }
  // A diameter is of the cut's outline, so a rim elsewhere is measured straight across.
  const to = lerp(point, arc.center, 2);
  return isCircle(arc) && isLeft(scene, { ...snap, point: to })
    ? { type: 'distance', from: point, to, text: '' }
    : null;
}

/** With no more decimals than a ten-millionth of the model needs, so that its attributes are short and exact. */
export function rounded(spec: DimensionSpec, model: Model): DimensionSpec {
  const decimals = Math.min(Math.max(Math.ceil(7 - Math.log10(diagonalOf(model.focus))), 0), 100);
  const copy = { ...spec };
  for (const name of NEEDED_POINTS[spec.type])
    copy[name] = spec[name]!.map((value) => +value.toFixed(decimals) + 0) as Vec3;
  return copy;
}

export const attributesOf = (spec: DimensionSpec): Record<string, string> => ({
  type: spec.type,
  ...Object.fromEntries(NEEDED_POINTS[spec.type].map((name) => [name, spec[name]!.join(' ')])),
});
