/** The surface that annotations are laid out on: a screen in CSS pixels, or paper. x runs right, and y down. */
import { rectsOverlap } from '../../math/rect.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import { fillLoops } from './scanlines.js';

export type Point2 = [number, number];
export type Segment = [Point2, Point2];

export interface PageSetup {
  /** All stays within this rectangle, and out of those in `reserved`. */
  area: Vec4;
  reserved: Vec4[];
  /** The size of the lettering. All gaps and arrows are in proportion to it. */
  em: number;
  /** Null behind the eye. */
  project(point: Vec3): Point2 | null;
  /** The direction toward the viewer, in the model. */
  toViewer: Vec3;
  /** The normals of the cutting planes, in which dimensions prefer to lie. */
  capNormals: Vec3[];
  /** Points on the page whose convex hull holds what is drawn of the model. */
  outline: Point2[];
  /** The loops of each cap, on the page. It is asked for only where text would lie within the outline. */
  caps(): ArrayLike<number>[][];
}

const SIDES = 24;
const NORMALS = Array.from({ length: SIDES }, (_, i) => [
  Math.cos((2 * Math.PI * i) / SIDES),
  Math.sin((2 * Math.PI * i) / SIDES),
]);
const HATCH_CELLS_AN_EM = 4;
const MOST_HATCH_CELLS = 250_000;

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

export class Page {
  /** The text and the lines of the dimensions placed so far. */
  readonly boxes: Vec4[] = [];
  readonly lines: Segment[] = [];
  /** How far the model reaches along each of `NORMALS`. */
  private readonly reaches: number[];
  private hatch: { cell: number; columns: number; rows: number; filled: Uint8Array } | null = null;

  constructor(readonly setup: PageSetup) {
    this.reaches = NORMALS.map(([x, y]) => {
      let most = -Infinity;
      for (const point of setup.outline) most = Math.max(most, x * point[0] + y * point[1]);
      return most;
    });
  }

  /** Whether text may stand there, as far as the page itself goes. */
  holds(box: Vec4): boolean {
    const { area, reserved } = this.setup;
    if (!(box[0] >= area[0] && box[1] >= area[1] && box[2] <= area[2] && box[3] <= area[3])) return false;
    return !reserved.some((other) => rectsOverlap(box, other));
  }

  /** The box, moved as little as brings it within the area. */
  confined(box: Vec4): Vec4 {
    const { area } = this.setup;
    const [x, y] = [0, 1].map((k) => Math.max(area[k] - box[k], Math.min(area[k + 2] - box[k + 2], 0)));
    return [box[0] + x, box[1] + y, box[2] + x, box[3] + y];
  }

  /** How far the box lies outside the model's outline. Negative where they overlap. */
  clearance(box: Vec4): number {
    let most = -Infinity;
    for (let side = 0; side < SIDES; side++) most = Math.max(most, this.beyond(box, side));
    return most;
  }

  /** How far the box must move that way to have this much clearance. */
  wayOut(box: Vec4, way: Point2, clearance: number): number {
    let least = Infinity;
    for (let side = 0; side < SIDES; side++) {
      const speed = NORMALS[side][0] * way[0] + NORMALS[side][1] * way[1];
      if (speed > 0.05) least = Math.min(least, (clearance - this.beyond(box, side)) / speed);
    }
    return Math.max(least, 0);
  }

  isOnHatch(box: Vec4): boolean {
    if (this.clearance(box) > 0) return false;
    const { area } = this.setup;
    const { cell, columns, rows, filled } = (this.hatch ??= this.mapHatch());
    const [left, top, right, bottom] = box.map((value, i) => Math.floor((value - area[i & 1]) / cell));
    for (let row = Math.max(top, 0); row <= Math.min(bottom, rows - 1); row++) {
      for (let column = Math.max(left, 0); column <= Math.min(right, columns - 1); column++)
        if (filled[row * columns + column]) return true;
    }
    return false;
  }

  private beyond(box: Vec4, side: number): number {
    const normal = NORMALS[side];
    return (
      normal[0] * box[normal[0] > 0 ? 0 : 2] + normal[1] * box[normal[1] > 0 ? 1 : 3] - this.reaches[side]
    );
  }

  private mapHatch(): NonNullable<Page['hatch']> {
    const { area, em } = this.setup;
    const [width, height] = [area[2] - area[0], area[3] - area[1]];
    const cell = Math.max(em / HATCH_CELLS_AN_EM, Math.sqrt((width * height) / MOST_HATCH_CELLS));
    const [columns, rows] = [width, height].map((side) => Math.max(Math.ceil(side / cell), 1));
    const filled = new Uint8Array(columns * rows);
    for (const loops of this.setup.caps()) {
      const inCells = loops.map((loop) => {
        const points = new Float64Array(loop.length);
        for (let i = 0; i < loop.length; i++) points[i] = (loop[i] - area[i & 1]) / cell;
        return points;
      });
      // A cell more on each side keeps a wall that is thinner than one.
      fillLoops(inCells, columns, rows, (row, from, to) => {
        if (from <= to)
          filled.fill(1, row * columns + Math.max(from - 1, 0), row * columns + Math.min(to + 1, columns));
      });
    }
    return { cell, columns, rows, filled };
  }
}
