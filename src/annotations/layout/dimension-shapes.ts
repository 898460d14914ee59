/** The ways in which a draughtsman might draw each kind of dimension, plainest first. */
import { cross, dot, length, minus, normalized, plus, scaled, type Vec3 } from '../../math/vector.js';
import type { Measurement } from '../annotation.js';
import { directionOf, distance2, moved, type Point2 } from './geometry.js';
import type { PageSetup } from './page.js';

export interface Arrow {
  tip: Point2;
  /** The unit vector that it points along. */
  way: Point2;
}

export interface DimensionShape {
  lines: Point2[][];
  arrows: Arrow[];
  /** The middle of the text. */
  text: Point2;
  /**
   * What a CAD program defines it by. Of a length: its two points, and one on the dimension line. Of an angle: its
   * three points, and one on the arc. Of a circle: its centre, and the point that the arrow touches.
   */
  points: Point2[];
  /** Extension lines carry the line between its arrows, which can so be taken off the model. */
  isSetOff?: boolean;
  /** In ems of needless line. */
  cost: number;
}

/** Numbered shapes, of which each is made only when it is tried. */
export interface Shapes {
  count: number;
  /** Null where there is no such shape, as when a point lies behind the eye. */
  make(choice: number): DimensionShape | null;
}

const NO_SHAPES: Shapes = { count: 0, make: () => null };

/** One shape for each combination of an item from each list. The last list changes fastest. */
function combinations<Items extends unknown[]>(
  lists: { [K in keyof Items]: readonly Items[K][] },
  make: (...items: Items) => DimensionShape | null,
): Shapes {
  const count = lists.reduce<number>((product, list) => product * list.length, 1);
  return {
    count,
    make(choice) {
      let stride = count;
      const items = lists.map((list) => list[Math.floor(choice / (stride /= list.length)) % list.length]);
      return choice < count ? make(...(items as Items)) : null;
    },
  };
}

/** In ems. */
export const [ARROW_LENGTH, ARROW_HALF_WIDTH] = [0.75, 0.14];
const [EXTENSION_GAP, OVERSHOOT, SHOULDER] = [0.25, 0.45, 0.7];
const REACHES = [1.6, 2.6, 3.6, 4.8, 6, 7.5, 9, 11, 13, 15.5, 18, 21, 25, 30, 36, 44];
/** How far an angle's text is led out, and from which of its arc's 25 points. */
const ANGLE_NOTES = [[0, 12], [2, 12], [5, 12], [5, 4], [5, 20], [12, 12], [12, 4], [12, 20]]; // prettier-ignore
/** Where a length's text stands, in ems: how far past which end, or else how far it is led out from the middle. */
const TEXT_PLACES = [[0, 0], [1.3, 0], [-1.3, 0], [10, 0], [-10, 0], [0, 4], [0, 9]]; // prettier-ignore
/** Radians, by which the leader of a thickness turns off its line. */
const LEADER_TURNS = [0, 0.6, -0.6, 1.2, -1.2];
const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

const backward = ([x, y]: Point2): Point2 => [-x, -y];

/** How far from its middle a line along `way` leaves the text, with a margin. */
const halfThrough = ([width, height]: Point2, way: Point2, em: number): number =>
  Math.min((width / 2 + 0.2 * em) / Math.abs(way[0]), (height / 2 + 0.1 * em) / Math.abs(way[1]));

/** A leader that runs from `start` along `way`, and turns level into the text. */
function note(
  start: Point2,
  way: Point2,
  reach: number,
  size: Point2,
  em: number,
): { line: Point2[]; text: Point2 } {
  const elbow = moved(start, way, reach * em);
  const level: Point2 = [way[0] < -1e-6 ? -1 : 1, 0];
  return {
    line: [start, elbow, moved(elbow, level, SHOULDER * em)],
    text: moved(elbow, level, (SHOULDER + 0.1) * em + size[0] / 2),
  };
}

function extension(from: Point2, to: Point2, em: number): Point2[][] {
  const way = directionOf(from, to);
  return distance2(from, to) > EXTENSION_GAP * em
    ? [[moved(from, way, EXTENSION_GAP * em), moved(to, way, OVERSHOOT * em)]]
    : [];
}

/** The line between two points with its arrows, which stand outside where there is no room within. */
function span(a: Point2, b: Point2, em: number): Pick<DimensionShape, 'lines' | 'arrows'> {
  const way = directionOf(a, b);
  if (distance2(a, b) > 2.4 * ARROW_LENGTH * em)
    return {
      lines: [[a, b]],
      arrows: [
        { tip: a, way: backward(way) },
        { tip: b, way },
      ],
    };
  const tail = 1.7 * ARROW_LENGTH * em;
  return {
    lines: [[moved(a, way, -tail), moved(b, way, tail)]],
    arrows: [
      { tip: a, way },
      { tip: b, way: backward(way) },
    ],
  };
}

