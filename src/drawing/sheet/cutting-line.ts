/** Where the cut was taken, on a view that sees it edge on. */
import { directionOf, distance2, moved } from '../../annotations/layout/geometry.js';
import type { Vec4 } from '../../math/vector.js';
import type { Cutting } from '../../section/cut.js';
import { legsOf } from '../../section/path/cut-path.js';
import type { Plane } from '../../section/plane.js';
import type { Point } from '../view/cap-view.js';
import { planeInView, pointInView, type Projection } from '../view/projection.js';
import { HEAVY, Marks, THICK, THIN } from './marks.js';

export const [LETTER, LETTER_SIZE] = ['A', 5];

/** In millimetres: how far the line runs past the view, and the length of its thick ends and bends. */
const [OVERRUN, END, BEND] = [8, 6, 3];
const [ARROW, HEAD, HEAD_WIDTH] = [10, 4.5, 0.9];
const CHAIN = [8, 1.5, 1, 1.5];

/** A cosine under this is a right angle. */
export const SQUARE = 1e-6;

/** The side of a line that is kept: a·x + b·y + c ≥ 0. */
type Side = [number, number, number];

interface Trace {
  from: Point;
  to: Point;
  /** Into what is kept. */
  normal: Point;
  plane: number;
}

/** What the sides keep of the line through `start` along `way`, between two distances. */
function clipped(start: Point, way: Point, [low, high]: number[], sides: Side[]): [Point, Point] | null {
  for (const [a, b, c] of sides) {
    const [rate, value] = [a * way[0] + b * way[1], a * start[0] + b * start[1] + c];
    if (Math.abs(rate) < SQUARE) high = value < -SQUARE ? -Infinity : high;
    else if (rate > 0) low = Math.max(low, -value / rate);
    else high = Math.min(high, -value / rate);
  }
  return high - low > 1e-3 ? [moved(start, way, low), moved(start, way, high)] : null;
}

/** In millimetres. Those of a path are in its order. */
function tracesOf(
  cutting: Cutting,
  faced: number,
  projection: Projection,
  box: Vec4,
  millimetre: number,
): Trace[] {
  const within: Side[] = [[1, 0, OVERRUN - box[0]], [0, 1, OVERRUN - box[1]], [-1, 0, OVERRUN + box[2]], [0, -1, OVERRUN + box[3]]]; // prettier-ignore
  const edgeOn = (plane: Plane): Side[] => {
    const [a, b, c, d] = planeInView(projection, plane);
    return Math.abs(c) < SQUARE ? [[a, b, d / millimetre]] : [];
  };
  const legs = cutting.path && legsOf(cutting.path);
  return cutting.planes.flatMap((own, plane) =>
    edgeOn(own).flatMap(([a, b, c]): Trace[] => {
      let ends;
      if (legs) {
        const [from, to] = [legs[plane].from, legs[plane].to].map(
          (end) =>
            pointInView(projection, end)
              .slice(0, 2)
              .map((value) => value / millimetre) as Point,
        );
        const range = [plane ? 0 : -Infinity, plane < legs.length - 1 ? distance2(from, to) : Infinity];
        ends = clipped(from, directionOf(from, to), range, within);
      } else {
        // Where all is gone that lies before the plane faced, its line runs right across, and the letters stay outside.
        const isWhole = plane === faced && cutting.cells.includes(1 << plane);
        const limits = isWhole ? [] : cutting.limits[plane].flatMap((limit) => edgeOn(limit.plane));
        ends = clipped([-a * c, -b * c], [b, -a], [-Infinity, Infinity], [...within, ...limits]);
      }
      return ends ? [{ from: ends[0], to: ends[1], normal: [a, b], plane }] : [];
    }),
  );
}

const reversed = (trace: Trace): Trace => ({ ...trace, from: trace.to, to: trace.from });

/** Follows the line round the corners of a cutaway. */
function lastFrom(trace: Trace, traces: Trace[]): Trace {
  const others = traces.filter(({ plane }) => plane !== trace.plane);
  const next = [...others, ...others.map(reversed)].find(({ from }) => distance2(from, trace.to) < 1e-3);
  return next ? lastFrom(next, others) : trace;
}

/** At an end from which the line would run on along `outward`. An arrow along the line itself would say nothing. */
function addArrow(marks: Marks, end: Point, outward: Point, sight: Point, box: Vec4): void {
  // Extension lines run on from the sides of the view's box, and the letter keeps off them.
  const letter = (start: Point, offsets: number[], way: Point): void => {
    const places = offsets.map((offset) => moved(start, way, offset));
    const isClear = (place: Point): boolean =>
      box.every((side, i) => Math.abs(place[i % 2] - side) > 0.6 * LETTER_SIZE);
    marks.text(LETTER, places.find(isClear) ?? places[0], LETTER_SIZE, 'middle');
  };
  if (Math.abs(outward[0] * sight[1] - outward[1] * sight[0]) < 0.1) return letter(end, [4], outward);
  const base = moved(end, sight, ARROW - HEAD);
  const wings = [1, -1].map((side) => moved(base, [-sight[1], sight[0]], side * HEAD_WIDTH));
  marks.line([end, base], THICK);
  marks.line([moved(end, sight, ARROW), ...wings], THIN, { closed: true, filled: true });
  const aside = Math.sign(outward[1] * sight[0] - outward[0] * sight[1]);
  letter(moved(base, [-sight[1], sight[0]], 4.8 * aside), [0, 3.5, -3.5, 7, -7, -10.5], sight);
}

/** `box` holds the view. Like the marks, it is in millimetres from the view's own origin. */
export function cuttingLine(
  cutting: Cutting,
  { index, unfold }: { index: number; unfold: boolean },
  projection: Projection,
  box: Vec4,
  millimetre: number,
): Marks {
  const marks = new Marks('cutting-line');
  const traces = tracesOf(cutting, index, projection, box, millimetre);
  for (const { from, to } of traces) {
    marks.line([from, to], THIN, { dash: CHAIN });
    for (const [end, other] of [
      [from, to],
      [to, from],
    ]) {
      const isBend =
        traces.flatMap((trace) => [trace.from, trace.to]).filter((point) => distance2(point, end) < 1e-3)
          .length > 1;
      marks.line(
        [end, moved(end, directionOf(end, other), Math.min(isBend ? BEND : END, distance2(from, to)))],
        HEAVY,
      );
    }
  }
  const faced = cutting.planes[index];
  const lettered = cutting.path ? traces : traces.filter(({ plane }) => plane === index);
  if (!lettered.length) return marks;
  const sightOf = ({ normal }: Trace): Point =>
    unfold ? normal : (planeInView(projection, faced).slice(0, 2) as Point);
  for (const start of [reversed(lettered[0]), lettered.at(-1)!]) {
    const end = cutting.path ? start : lastFrom(start, traces);
    addArrow(marks, end.to, directionOf(end.from, end.to), sightOf(end), box);
  }
  return marks;
}
