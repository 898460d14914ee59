import { dot, minus, plus, scaled, type Vec3 } from '../math/vector.js';

/** A camera as plain data, in the file's coordinates. `right`, `up` and `back` are its unit axes. */
export interface Viewpoint {
  /** The point that the camera looks at. */
  target: Vec3;
  right: Vec3;
  up: Vec3;
  /** Toward the viewer. */
  back: Vec3;
  /** From the target to the eye. An orthographic view also shows what lies behind the eye. */
  distance: number;
  /** Half the picture's height, measured at the target. */
  halfHeight: number;
  /** Width over height. */
  aspect: number;
  orthographic: boolean;
  /** How far above the middle the target is drawn, in half heights, to keep the model clear of a toolbar. */
  lift?: number;
  /** The same to the right, in half widths. */
  shift?: number;
}

/** The points `origin + t · direction` for `t ≥ start`. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
  start: number;
}

export const eyeOf = (view: Viewpoint): Vec3 => plus(view.target, view.back, view.distance);

/** The place in the picture, from -1 to 1 rightward and upward, and the depth in front of the eye. */
export function projectPoint(view: Viewpoint, point: ArrayLike<number>): Vec3 {
  const offset = minus(point, view.target);
  const depth = view.distance - dot(offset, view.back);
  const half = view.halfHeight * (view.orthographic ? 1 : depth / view.distance);
  return [
    dot(offset, view.right) / (half * view.aspect) + (view.shift ?? 0),
    dot(offset, view.up) / half + (view.lift ?? 0),
    depth,
  ];
}

/** The inverse of `projectPoint`; `t` along the ray is the depth. */
export function rayThrough(view: Viewpoint, x: number, y: number): Ray {
  const across = plus(
    scaled(view.right, (x - (view.shift ?? 0)) * view.halfHeight * view.aspect),
    view.up,
    (y - (view.lift ?? 0)) * view.halfHeight,
  );
  const forward = scaled(view.back, -1);
  return view.orthographic
    ? { origin: plus(eyeOf(view), across), direction: forward, start: -Infinity }
    : { origin: eyeOf(view), direction: plus(forward, across, 1 / view.distance), start: 0 };
}