/** The text in a gap in the middle of the line, if it fits. */
function spanWithText(
  a: Point2,
  b: Point2,
  size: Point2,
  em: number,
): Pick<DimensionShape, 'lines' | 'arrows' | 'text'> | null {
  const way = directionOf(a, b);
  const half = halfThrough(size, way, em);
  if (distance2(a, b) < 2 * half + 2.6 * ARROW_LENGTH * em) return null;
  const text = moved(a, way, distance2(a, b) / 2);
  return {
    ...span(a, b, em),
    lines: [
      [a, moved(text, way, -half)],
      [moved(text, way, half), b],
    ],
    text,
  };
}

/** The directions, square to the dimension line, in which it may be set off: in a cap, along an axis, or across the view. */
function offsetsFor(line: Vec3, { capNormals, toViewer }: PageSetup): Vec3[] {
  const isSquare = (other: Vec3): boolean => Math.abs(dot(other, line)) < 1e-3;
  const ways = [
    ...capNormals.filter(isSquare).map((normal) => cross(normal, line)),
    ...AXES.filter(isSquare),
  ];
  const seen = ways.filter(
    (way, i) =>
      Math.abs(dot(cross(line, way), toViewer)) > 0.35 &&
      ways.findIndex((other) => Math.abs(dot(other, way)) > 0.99) === i,
  );
  return seen.length ? seen.slice(0, 2) : [normalized(cross(toViewer, line))];
}

function distanceShapes(
  from: Vec3,
  to: Vec3,
  along: number | undefined,
  size: Point2,
  setup: PageSetup,
): Shapes {
  const { em, project } = setup;
  const step = along === undefined ? minus(to, from) : scaled(AXES[along], to[along] - from[along]);
  const [p, q] = [project(from), project(to)];
  if (!p || !q) return NO_SHAPES;
  const probe = (length(minus(to, from)) || 1) / 100;
  const offsets = offsetsFor(normalized(step), setup).flatMap((axis, rank) =>
    [axis, scaled(axis, -1)].flatMap((way) => {
      const near = project(plus(from, way, probe));
      if (!near) return [];
      const unitsAnEm = (em * probe) / (distance2(p, near) || Infinity);
      return { way, rank, unitsAnEm, lead: Math.max(dot(minus(to, from), way), 0) };
    }),
  );
  return combinations(
    [offsets, REACHES, TEXT_PLACES],
    ({ way, rank, unitsAnEm, lead }, reach, [end, aside]) => {
      const start = plus(from, way, lead + reach * unitsAnEm);
      const [a, b] = [project(start), project(plus(start, step))];
      if (!a || !b) return null;
      const outward = end > 0 ? directionOf(a, b) : backward(directionOf(a, b));
      const tail = moved(end > 0 ? b : a, outward, Math.abs(end) * em);
      const led = aside
        ? note(moved(b, outward, distance2(a, b) / 2), directionOf(p, a), aside, size, em)
        : null;
      const text = led?.text ?? (end ? moved(tail, outward, halfThrough(size, outward, em)) : null);
      const body = text ? { ...span(a, b, em), text } : spanWithText(a, b, size, em);
      if (!body) return null;
      const lines = [...body.lines, ...extension(p, a, em), ...extension(q, b, em)];
      if (end) lines.push([end > 0 ? b : a, tail]);
      if (led) lines.push(led.line);
      const cost = 0.6 * reach + 4 * rank + (end ? 6 + Math.abs(end) : 0) + (aside && 16 + aside);
      return { lines, arrows: body.arrows, text: body.text, points: [p, q, a], isSetOff: true, cost };
    },
  );
}

/** The dimension line is the wall's own span. Its text is led out along it, or aside where that way is not free. */
function thicknessShapes(from: Vec3, to: Vec3, size: Point2, { em, project }: PageSetup): Shapes {
  const [p, q] = [project(from), project(to)];
  if (!p || !q) return NO_SHAPES;
  const body = span(p, q, em);
  return combinations([[p, q], LEADER_TURNS, REACHES], (end, turn, reach) => {
    const [x, y] = end === p ? backward(directionOf(p, q)) : directionOf(p, q);
    const start = turn ? moved(end, [x, y], 1.7 * ARROW_LENGTH * em) : end;
    const way: Point2 = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
    const { line, text } = note(start, way, reach + 0.4, size, em);
    return {
      arrows: body.arrows,
      lines: [...body.lines, turn ? [end, ...line] : line],
      text,
      points: [p, q, p],
      cost: reach + (turn ? 6 : 0),
    };
  });
}

