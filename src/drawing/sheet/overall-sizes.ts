/** Dimensions of a whole view. They stand at set places outside it, so that they take known room. */
import { dimensionText, type NumberStyle } from '../../annotations/dimension-text.js';
import { arrowhead } from '../../annotations/layout/place-dimensions.js';
import type { Vec4 } from '../../math/vector.js';
import { numberIn, lettered } from '../annotations/dimensions.js';
import { TEXT_SIZE, type FigureDimension } from '../annotations/figure-annotations.js';
import type { Figure } from '../figure.js';
import type { Point } from '../view/cap-view.js';

/** In millimetres. */
const [STAND_OFF, GAP, OVERSHOOT, ARROWS] = [9, 1, 1.6, 7];

const lengthOf = (value: number) => ({
  type: 'distance' as const,
  value,
  from: [0, 0, 0] as [number, number, number],
  to: [value, 0, 0] as [number, number, number],
});

export const sizeText = (value: number, style: NumberStyle): string =>
  dimensionText(lengthOf(value), '', style);

/** The drawn points that lie farthest each way along `axis`. Among equals, the nearest to `side` of the other axis. */
function extremesOf({ lines }: Figure, box: Vec4, axis: number, side: number): Point[] {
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

/** Of `box` along x (0) or y (1), on the low (-1) or high (1) side of all that `taken` holds. */
export function overallSize(
  figure: Figure,
  box: Vec4,
  taken: Vec4,
  axis: number,
  side: number,
  style: NumberStyle,
): FigureDimension {
  const mm = figure.paperMillimetre;
  const at = (along: number, across: number): Point => (axis ? [across, along] : [along, across]);
  const [low, high] = [box[axis], box[axis + 2]];
  const measured = lettered({ type: 'distance', text: '' }, lengthOf(high - low), style);
  const half = measured.size.map((length) => (length * mm) / 2);
  const level = taken[2 - axis + side] + side * Math.max(STAND_OFF * mm, half[1 - axis] + 2 * mm);
  const ends = extremesOf(figure, box, axis, side);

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
