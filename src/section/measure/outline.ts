/** Questions about the true outline of a cut, near one point. */
import { angleAt, distanceBetween, pointOnCircle, type Point } from '../../math/circle-fit.js';
import { norm, windingAt } from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import type { PartCut } from '../cut.js';
import { curvesOfLoop, isCircle, noiseOfPart, type Arc, type Curve } from './curves.js';

/** The place on a part's outline that is nearest to some point. */
export interface Foot {
  cut: PartCut;
  curve: Curve;
  /** How far along the curve, from 0 to 1. */
  share: number;
  distance: number;
}

/** A true curve may bulge past the box of its facets by this share of the box. */
const BULGE = 0.02;

export const distanceToRect = (box: Vec4, [u, v]: Point): number =>
  norm(Math.max(0, box[0] - u, u - box[2]), Math.max(0, box[1] - v, v - box[3]));

const marginOf = (box: Vec4): number => BULGE * (box[2] - box[0] + box[3] - box[1]);

/** No curve of the loops in the box is nearer. */
const leastDistance = (box: Vec4, point: Point): number => distanceToRect(box, point) - marginOf(box);

/** Above 1 where the arc does not reach that direction. */
function shareOfArc({ center, start, sweep }: Arc, point: Point): number {
  const turns = ((angleAt(center, point) - start) * Math.sign(sweep)) / (2 * Math.PI);
  return ((turns - Math.floor(turns)) * 2 * Math.PI) / Math.abs(sweep);
}

function pointAlong(curve: Curve, share: number): Point {
  if (curve.kind === 'arc') return pointOnCircle(curve, curve.start + share * curve.sweep);
  const { from, to } = curve;
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

function nearestShare(curve: Curve, point: Point): number {
  if (curve.kind === 'arc') {
    const share = shareOfArc(curve, point);
    if (share <= 1) return share;
    return +(distanceBetween(pointAlong(curve, 1), point) < distanceBetween(pointAlong(curve, 0), point));
  }
  const { from, to } = curve;
  const [du, dv] = [to[0] - from[0], to[1] - from[1]];
  return Math.max(
    0,
    Math.min(1, ((point[0] - from[0]) * du + (point[1] - from[1]) * dv) / (du * du + dv * dv) || 0),
  );
}

/** Of unit length, into the material. */
function normalAt(curve: Curve, share: number): Point {
  const heading =
    curve.kind === 'line'
      ? angleAt(curve.from, curve.to)
      : curve.start + share * curve.sweep + (Math.sign(curve.sweep) * Math.PI) / 2;
  return [-Math.sin(heading), Math.cos(heading)];
}

/** Each with a bound on its distance, nearest first. */
function byDistance<T>(items: T[], distanceOf: (item: T) => number): [T, number, number][] {
  return items.map((item, i): [T, number, number] => [item, distanceOf(item), i]).sort((a, b) => a[1] - b[1]);
}

function footOn(model: Model, cut: PartCut, point: Point, reach: number, kind?: Curve['kind']): Foot | null {
  let foot: Foot | null = null;
  for (const [, least, index] of byDistance(cut.loops, (loop) => leastDistance(rectOf([loop]), point))) {
    if (least > reach) break;
    for (const curve of curvesOfLoop(model, cut, index)) {
      if (kind && curve.kind !== kind) continue;
      const share = nearestShare(curve, point);
      const distance = distanceBetween(pointAlong(curve, share), point);
      if (distance < reach) foot = { cut, curve, share, distance: (reach = distance) };
    }
  }
  return foot;
}

function holds({ cut, curve, share }: Foot, point: Point): boolean {
  if (curve.kind === 'line' || (!isCircle(curve) && share % 1 === 0))
    return windingAt(cut.loops, ...point) !== 0;
  return distanceBetween(curve.center, point) < curve.radius === curve.sweep > 0;
}

/** The nearest curve, or the nearest of one kind. Of parts that share it, the one that holds the point is taken. */
export function nearestOutline(
  model: Model,
  cuts: PartCut[],
  point: Point,
  kind?: Curve['kind'],
): Foot | null {
  const feet: Foot[] = [];
  let reach = Infinity;
  for (const [cut, least] of byDistance(cuts, ({ box }) => leastDistance(box, point))) {
    if (least > reach) break;
    const foot = footOn(model, cut, point, least > 0 ? reach : Infinity, kind);
    if (!foot) continue;
    feet.push(foot);
    reach = Math.min(reach, foot.distance);
  }
  const [nearest] = feet.sort((a, b) => a.distance - b.distance);
  if (!nearest) return null;
  const slackOf = ({ cut, curve }: Foot): number =>
    noiseOfPart(model, cut.part) + (curve.kind === 'arc' ? curve.sag : 0);
  // Diameters are told apart more finely: a pin's own is wanted in its clearance hole.
  const isShared = (foot: Foot): boolean =>
    foot.distance <=
    nearest.distance + (kind ? 2 * noiseOfPart(model, foot.cut.part) : slackOf(foot) + slackOf(nearest));
  return feet.find((foot) => isShared(foot) && holds(foot, point)) ?? nearest;
}

/** How far along the ray it leaves the material through the curve, or Infinity. */
function exitThrough(curve: Curve, from: Point, [du, dv]: Point): number {
  if (curve.kind === 'line') {
    const [a, b] = [curve.from, curve.to].map(([u, v]) => (v - from[1]) * du - (u - from[0]) * dv);
    if (!(a <= 0 && b >= 0 && a < b)) return Infinity;
    const [u, v] = pointAlong(curve, a / (a - b));
    return (u - from[0]) * du + (v - from[1]) * dv;
  }
  const [u, v] = [curve.center[0] - from[0], curve.center[1] - from[1]];
  const t = u * du + v * dv + Math.sign(curve.sweep) * Math.sqrt(curve.radius ** 2 - (u * dv - v * du) ** 2);
  // Neighbours meet only to within rounding, and no ray may slip between them.
  const widened = { ...curve, start: curve.start - 1e-3 * curve.sweep, sweep: 1.002 * curve.sweep };
  return shareOfArc(widened, [from[0] + t * du, from[1] + t * dv]) <= 1 ? t : Infinity;
}

/** From the foot, square to the outline, to where the part's material ends. */
export function acrossMaterial(model: Model, { cut, curve, share }: Foot): [Point, Point] | null {
  // From a corner itself, the way would run along the next side.
  if (!isCircle(curve)) share = Math.max(1e-4, Math.min(1 - 1e-4, share));
  const [from, normal] = [pointAlong(curve, share), normalAt(curve, share)];
  let nearest = Infinity;
  for (const [, least, index] of byDistance(cut.loops, (loop) => leastDistance(rectOf([loop]), from))) {
    if (least > nearest) break;
    for (const other of curvesOfLoop(model, cut, index)) {
      const t = exitThrough(other, from, normal);
      if (t > 0 && t < nearest) nearest = t;
    }
  }
  return nearest < Infinity ? [from, [from[0] + nearest * normal[0], from[1] + nearest * normal[1]]] : null;
}
