/** A plane as a visitor sees it: a direction, and a place along it between the model's two ends. */
import { cornersOf, diagonalOf, type Bounds } from '../../math/box.js';
import { dot, scaled, type Vec3 } from '../../math/vector.js';
import { resolvePlane, type Axis, type AxisPlane } from '../../section/plane-text.js';
import { withoutMinusZero, type Plane } from '../../section/plane.js';

export type Spec = AxisPlane | Plane;

/** The ends of a plane's travel, which run just clear of the model. */
export const LEAST_PERCENT = -1;
export const MOST_PERCENT = 101;

export interface Track {
  /** Null for a tilted plane. */
  axis: Axis | null;
  /** The way in which the place grows. It is the same for a plane and its flipped twin. */
  direction: Vec3;
  /** The side of `direction` that is removed. */
  side: 1 | -1;
  place: number;
  low: number;
  high: number;
  percent: number;
}

export function trackOf(spec: Spec, bounds: Bounds): Track {
  const plane = resolvePlane(spec, bounds);
  const sizes = [0, 1, 2].map((axis) => Math.abs(plane[axis]));
  const main = sizes.indexOf(Math.max(...sizes)) as Axis;
  const side = plane[main] < 0 ? 1 : -1;
  const direction = withoutMinusZero(scaled(plane, -side));
  const places = cornersOf(bounds).map((corner) => dot(corner, direction));
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const place = side * plane[3];
  const percent = high > low ? (100 * (place - low)) / (high - low) : 50;
  return { axis: sizes[main] > 1 - 1e-12 ? main : null, direction, side, place, low, high, percent };
}

export function atPlace({ axis, direction, side }: Track, place: number): Spec {
  return axis === null ? [...scaled(direction, -side), side * place] : { axis, side, place, percent: false };
}

export function atPercent(track: Track, percent: number): Spec {
  const { axis, side, low, high } = track;
  const place = +Math.min(Math.max(percent, LEAST_PERCENT), MOST_PERCENT).toFixed(2);
  return axis === null
    ? atPlace(track, low + ((high - low) * place) / 100)
    : { axis, side, place, percent: true };
}

export const flipped = (spec: Spec): Spec =>
  Array.isArray(spec)
    ? (scaled(spec, -1).concat(-spec[3]) as Plane)
    : { ...spec, side: spec.side > 0 ? -1 : 1 };

/** How many decimals show a length to about this share of the model's size. */
export const decimalsFor = (bounds: Bounds, share: number): number =>
  Math.min(Math.max(Math.ceil(-Math.log10(diagonalOf(bounds) * share)), 0), 20);
