/** What there is to frame: the parts that show, whole or as a cut leaves them. */
import { boundsOfBox, boxAround, diagonalOf } from '../math/box.js';
import type { Model, Part } from '../model/model.js';
import { extremesOf, mostOf } from '../model/parts/extent.js';
import type { Excludes } from '../model/tree/query-tree.js';
import type { Cutting, PlaneCut } from '../section/cut.js';
import { focusOf } from '../section/focus.js';
import type { PartStyle } from '../section/part-style.js';
import { toLocal } from '../section/plane.js';
import { isRemoved } from '../section/removal.js';
import type { Subject } from './orbit.js';

/** Points of an outline that are closer than this share of the diagonal count as one. */
export const OUTLINE_STEP = 0.005;

export function wholeSubject(model: Model, styles: PartStyle[]): Subject {
  const { parts, bounds } = focusOf(model, styles);
  const hides = styles.some(({ hide }) => hide);
  return {
    bounds,
    extremes: hides ? extremesOf(model.shapes, parts, bounds) : model.extremes,
    units: model.units,
  };
}

/** The points of the cuts' outlines in space, as x, y, z, … */
export function outlinePoints(model: Model, cuts: PlaneCut[], step: number): number[] {
  const points: number[] = [];
  const { min, max } = model.focus;
  const margin = diagonalOf(model.focus);
  for (const { frame, parts } of cuts) {
    for (const path of parts.flatMap(({ loops, lines }) => [...loops, ...lines])) {
      for (let i = 0, last = 0; i < path.length; i += 2) {
        if (i && Math.abs(path[i] - path[last]) + Math.abs(path[i + 1] - path[last + 1]) < step) continue;
        last = i;
        const point = frame.origin.map((value, k) => value + frame.u[k] * path[i] + frame.v[k] * path[i + 1]);
        if (point.every((value, k) => value > min[k] - margin && value < max[k] + margin))
          points.push(...point);
      }
    }
  }
  return points;
}

/** Which of a part's vertices the cut takes away. */
export function removedBy(
  { planes, cells, styles }: Cutting,
  { id, matrix, tolerance }: Part,
): Excludes | undefined {
  if (styles[id].uncut) return undefined;
  const local = planes.map((plane) => toLocal(plane, matrix));
  return (xyz, low, high) => {
    let behind = 0;
    for (let i = 0; i < local.length; i++)
      if (mostOf(local[i], xyz, low, high) <= tolerance) behind |= 1 << i;
    return isRemoved(cells, behind);
  };
}

/** Where the cut leaves nothing, it is the whole. */
export function cutSubject(model: Model, cutting: Cutting, cuts: PlaneCut[]): Subject {
  const { styles } = cutting;
  const { parts, bounds } = focusOf(model, styles);
  const points = outlinePoints(model, cuts, OUTLINE_STEP * diagonalOf(bounds));
  const extremes = extremesOf(model.shapes, parts, bounds, {
    points,
    removes: (part) => removedBy(cutting, part),
  });
  if (extremes.length < 2) return wholeSubject(model, styles);
  return { bounds: boundsOfBox(boxAround(...extremes)), extremes, units: model.units };
}
