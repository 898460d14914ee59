/** Points, segments and boxes on a page. */
import type { Vec4 } from '../../math/vector.js';

export type Point2 = [number, number];
export type Segment = [Point2, Point2];

export const boxAt = ([x, y]: Point2, [width, height]: Point2): Vec4 => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

export const middleOfBox = (box: Vec4): Point2 => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

export const moved = (point: Point2, way: ArrayLike<number>, by: number): Point2 => [
  point[0] + way[0] * by,
  point[1] + way[1] * by,
];

export const distance2 = (a: Point2, b: Point2): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

/** A unit vector, which is rightward where the points coincide. */
export function directionOf(from: Point2, to: Point2): Point2 {
  const span = distance2(from, to);
  return span > 1e-9 ? [(to[0] - from[0]) / span, (to[1] - from[1]) / span] : [1, 0];
}

const sideOf = (a: Point2, b: Point2, x: number, y: number): number =>
  (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);

export const segmentsCross = (a: Segment, b: Segment): boolean =>
  sideOf(a[0], a[1], b[0][0], b[0][1]) * sideOf(a[0], a[1], b[1][0], b[1][1]) < 0 &&
  sideOf(b[0], b[1], a[0][0], a[0][1]) * sideOf(b[0], b[1], a[1][0], a[1][1]) < 0;

export function segmentMeetsBox(segment: Segment, box: Vec4): boolean {
  const a = segment[0];
  const b = segment[1];
  if (Math.max(a[0], b[0]) <= box[0] || Math.min(a[0], b[0]) >= box[2]) return false;
  if (Math.max(a[1], b[1]) <= box[1] || Math.min(a[1], b[1]) >= box[3]) return false;
  return (
    sideOf(a, b, box[0], box[1]) * sideOf(a, b, box[2], box[3]) <= 0 ||
    sideOf(a, b, box[0], box[3]) * sideOf(a, b, box[2], box[1]) <= 0
  );
}

/** The circle is the one within a square. */
export function segmentMeetsCircle([a, b]: Segment, square: Vec4): boolean {
  const radius = (square[2] - square[0]) / 2;
  const x = square[0] + radius - a[0];
  const y = (square[1] + square[3]) / 2 - a[1];
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return (x - share * dx) ** 2 + (y - share * dy) ** 2 < radius * radius;
}

/** Whether the two lie in one line, to within `slack`, for a longer stretch than that. */
export function runsAlong(a: Segment, b: Segment, slack: number): boolean {
  const span = distance2(a[0], a[1]);
  for (const end of b) if (Math.abs(sideOf(a[0], a[1], end[0], end[1])) >= slack * span) return false;
  const [x, y] = directionOf(a[0], a[1]);
  const [first, second] = b.map((end) => (end[0] - a[0][0]) * x + (end[1] - a[0][1]) * y);
  return Math.min(Math.max(first, second), span) - Math.max(Math.min(first, second), 0) > 2 * slack;
}
