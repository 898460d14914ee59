/** What a visitor's edits make of a path. None gives one that crosses itself or has too many legs. */
import { diagonalOf, type Bounds } from '../../../math/box.js';
import { cross, dot, length, minus, normalized, plus, scaled, type Vec3 } from '../../../math/vector.js';
import {
  acrossAxes,
  faultOf,
  inSpace,
  legsOf,
  MAX_LEGS,
  type CutPath,
  type Leg,
  type PathPoint,
} from '../../../section/path/cut-path.js';
import { resolvePath, type PathSpec } from '../../../section/path/path-text.js';
import type { Axis } from '../../../section/plane-text.js';
import { decimalsFor } from '../plane-edits.js';
import { centresBeside, legTrackOf, placeAt, SAME_PLACE } from './leg-track.js';

/** A path and its chosen leg, whose number changes as steps before it come and go. */
export interface ChosenLeg {
  path: CutPath;
  leg: number;
}

type Stretch = Pick<Leg, 'from' | 'to' | 'way'>;

/** Legs at a smaller angle would meet far away, so a step joins them. */
const LEAST_SINE = 0.1;
const STEP_PERCENTS = [15, -15, 5, -5, 1, -1];
/** How many places a blocked slide tries on its way back. */
const MOST_RETREATS = 200;

/** Lengthens or shortens the stretches until they meet. Null where that gives a faulty path or uses up the chosen one. */
function joined(axis: Axis, given: Stretch[], chosen: number, bounds: Bounds): ChosenLeg | null {
  const size = diagonalOf(bounds);
  const stretches = given.map((stretch) => ({ ...stretch }));
  const same = (a: Vec3, b: Vec3): boolean => length(minus(a, b)) <= 1e-8 * size;
  const runsOn = ({ from, to, way }: Stretch): boolean => dot(minus(to, from), way) > SAME_PLACE * size;
  stretches.slice(1).forEach((next, i) => {
    const last = stretches[i];
    const sine = cross(last.way, next.way)[axis];
    if (same(last.to, next.from) || Math.abs(sine) < LEAST_SINE) return;
    last.to = next.from = plus(last.to, last.way, cross(minus(next.from, last.to), next.way)[axis] / sine);
  });
  // The outer legs have no end, so their outer points give way.
  const [first, last] = [stretches[0], stretches.at(-1)!];
  if (!runsOn(first)) first.from = plus(first.to, first.way, -size / 10);
  if (!runsOn(last)) last.to = plus(last.from, last.way, size / 10);
  if (!runsOn(stretches[chosen])) return null;

  const corners: Vec3[] = [];
  let leg = 0;
  stretches.forEach(({ from, to }, i) => {
    for (const point of [from, to]) if (!corners.length || !same(point, corners.at(-1)!)) corners.push(point);
    if (i === chosen) leg = corners.length - 2;
  });
  const decimals = decimalsFor(bounds, 1e-11);
  const points = corners.map((point) => acrossAxes(axis).map((k) => +point[k].toFixed(decimals) + 0) as PathPoint); // prettier-ignore
  const path = { axis, points };
  return points.length > MAX_LEGS + 1 || faultOf(path) ? null : { path, leg };
}

function movedTo({ path, leg }: ChosenLeg, place: number, bounds: Bounds): ChosenLeg | null {
  const { direction, place: now } = legTrackOf(path, leg, bounds);
  const legs: Stretch[] = legsOf(path);
  // A step too low to see would still count as a leg.
  const level = [legs[leg - 1]?.from, legs[leg + 1]?.to]
    .map((point) => (point ? dot(point, direction) : NaN))
    .find((other) => Math.abs(other - place) < SAME_PLACE * diagonalOf(bounds));
  const [from, to] = [legs[leg].from, legs[leg].to].map((point) => plus(point, direction, (level ?? place) - now)); // prettier-ignore
  return joined(path.axis, legs.with(leg, { ...legs[leg], from, to }), leg, bounds);
}

/** The leg keeps its direction, and its corners run along its neighbours. It stops short of what is in its way. */
export function slid(chosen: ChosenLeg, place: number, bounds: Bounds): ChosenLeg {
  const track = legTrackOf(chosen.path, chosen.leg, bounds);
  const distance = place - track.place;
  const count = Math.min(Math.ceil(Math.abs(distance) / track.stride), MOST_RETREATS);
  for (let i = count; i > 0; i--) {
    const moved = movedTo(chosen, i === count ? place : track.place + (distance * i) / count, bounds);
    if (moved) return moved;
  }
  return chosen;
}

