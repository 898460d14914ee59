/** The axes of a model's round holes, found as circles in a few cuts. */
import { diagonalOf } from '../../../math/box.js';
import { length, minus, type Vec3 } from '../../../math/vector.js';
import type { Model } from '../../../model/model.js';
import { circlesOf } from '../../../section/measure/curves.js';
import { resolveStyles } from '../../../section/part-style.js';
import { resolvePlane, type Axis } from '../../../section/plane-text.js';
import { removalOf } from '../../../section/removal.js';
import { Slicer } from '../../../section/slice/slicer.js';
import { decimalsFor } from '../plane-edits.js';
import { SAME_PLACE } from './leg-track.js';

/** Off the round numbers, where faces tend to lie, and close to both ends, where flanges do. */
const HEIGHT_PERCENTS = [1.3, 13.7, 26.3, 38.9, 50.7, 62.3, 74.9, 86.7, 98.7];

const known = new WeakMap<Model, Vec3[][]>();

function search(model: Model, axis: Axis): Vec3[] {
  // Loops that cross are not circles, so they need no uniting.
  const slicer = new Slicer(model, (loops) => loops);
  const styles = resolveStyles(model, []);
  const decimals = decimalsFor(model.focus, SAME_PLACE / 2);
  const near = 5 * SAME_PLACE * diagonalOf(model.focus);
  const centres: Vec3[] = [];
  for (const place of HEIGHT_PERCENTS) {
    const plane = resolvePlane({ axis, side: 1, place, percent: true }, model.focus);
    const cut = slicer.cut({ ...removalOf([plane]), styles, upAxis: model.upAxis }, 0);
    for (const { center, hole } of circlesOf(model, cut)) {
      const centre = center.map((value, k) => (k === axis ? 0 : +value.toFixed(decimals))) as Vec3;
      if (hole && !centres.some((other) => length(minus(other, centre)) < near)) centres.push(centre);
    }
  }
  return centres;
}

/** Undefined until `holeCentres` has been asked, which takes a while on a large model. */
export const knownHoleCentres = (model: Model, axis: Axis): Vec3[] | undefined => known.get(model)?.[axis];

/** Of the holes that run along the axis, at 0 on it. */
export function holeCentres(model: Model, axis: Axis): Vec3[] {
  if (!known.has(model)) known.set(model, []);
  return (known.get(model)![axis] ??= search(model, axis));
}
