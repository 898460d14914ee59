/** The surface that annotations are laid out on: a screen in CSS pixels, or paper. x runs right, and y down. */
import { rectsOverlap } from '../../math/rect.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import type { Point2, Segment } from './geometry.js';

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
  /** Whether some of the box lies on a cap. It is asked only of boxes within the outline. */
  meetsCap(box: Vec4): boolean;
  /** Lets labels stand between the parts: whether nothing is drawn in a box, and how much of a line runs over something. */
  bare?: { holds(box: Vec4): boolean; covered(segment: Segment): number };
}

const SIDES = 24;
const NORMALS = Array.from({ length: SIDES }, (_, i) => [
  Math.cos((2 * Math.PI * i) / SIDES),
  Math.sin((2 * Math.PI * i) / SIDES),
]);
/** In ems. Text keeps this far from a cap. */
const HATCH_MARGIN = 0.25;

export class Page {
  /** The text and the lines of the dimensions placed so far. */
  readonly boxes: Vec4[] = [];
  readonly lines: Segment[] = [];
  /** How far the model reaches along each of `NORMALS`. */
  private readonly reaches: number[];

  constructor(readonly setup: PageSetup) {
    this.reaches = NORMALS.map(([x, y]) => {
      let most = -Infinity;
      for (const point of setup.outline) most = Math.max(most, x * point[0] + y * point[1]);
      return most;
    });
  }

  /** Whether text may stand there, as far as the page itself goes. */
  holds(box: Vec4, reserved = this.setup.reserved): boolean {
    const { area } = this.setup;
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

  /** Whether the page is known to be bare that far round the box. */
  isBare(box: Vec4, margin: number): boolean {
    return !!this.setup.bare?.holds([box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin]);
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

  /** The corners of a convex line that runs round the model at that distance. */
  ring(distance: number): Point2[] {
    return NORMALS.map(([ax, ay], side) => {
      const next = (side + 1) % SIDES;
      const [bx, by] = NORMALS[next];
      const [a, b] = [this.reaches[side] + distance, this.reaches[next] + distance];
      const turn = ax * by - ay * bx;
      return [(a * by - b * ay) / turn, (ax * b - bx * a) / turn];
    });
  }

  isOnHatch(box: Vec4): boolean {
    if (this.clearance(box) > 0) return false;
    const margin = HATCH_MARGIN * this.setup.em;
    return this.setup.meetsCap([box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin]);
  }

  private beyond(box: Vec4, side: number): number {
    const normal = NORMALS[side];
    return (
      normal[0] * box[normal[0] > 0 ? 0 : 2] + normal[1] * box[normal[1] > 0 ? 1 : 3] - this.reaches[side]
    );
  }
}