/** Sets off the leg's second half, onto the centre of a hole if there is one, and chooses it. Null where there is no room. */
export function withStep({ path, leg }: ChosenLeg, centres: Vec3[], bounds: Bounds): ChosenLeg | null {
  const { span, way } = legTrackOf(path, leg, bounds);
  const legs: Stretch[] = legsOf(path);
  const { from, to } = legs[leg];
  const middle = +((span[0] + span[1]) / 2).toFixed(decimalsFor(bounds, 1e-5));
  const corner = plus(from, way, middle - dot(from, way));
  const halves = legs.toSpliced(leg, 1, { from, to: corner, way }, { from: corner, to, way });
  const split = joined(path.axis, halves, leg + 1, bounds);
  if (!split) return null;
  const track = legTrackOf(split.path, split.leg, bounds);
  const inward = track.percent > 50 ? -1 : 1;
  const places = [
    ...centresBeside(track, centres, track.place)
      .filter((centre) => dot(centre, way) > middle + track.stride)
      .map((centre) => dot(centre, track.direction)),
    ...STEP_PERCENTS.map((percent) => placeAt(track, track.percent + inward * percent, bounds)),
  ];
  for (const place of places) {
    const moved = Math.abs(place - track.place) > track.stride / 2 && movedTo(split, place, bounds);
    if (moved && moved.path.points.length > split.path.points.length) return moved;
  }
  return null;
}

/** Takes out the leg with the step that leads to it, or failing that the nearest thing. Null where nothing can go. */
export function withoutStep({ path, leg }: ChosenLeg, bounds: Bounds): ChosenLeg | null {
  const legs = legsOf(path);
  const inLine = (i: number): boolean => !!legs[i - 1] && !!legs[i] && dot(legs[i - 1].way, legs[i].way) > 1 - 1e-12; // prettier-ignore
  // A step that has been slid flat is only a point.
  const flat = [leg, leg + 1].find(inLine);
  if (flat) return { path: { ...path, points: path.points.toSpliced(flat, 1) }, leg: flat - 1 };
  for (const [start, count] of [
    [leg - 1, 2],
    [leg, 2],
    [leg, 1],
  ]) {
    // prettier-ignore
    if (start < 0 || start + count > legs.length || count === legs.length) continue;
    const rest = joined(path.axis, legs.toSpliced(start, count), Math.max(start - 1, 0), bounds);
    if (rest && rest.path.points.length < path.points.length) return rest;
  }
  return null;
}

/** Walking the other way removes the other side. */
export const reversed = ({ path, leg }: ChosenLeg): ChosenLeg => ({
  path: { ...path, points: path.points.toReversed() },
  leg: path.points.length - 2 - leg,
});

/** One leg across the model, through the point, that keeps the side that the normal points to. */
export function straightPath(axis: Axis, normal: Vec3, point: Vec3, bounds: Bounds): ChosenLeg {
  const way = normalized(cross(normal, inSpace(axis, [0, 0], 1)));
  const at = (base: Vec3, along: number): PathPoint => acrossAxes(axis).map((k) => +(base[k] + along * way[k]).toPrecision(12) + 0) as PathPoint; // prettier-ignore
  const size = diagonalOf(bounds);
  const { span } = legTrackOf({ axis, points: [at(point, 0), at(point, size)] }, 0, bounds);
  const base = minus(point, scaled(way, dot(point, way)));
  const ends = span[1] - span[0] > size / 1000 ? span : [span[0] - size, span[1] + size];
  return {
    path: { axis, points: ends.map((end) => at(base, +end.toFixed(decimalsFor(bounds, 1e-5)))) },
    leg: 0,
  };
}

/** A coordinate that the page wrote as a percentage stays one, as long as it has not moved. */
export function specOf({ axis, points }: CutPath, before: PathSpec | undefined, bounds: Bounds): PathSpec {
  const written = (before?.axis === axis ? before.points : []).map((point) => ({
    point,
    places: resolvePath({ axis, points: [point] }, bounds).points[0],
  }));
  const noise = 1e-10 * diagonalOf(bounds);
  const coordinate = (place: number, k: number): PathSpec['points'][0][0] =>
    written.find(({ places }) => Math.abs(places[k] - place) <= noise)?.point[k] ?? { place, percent: false };
  return { axis, points: points.map(([a, b]) => [coordinate(a, 0), coordinate(b, 1)]) };
}
