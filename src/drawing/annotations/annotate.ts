/** Adds labels, balloons and dimensions to a drawing, and grows its sheet to hold them. */
import type { DimensionSpec } from '../../annotations/annotation.js';
import { shownMeasurement } from '../../annotations/carriers.js';
import type { NumberStyle } from '../../annotations/dimension-text.js';
import type { Segment } from '../../annotations/layout/geometry.js';
import { Page } from '../../annotations/layout/page.js';
import { measureDimension } from '../../annotations/measure-dimension.js';
import type { CutModel } from '../../annotations/part-map.js';
import { diagonalOf } from '../../math/box.js';
import { emptyRect, growRect, longerSide } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { PlaneCut } from '../../section/cut.js';
import type { Drawing } from '../drawing.js';
import { unfoldMeasurement } from '../path/unfold-measurement.js';
import type { Unfolding } from '../path/unfolding.js';
import type { AnnotationRequest } from '../request.js';
import type { Projection } from '../view/projection.js';
import type { BarePaper } from './bare-paper.js';
import { findCallouts, placeCallouts, sizeOfCallout, type Look } from './callouts.js';
import { drawDimensions, faultInView, lettered } from './dimensions.js';
import { TEXT_SIZE, type DrawingAnnotations } from './drawing-annotations.js';
import { Paper } from './paper.js';

/** In paper millimetres: how far from the model the layout may go, besides the text's own size, and the margin round it. */
const [REACH, MARGIN] = [250, 4];

/** In the sentence for one that is left out only for want of a place. */
export const NO_ROOM = 'has no room';

const nameOf = ({ type, from, at }: DimensionSpec): string =>
  `The ${type} ${type === 'distance' ? `from ${from!.join(' ')}` : `at ${at!.join(' ')}`}`;

export const hasAnnotations = (request?: AnnotationRequest): request is AnnotationRequest =>
  !!request && (request.balloons || request.labels.length + request.dimensions.length > 0);

/** Min x, min y, max x, max y of all that they draw. */
export function extentOf({ dimensions, labels, balloons }: DrawingAnnotations): Vec4 {
  const extent = emptyRect();
  for (const { text, lines, arrowheads } of dimensions)
    growRect(extent, [text.box, lines, arrowheads].flat(3));
  for (const { text, leader } of [...labels, ...balloons]) growRect(extent, [text.box, leader].flat(2));
  return extent;
}

export const numberStyleOf = ({ display, language, lengthText }: AnnotationRequest): NumberStyle => ({
  ...display,
  language,
  withUnits: (value) => lengthText.replaceAll('{value}', value),
});

export const noAnnotations = (drawing: Drawing, { factor, language }: NumberStyle): DrawingAnnotations => ({
  em: TEXT_SIZE * drawing.paperMillimetre,
  factor,
  decimalMark: (1.5).toLocaleString(language, { numberingSystem: 'latn' })[1],
  dimensions: [],
  labels: [],
  balloons: [],
  omissions: [],
});

/** Dimensions are taken from all of `scene`'s cuts, and leaders end only on those that are `drawn`. */
export function annotate(
  drawing: Drawing,
  projection: Projection,
  scene: CutModel,
  drawn: PlaneCut[],
  request: AnnotationRequest,
  { unfolding, bare }: { unfolding?: Unfolding | null; bare?: BarePaper } = {},
): Drawing {
  const style = numberStyleOf(request);
  const standing = drawing.annotations?.dimensions ?? [];
  const annotations = { ...noAnnotations(drawing, style), dimensions: [...standing] };
  const omit = (sentence: string): void => void annotations.omissions.push(`${sentence}, and is left out.`);
  const paper = new Paper(drawing, projection);
  const size = diagonalOf(scene.model.focus) || 1;
  const view = paper.viewpoint(size);

  const measured = request.dimensions.flatMap((spec) => {
    const assembled = measureDimension(scene, spec);
    const inModel = assembled && shownMeasurement(scene, assembled);
    const measurement = inModel && unfolding ? unfoldMeasurement(inModel, unfolding) : inModel;
    const fault = measurement?.value
      ? faultInView(measurement, paper, view.back, projection.frame)
      : assembled && !inModel
        ? 'is between parts that have moved apart'
        : 'has nothing to measure';
    if (fault) omit(`${nameOf(spec)} ${fault}`);
    return fault ? [] : lettered(spec, measurement!, style);
  });
  const looks: Look[] = unfolding
    ? unfolding.strips
        .map((strip): Look => ({
          scene: { ...scene, cutting: strip.cutting, cuts: [scene.cuts[strip.leg]] },
          view: paper.viewpoint(size, strip),
          holds: (point) => unfolding.stripAt(point) === strip,
          place: (point) => unfolding.point(point, strip),
        }))
        // A leg may lie wholly off the sheet.
        .filter(({ view }) => view.halfHeight > 0 && view.aspect > 0)
    : [{ scene: { ...scene, cuts: drawn }, view, holds: () => true, place: (point) => point }];
  const callouts =
    request.balloons || request.labels.length
      ? findCallouts(
          scene,
          looks,
          request,
          size,
          omit,
          (parts) =>
            bare &&
            (paper.pointOnLinesOf(parts, ['cut', 'visible']) ?? paper.pointOnLinesOf(parts, ['hidden'])),
        )
      : [];

  const sizes = [...measured.map(({ size }) => size), ...callouts.map(sizeOfCallout)];
  const setup = paper.setup(scene.cutting, REACH + Math.max(0, ...sizes.flat()), bare);
  const { within, outside = [] } = request;
  if (within) setup.area = paper.boxOnPage(within);
  setup.reserved = outside.map((box) => paper.boxOnPage(box));
  const page = new Page(setup);
  // Dimensions that the drawing already has stay, and the rest keep clear of them.
  for (const {
    text: { box },
    lines,
  } of standing) {
    page.boxes.push(paper.boxOnPage(box));
    page.lines.push(...lines.map(([from, to]): Segment => [paper.toPage(from), paper.toPage(to)]));
  }
  drawDimensions(page, paper, measured, style).forEach((dimension, i) => {
    if (dimension) annotations.dimensions.push(dimension);
    else omit(`${nameOf(measured[i].spec)} ${NO_ROOM}`);
  });
  placeCallouts(page, callouts, request.close).forEach((placed, i) => {
    const { name, lines, item } = callouts[i];
    if (!placed) return omit(`${name} ${NO_ROOM}`);
    const leader = placed.leader.map((point) => paper.toDrawing(point));
    const text = paper.textIn(placed.box, lines, false, item ? undefined : placed.leader.at(-1));
    if (item) annotations.balloons.push({ text, leader, item, radius: longerSide(text.box) / 2 });
    else annotations.labels.push({ text, leader });
  });

  const margin = MARGIN * drawing.paperMillimetre;
  const sheet = extentOf(annotations).map((value, i) =>
    i < 2 ? Math.min(drawing.sheet[i], value - margin) : Math.max(drawing.sheet[i], value + margin),
  ) as Vec4;
  return { ...drawing, sheet, annotations };
}
