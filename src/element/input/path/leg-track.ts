/** A leg of a path as a visitor sees it: a place between the model's two ends, and a stretch that lies in the model. */
import { cornersOf, diagonalOf, type Bounds } from '../../../math/box.js';
import { dot, scaled, type Vec3 } from '../../../math/vector.js';
import { legsOf, type CutPath } from '../../../section/path/cut-path.js';
import { decimalsFor, LEAST_PERCENT, MOST_PERCENT } from '../plane-edits.js';

export interface LegTrack {
  /** The way in which the place grows. It is the same when the path is flipped. */
  direction: Vec3;
  place: number;
  low: number;
  /** One percent of the model, as a length. */
  stride: number;
  percent: number;
  way: Vec3;
  /** Where the leg begins and ends along `way`, within the model if it comes there. */
  span: [number, number];
}

/** Places that differ by less than this share of the model's size are one. Centres of holes are no more exact. */
export const SAME_PLACE = 2e-5;

function rangeAlong(bounds: Bounds, direction: Vec3): [number, number] {
  const places = cornersOf(bounds).map((corner) => dot(corner, direction));
  return [Math.min(...places), Math.max(...places)];
}

export function legTrackOf(path: CutPath, index: number, bounds: Bounds): LegTrack {
  const legs = legsOf(path);
  const { from, to, way, plane } = legs[index];
  const normal = scaled(plane, 1);
  // At 45°, rounding must not decide which coordinate leads.
  const direction = scaled(normal, Math.sign(normal.find((value) => Math.abs(value) > 0.7)!));
  const [low, high] = rangeAlong(bounds, direction);
  const stride = (high - low || diagonalOf(bounds) || 1) / 100;
  const place = dot(from, direction);
  const [first, last] = rangeAlong(bounds, way);
  const start = index ? Math.max(dot(from, way), first) : first;
  const end = index < legs.length - 1 ? Math.min(dot(to, way), last) : last;
  const span: LegTrack['span'] = start < end ? [start, end] : [dot(from, way), dot(to, way)];
  return { direction, place, low, stride, percent: (place - low) / stride, way, span };
}

export const clampedPercent = (percent: number): number =>
  Math.min(Math.max(percent, LEAST_PERCENT), MOST_PERCENT);

/** Rounded, so that the attribute stays readable. */
export const placeAt = ({ low, stride }: LegTrack, percent: number, bounds: Bounds): number =>
  +(low + stride * clampedPercent(percent)).toFixed(decimalsFor(bounds, Math.min(1e-4, stride / diagonalOf(bounds) / 20))); // prettier-ignore

/** The centres that the leg can be slid onto, nearest to `place` first. */
export function centresBeside(track: LegTrack, centres: Vec3[], place: number): Vec3[] {
  const { direction, way, span, stride } = track;
  const distance = (centre: Vec3): number => Math.abs(dot(centre, direction) - place);
  // A half section's corner lies on the centre itself.
  return centres
    .filter((centre) => dot(centre, way) > span[0] - stride / 10 && dot(centre, way) < span[1] + stride / 10)
    .sort((a, b) => distance(a) - distance(b));
}

/** The nearest centre's place if that is within reach, or else the place itself. */
export function snapped(track: LegTrack, centres: Vec3[], place: number, reach: number): number {
  const [nearest] = centresBeside(track, centres, place).map((centre) => dot(centre, track.direction));
  return Math.abs(nearest - place) <= reach ? nearest : place;
}

/** Where a key takes the leg: it stops at the first centre on its way, but not at the one that it is on. */
export function nudged(track: LegTrack, centres: Vec3[], percent: number, bounds: Bounds): number {
  const goal = placeAt(track, track.percent + percent, bounds);
  const ahead = (place: number): number => (place - track.place) * Math.sign(goal - track.place);
  const stop = centresBeside(track, centres, track.place)
    .map((centre) => dot(centre, track.direction))
    .find((place) => ahead(place) > SAME_PLACE * diagonalOf(bounds) && ahead(place) <= ahead(goal));
  return stop ?? goal;
}
