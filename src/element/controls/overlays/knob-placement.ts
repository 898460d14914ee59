/** Where a knob lies in the picture, and how a drag moves it. Points are in the plane attribute's space. */
import { length, plus, type Vec3 } from '../../../math/vector.js';
import { projectPoint } from '../../../section/viewpoint.js';
import type { Point } from '../../canvas/page-transform.js';
import { directionInFile } from '../../../figure/plane-space.js';
import type { Context } from '../context.js';
import { clearPointNear } from './clear-point.js';

/** A knob that travels nearly along the line of sight follows an upward drag, at this share of its full speed. */
const FORESHORTENED = 0.25;

export const pointOf = ({ modelView, space, size, view }: Context, point: Vec3): Point =>
  modelView.project(plus(space.origin, directionInFile(space, point)), size, view);

export const depthOf = ({ space, view }: Context, point: Vec3): number =>
  view.orthographic
    ? view.distance
    : projectPoint(view, plus(space.origin, directionInFile(space, point)))[2];

/** The knob's travel on the screen for one unit, in pixels. */
export function travelOf(context: Context, at: Vec3, perUnit: Vec3): Point {
  const { view, size } = context;
  const [from, to] = [at, plus(at, perUnit)].map((point) => pointOf(context, point));
  const full = (length(perUnit) * size.height * view.distance) / (2 * view.halfHeight * depthOf(context, at));
  const travel = { x: to.x - from.x, y: to.y - from.y };
  return Math.hypot(travel.x, travel.y) > FORESHORTENED * full ? travel : { x: 0, y: -full };
}

export const knobPointOf = (context: Context, at: Vec3): Point =>
  clearPointNear(context, pointOf(context, at));

/** How many units of travel a pointer's move comes to. */
export const amountAlong = (travel: Point, from: Point, to: Point): number =>
  ((to.x - from.x) * travel.x + (to.y - from.y) * travel.y) / (travel.x ** 2 + travel.y ** 2);
