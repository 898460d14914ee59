/** Overall sizes, and depths that the section sees end on. They stand at set places outside a view, to take known room. */
import type { DimensionSpec, Measurement } from '../../annotations/annotation.js';
import { dimensionText, type NumberStyle } from '../../annotations/dimension-text.js';
import { arrowhead } from '../../annotations/layout/place-dimensions.js';
import type { Bounds } from '../../math/box.js';
import { length, minus, type Vec4 } from '../../math/vector.js';
import { noAnnotations } from '../annotations/annotate.js';
import { numberIn, lettered } from '../annotations/dimensions.js';
import { TEXT_SIZE, type DrawingDimension } from '../annotations/drawing-annotations.js';
import type { Draft } from '../compose.js';
import type { Drawing } from '../drawing.js';
import type { Point } from '../view/cap-view.js';
import { pointInView, type Projection } from '../view/projection.js';
import { axisAlong } from './directions.js';
import type { Marks } from './marks.js';
import { around } from './placing.js';

/** A length along a view's x (0) or y (1), to be shown on its low (-1) or high (1) side. */
export interface Size {
  spec: DimensionSpec;
  axis: number;
  side: number;
  /** Each is its place along the axis, and then across it. The lower comes first. */
  ends: Point[];
}

/** More depths, or wider text in millimetres, would crowd the views off a small sheet. */
const [MOST_DEPTHS, WIDEST_TEXT] = [4, 40];

/** In millimetres. */
const [STAND_OFF, GAP, OVERSHOOT, ARROWS] = [4, 1, 1.6, 7];

const lengthOf = (value: number): Measurement => ({
  type: 'distance',
  value,
  from: [0, 0, 0],
  to: [value, 0, 0],
});

export const sizeText = (value: number, style: NumberStyle): string =>
  dimensionText(lengthOf(value), '', style);

/** The drawn points that lie farthest each way along `axis`. Among equals, the nearest to `side` of the other axis. */
function extremesOf({ lines }: Drawing, box: Vec4, axis: number, side: number): Point[] {
  const across = 1 - axis;
  const tolerance = 1e-5 * (box[axis + 2] - box[axis]);
  const drawn = Object.values(lines).flatMap((layer) => [...layer.values()].flat());
  return [box[axis], box[axis + 2]].map((end) => {
    let best = -Infinity;
    for (const { points } of drawn)
      for (let i = 0; i < points.length; i += 2)
        if (Math.abs(points[i + axis] - end) <= tolerance) best = Math.max(best, side * points[i + across]);
    return [end, best > -Infinity ? side * best : box[across + side + 1]];
  });
}

/** None unless the view shows the model's whole size that way. */
export function wholeSize(
  { drawing, projection, box }: Draft,
  { min, max }: Bounds,
  axis: number,
  side: number,
): Size[] {
  const k = axisAlong(projection.axes[axis]);
  const isWhole =
    k >= 0 && Math.abs(box[axis + 2] - box[axis] - (max[k] - min[k])) < 1e-4 * (max[k] - min[k]);
  return isWhole
    ? [{ spec: { type: 'distance', text: '' }, axis, side, ends: extremesOf(drawing, box, axis, side) }]
    : [];
}

/** The distances that run along the view's `axis`, shortest first. */
export function depthsOf(specs: DimensionSpec[], view: Projection, axis: number, style: NumberStyle): Size[] {
  const spanOf = ({ ends }: Pick<Size, 'ends'>): number => ends[1][0] - ends[0][0];
  const depths = specs.flatMap((spec): Size[] => {
    if (spec.type !== 'distance') return [];
    const ends = [spec.from!, spec.to!]
      .map((end) => pointInView(view, end))
      .map((seen): Point => [seen[axis], seen[1 - axis]])
      .sort(([a], [b]) => a - b);
    const span = spanOf({ ends });
    const isAlong =
      spec.along === undefined
        ? span > (1 - 1e-7) * length(minus(spec.to!, spec.from!))
        : spec.along === axisAlong(view.axes[axis]);
    return isAlong && span > 0 && lettered(spec, lengthOf(span), style).size[0] <= WIDEST_TEXT
      ? [{ spec, axis, side: -1, ends }]
      : [];
  });
  return depths.slice(0, MOST_DEPTHS).sort((a, b) => spanOf(a) - spanOf(b));
}

/** Outside all that `taken` holds. */
function drawn(
  drawing: Drawing,
  { spec, axis, side, ends }: Size,
  taken: Vec4,
  style: NumberStyle,
): DrawingDimension {
  const mm = drawing.paperMillimetre;
  const at = (along: number, across: number): Point => (axis ? [across, along] : [along, across]);
  const [low, high] = ends.map(([along]) => along);
  const measured = lettered(spec, lengthOf(high - low), style);
  const half = measured.size.map((length) => (length * mm) / 2);
  const level = taken[2 - axis + side] + side * (STAND_OFF * mm + half[1 - axis]);

  const holdsArrows = high - low > ARROWS * mm;
  const holdsText = high - low > 2 * half[axis] + (ARROWS + 2) * mm;
  const tail = holdsArrows ? 0 : 4.5 * mm;
  const middle = holdsText ? (low + high) / 2 : high + 5.5 * mm + half[axis];
  const spans = holdsText
    ? [
        [low, middle - half[axis] - mm / 2],
        [middle + half[axis] + mm / 2, high],
      ]
    : [[low - tail, high + 5 * mm]];
  const [x, y] = at(middle, level);
  return {
    type: 'distance',
    value: high - low,
    text: {
      lines: [measured.text],
      at: [x, y],
      align: 'center',
      box: [x - half[0], y - half[1], x + half[0], y + half[1]],
      masks: false,
    },
    lines: [
      ...spans.map((span) => span.map((along) => at(along, level))),
      ...ends.map(([along, across]) => [
        at(along, across + side * GAP * mm),
        at(along, level + side * OVERSHOOT * mm),
      ]),
    ],
    arrowheads: [low, high].map((along, i) =>
      arrowhead({ tip: at(along, level), way: at(!!i === holdsArrows ? 1 : -1, 0) }, TEXT_SIZE * mm),
    ),
    points: [...ends.map((end) => at(...end)), at(high, level)],
    direction: (axis * Math.PI) / 2,
    number: numberIn(measured, style),
  };
}

/** They stand outside `box` and `marks`, and those on one side outside one another. */
export function withSizes(
  drawing: Drawing,
  box: Vec4,
  sizes: Size[],
  style: NumberStyle,
  marks?: Marks,
): Drawing {
  if (!sizes.length) return drawing;
  const view = marks
    ? around(box, marks.extent().map((value) => value * drawing.paperMillimetre) as Vec4)
    : box;
  const dimensions: DrawingDimension[] = [];
  for (const size of sizes) {
    const inner = dimensions.filter((_, i) => sizes[i].axis === size.axis).map(({ text }) => text.box);
    dimensions.push(drawn(drawing, size, around(view, ...inner), style));
  }
  return { ...drawing, annotations: { ...noAnnotations(drawing, style), dimensions } };
}