function circleShapes(
  circle: Extract<Measurement, { radius: number }>,
  size: Point2,
  { em, project }: PageSetup,
): Shapes {
  const { center, radius, u, v, start, sweep, type } = circle;
  const whole = Math.abs(sweep) > 6.28;
  const angles = whole
    ? [30, 150, 210, 330, 60, 120, 240, 300, 15, 165, 195, 345, 75, 105, 255, 285].map(
        (degrees) => (degrees * Math.PI) / 180,
      )
    : [0.5, 0.3, 0.7, 0.12, 0.88].map((share) => start + share * sweep);
  const middle = project(center);
  if (!middle) return NO_SHAPES;
  const across = type === 'diameter' && whole;
  // With 0 the text stands within, and below 0 it is led in: a fillet in a corner has its free side toward the centre.
  const reaches = [0, ...REACHES, ...(whole ? [] : REACHES.map((reach) => -reach))];
  return combinations([[true, false], angles, reaches], (mayCross, angle, reach) => {
    if (!mayCross && reach <= 0) return null;
    const outward = plus(scaled(u, Math.cos(angle)), v, Math.sin(angle));
    const [rim, opposite] = [radius, -radius].map((by) => project(plus(center, outward, by)));
    if (!rim || !opposite) return null;
    const way = directionOf(middle, rim);
    const [points, cost] = [[middle, rim], 0.1 * angles.indexOf(angle)];
    if (!reach) {
      const body = across && spanWithText(opposite, rim, size, em);
      return body ? { ...body, points, cost } : null;
    }
    const { line, text } = note(rim, reach > 0 ? way : backward(way), Math.abs(reach) + 0.4, size, em);
    if (reach < 0)
      return { lines: [line], arrows: [{ tip: rim, way }], text, points, cost: cost + 1.5 - reach };
    const roomy = mayCross && distance2(across ? opposite : middle, rim) > 3 * ARROW_LENGTH * em;
    const fromCentre = roomy && type === 'radius';
    const { lines, arrows } =
      across && roomy
        ? span(opposite, rim, em)
        : {
            lines: fromCentre ? [[middle, rim]] : [],
            arrows: [{ tip: rim, way: fromCentre ? way : backward(way) }],
          };
    return { lines: [...lines, line], arrows, text, points, cost: cost + (mayCross ? 1 : 9) + reach };
  });
}

function angleShapes(
  from: Vec3,
  at: Vec3,
  to: Vec3,
  size: Point2,
  { em, project, toViewer }: PageSetup,
): Shapes {
  const [first, second] = [from, to].map((end) => normalized(minus(end, at)));
  const normal = length(cross(first, second)) > 1e-6 ? cross(first, second) : toViewer;
  const side = normalized(cross(normal, first));
  const radians = Math.atan2(length(cross(first, second)), dot(first, second));
  const [p, corner, q] = [from, at, to].map(project);
  if (!p || !corner || !q) return NO_SHAPES;
  const unitsAnEm =
    (em * (length(minus(from, at)) + length(minus(to, at)))) / (distance2(corner, p) + distance2(corner, q));
  return combinations([REACHES, ANGLE_NOTES], (reach, [lead, middle]) => {
    const radius = (reach + 1) * unitsAnEm;
    const arc = Array.from({ length: 25 }, (_, i) =>
      project(
        plus(
          plus(at, first, radius * Math.cos((radians * i) / 24)),
          side,
          radius * Math.sin((radians * i) / 24),
        ),
      ),
    );
    if (arc.includes(null)) return null;
    const points = arc as Point2[];
    const outward = directionOf(corner, points[middle]);
    const tip = moved(points[middle], outward, lead * em);
    const roomy = distance2(points[0], points[12]) > 1.3 * ARROW_LENGTH * em;
    const arrowAt = (end: number, next: number): Arrow => ({
      tip: points[end],
      way: roomy ? directionOf(points[next], points[end]) : directionOf(points[end], points[next]),
    });
    return {
      lines: [
        points,
        ...extension(corner, points[0], em),
        ...extension(corner, points[24], em),
        ...(lead ? [[points[middle], tip]] : []),
      ],
      arrows: [arrowAt(0, 2), arrowAt(24, 22)],
      text: moved(tip, outward, halfThrough(size, outward, em) + 0.2 * em),
      points: [p, corner, q, points[12]],
      cost: Math.abs(reach - 3) + 1.5 * lead + (roomy ? 0 : 6),
    };
  });
}

/** `size` is that of the text. */
export function shapesOf(measurement: Measurement, size: Point2, setup: PageSetup): Shapes {
  if ('radius' in measurement) return circleShapes(measurement, size, setup);
  const { from, to } = measurement;
  if (measurement.type === 'angle') return angleShapes(from, measurement.at, to, size, setup);
  return measurement.type === 'thickness'
    ? thicknessShapes(from, to, size, setup)
    : distanceShapes(from, to, measurement.along, size, setup);
}
