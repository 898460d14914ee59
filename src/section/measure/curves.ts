/** The lines, arcs and circles that a cut's facets stand for. */
import { diagonalOf } from '../../math/box.js';
import { length } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import type { PartCut, PlaneCut } from '../cut.js';
import { pointInFrame } from '../plane.js';
import { CutFacets } from './cut-facets.js';
import { curvesOf, isCircle, type Curve, type TrueCircle } from './find-curves.js';
import type { Section } from './section.js';

export { curvesOf, endsOf, isCircle, type Arc, type Curve, type Line } from './find-curves.js';

/** Of single precision, over three coordinates and the error of a fit. */
const ROUNDING = 1.5e-7;

/** Exporters write some six digits, and often move or turn a mesh in single precision first. */
const EXPORT_NOISE = 2e-6;

/** How far rounding may have moved a part's vertices, in the file's units. */
export function noiseOfPart(model: Model, id: number): number {
  const { shape, matrix, bounds, focus } = model.parts[id];
  const { tree, gridStep, scatter } = model.shapes[shape];
  const stretch = Math.max(...[0, 4, 8].map((column) => length(matrix.slice(column, column + 3))));
  const farthest = Math.max(...tree.boxes.subarray(0, 6).map(Math.abs));
  return (
    EXPORT_NOISE * diagonalOf(focus ?? bounds) + stretch * (ROUNDING * farthest + 1.25 * gridStep + scatter)
  );
}

interface Known {
  facets?: CutFacets;
  loops: Curve[][];
}

const known = new WeakMap<PartCut, Known>();

function knownOf(cut: PartCut): Known {
  if (!known.has(cut)) known.set(cut, { loops: [] });
  return known.get(cut)!;
}

/** Undefined for a cut that did not come from the slicer. */
export function facetsOfCut(model: Model, cut: PartCut): CutFacets | undefined {
  const part = model.parts[cut.part];
  return (knownOf(cut).facets ??=
    cut.frame && new CutFacets(model.shapes[part.shape], part, cut.frame, noiseOfPart(model, cut.part)));
}

/** Those of `cut.loops[index]`. They are remembered with the cut, and only to be read. */
export function curvesOfLoop(model: Model, cut: PartCut, index: number): Curve[] {
  const trueCircle: TrueCircle = (corners) => facetsOfCut(model, cut)?.trueCircle(corners) ?? null;
  return (knownOf(cut).loops[index] ??= curvesOf(
    cut.loops[index],
    true,
    noiseOfPart(model, cut.part),
    trueCircle,
  ));
}

/** By loop, with the material on their left. */
export const curvesOfCut = (model: Model, cut: PartCut): Curve[][] =>
  cut.loops.map((_, index) => curvesOfLoop(model, cut, index));

export const circlesOf = (model: Model, { frame, parts }: PlaneCut): Section['circles'] =>
  parts.flatMap((cut) =>
    curvesOfCut(model, cut)
      .flatMap((curves) => curves.filter(isCircle))
      .map(({ center, radius, sweep }) => ({
        center: pointInFrame(frame, ...center),
        diameter: 2 * radius,
        part: cut.part,
        hole: sweep < 0,
      })),
  );
