/** How one cutting plane lies in the picture. */
import { dot, minus, plus, scaled, type Vec3 } from '../../math/vector.js';
import { pointInFrame, type Plane, type PlaneFrame } from '../../section/plane.js';
import {
  directionInView,
  planeInView,
  pointInView,
  project,
  projectPlane,
  type Projection,
} from './projection.js';

export type Point = [number, number];

export class CapView {
  /** Projected, and positive on the side where the eye is. */
  readonly plane: Plane;
  /** 1 where the eye is on the side that was cut away, -1 where it is on the other, and 0 where it is in the plane. */
  readonly side: number;
  private readonly frame: PlaneFrame;

  constructor(
    private readonly projection: Projection,
    private readonly source: PlaneFrame,
  ) {
    const { plane, origin, u, v } = source;
    this.frame = {
      plane: planeInView(projection, plane),
      origin: pointInView(projection, origin),
      u: directionInView(projection, u),
      v: directionInView(projection, v),
    };
    const projected = projectPlane(projection, this.frame.plane);
    this.side = Math.abs(projected[2]) < 1e-6 ? 0 : -Math.sign(projected[2]);
    this.plane = projected.map((value) => -this.side * value) as Plane;
  }

  /** Whether both are of one cut, and an exploded view has left them in one plane. */
  liesWith(other: CapView, tolerance: number): boolean {
    return other.source === this.source && Math.abs(other.frame.plane[3] - this.frame.plane[3]) <= tolerance;
  }

  /** The points u, v, u, v, … in view space. */
  inView(path: ArrayLike<number>): Vec3[] {
    return Array.from({ length: path.length / 2 }, (_, i) =>
      pointInFrame(this.frame, path[2 * i], path[2 * i + 1]),
    );
  }

  isAhead(u: number, v: number): boolean {
    return pointInFrame(this.frame, u, v)[2] * this.projection.convergence < 1;
  }

  toPicture(u: number, v: number): Point {
    const [x, y] = project(this.projection, pointInFrame(this.frame, u, v));
    return [x, y];
  }

  toPlane(x: number, y: number): Point {
    const [a, b, c, d] = this.plane;
    const z = -(a * x + b * y + d) / c;
    const offset = minus(scaled([x, y, z], 1 / (1 + z * this.projection.convergence)), this.frame.origin);
    return [dot(offset, this.frame.u), dot(offset, this.frame.v)];
  }

  /** What a small step in the plane, taken near `place`, becomes in the picture. */
  stepInPicture(place: Point, [du, dv]: Point): Point {
    const { convergence } = this.projection;
    const point = pointInFrame(this.frame, ...place);
    const step = plus(scaled(this.frame.u, du), this.frame.v, dv);
    const magnification = 1 / (1 - point[2] * convergence);
    const [x, y] = scaled(plus(step, point, step[2] * convergence * magnification), magnification);
    return [x, y];
  }
}
