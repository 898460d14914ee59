/** Measures dimensions, places them on paper, and says how a CAD program would define each. */
import type { DimensionSpec, Measurement } from '../../annotations/annotation.js';
import { dimensionText, type NumberStyle } from '../../annotations/dimension-text.js';
import { directionOf, distance2, moved } from '../../annotations/layout/geometry.js';
import type { Page } from '../../annotations/layout/page.js';
import { arrowhead, placeDimensions } from '../../annotations/layout/place-dimensions.js';
import { longerSide } from '../../math/rect.js';
import { cross, dot, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';
import { TEXT_SIZE, type DrawingDimension } from './drawing-annotations.js';
import { oneLine, sizeOfLines } from './lettering.js';
import type { Paper } from './paper.js';

export interface MeasuredDimension {
  spec: DimensionSpec;
  measurement: Measurement;
  text: string;
  /** In paper millimetres. */
  size: Point;
}

/** A dimension that the view shrinks to less than this share is seen end on. */
const LEAST_SHARE = 0.02;
/** One that it changes by less than this share is at its true size. */
const TRUE_SIZE = 1e-6;

export function lettered(
  spec: DimensionSpec,
  measurement: Measurement,
  style: NumberStyle,
): MeasuredDimension {
  const text = dimensionText(measurement, oneLine(spec.text), style);
  return { spec, measurement, text, size: sizeOfLines([text]).map((side) => side * TEXT_SIZE) as Point };
}

/** Where a length ends, once it is taken along its axis. */
const endOf = ({ from, to, along }: { from: Vec3; to: Vec3; along?: number }): Vec3 =>
  along === undefined ? to : (from.with(along, to[along]) as Vec3);

/** Why the view cannot show it, if it cannot. `frame` is that of a camera view. */
export function faultInView(
  measurement: Measurement,
  paper: Paper,
  back: Vec3,
  frame: Vec4 | null,
): string | null {
  const isRound = 'radius' in measurement;
  const ends = isRound
    ? [measurement.center]
    : measurement.type === 'angle'
      ? [measurement.from, measurement.at, measurement.to]
      : [measurement.from, endOf(measurement), measurement.to];
  const points = ends.map((point) => paper.inDrawing(point));
  const reach = isRound ? measurement.radius : 0;
  const isWithin = (point: Point | null, margin: number): boolean =>
    !!point &&
    (!frame || point.every((value, k) => value >= frame[k] - margin && value <= frame[k + 2] + margin));
  if (
    !points.some((point) => isWithin(point, reach)) ||
    !points.every((point) => isWithin(point, reach + (frame ? longerSide(frame) : 0)))
  )
    return 'lies outside the view';
  const [a, b, c] = points as Point[];
  const isEndOn = isRound
    ? !frame && Math.abs(dot(cross(measurement.u, measurement.v), back)) < LEAST_SHARE
    : measurement.type === 'angle'
      ? measurement.value > 1 && Math.abs(turnAt(b, a, c)) < (LEAST_SHARE * measurement.value * Math.PI) / 180
      : distance2(a, b) < LEAST_SHARE * measurement.value;
  return isEndOn ? 'is seen end on' : null;
}

/** Counter-clockwise, from -π to π. */
function turnAt(corner: Point, from: Point, to: Point): number {
  const [ax, ay, bx, by] = [...from, ...to].map((value, i) => value - corner[i & 1]);
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

/** From a layout's points. `size` is what they measure in the drawing. */
function definitionOf(
  measurement: Measurement,
  [a, b, c, d]: Point[],
  paper: Paper,
): { points: Point[]; direction: number; size: number } {
  if (measurement.type === 'angle') {
    const size = (Math.abs(turnAt(b, a, c)) * 180) / Math.PI;
    return { points: turnAt(b, a, d) < 0 ? [c, b, a, d] : [a, b, c, d], direction: 0, size };
  }
  if ('radius' in measurement) {
    const start: Point = measurement.type === 'radius' ? a : [2 * a[0] - b[0], 2 * a[1] - b[1]];
    return { points: [start, b], direction: 0, size: distance2(start, b) };
  }
  const way = directionOf(paper.toPage(a), paper.toPage(paper.inDrawing(endOf(measurement))!));
  const [x, y] = [way[0], -way[1]];
  const toSecond = (point: Point): number => (b[0] - point[0]) * x + (b[1] - point[1]) * y;
  return {
    points: [a, b, moved(c, [x, y], toSecond(c))],
    direction: Math.atan2(y, x),
    size: Math.abs(toSecond(a)),
  };
}

/** A CAD program's own number has the sign for a diameter, a radius or degrees, but no unit. */
export function numberIn(
  { spec, measurement }: MeasuredDimension,
  style: NumberStyle,
): DrawingDimension['number'] {
  const bare = dimensionText(measurement, '', { ...style, withUnits: (value) => value });
  const marked = dimensionText(measurement, '', style).replace(bare, '\0');
  return {
    between: (oneLine(spec.text) || '{value}').replaceAll('{value}', () => marked).split('\0'),
    decimals: /\d\D(\d+)/.exec(bare)?.[1].length ?? 0,
  };
}

/** Null for one that has no place. */
export function drawDimensions(
  page: Page,
  paper: Paper,
  dimensions: MeasuredDimension[],
  style: NumberStyle,
): (DrawingDimension | null)[] {
  const inDrawing = (points: Point[]): Point[] => points.map((point) => paper.toDrawing(point));
  return placeDimensions(page, dimensions).map((placed, i) => {
    if (!placed) return null;
    const { measurement, text } = dimensions[i];
    const { type, value } = measurement;
    const { size, ...definition } = definitionOf(measurement, inDrawing(placed.points), paper);
    return {
      type,
      value,
      text: paper.textIn(placed.box, [text], page.clearance(placed.box) < 0),
      lines: placed.lines.map(inDrawing),
      arrowheads: placed.arrows.map((arrow) => inDrawing(arrowhead(arrow, TEXT_SIZE))),
      ...definition,
      number: Math.abs(size - value) <= TRUE_SIZE * value ? numberIn(dimensions[i], style) : null,
    };
  });
}
