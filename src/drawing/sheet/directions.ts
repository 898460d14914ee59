/** From where each of a sheet's views is seen. */
import { centreOf, type Bounds } from '../../math/box.js';
import { cross, dot, length, normalized, plus, scaled, type Vec3 } from '../../math/vector.js';
import type { Cutting } from '../../section/cut.js';
import { legsOf, type CutPath } from '../../section/path/cut-path.js';
import { frameOf, planeThrough, upVector } from '../../section/plane.js';
import { facing, type Projection } from '../view/projection.js';
import { SQUARE } from './cutting-line.js';

/** The second view is from above the first, from below it, or from its left. */
export type Aspect = 'above' | 'below' | 'left';

/** Whether it has a slanted leg. One with right angles alone is a stepped or half section. */
export function isBent(path: CutPath): boolean {
  const [first, ...others] = legsOf(path);
  return others.some(
    ({ way }) => Math.min(Math.abs(dot(way, first.way)), length(cross(way, first.way))) > 1e-3,
  );
}

/** For a model that is not cut. */
export const frontOf = (bounds: Bounds, { upAxis }: Cutting): Projection =>
  facing(frameOf(planeThrough(upAxis === 'y' ? [0, 0, -1] : [0, 1, 0], centreOf(bounds)), bounds, upAxis));

/** It has the first view's origin and one of its axes, so the two line up. */
export function turned(first: Projection, aspect: Aspect): Projection {
  const [right, up, back] = first.axes;
  const axes: Projection['axes'] =
    aspect === 'above'
      ? [right, scaled(back, -1), up]
      : aspect === 'below'
        ? [right, back, scaled(up, -1)]
        : [back, up, scaled(right, -1)];
  return { origin: first.origin, axes, convergence: 0, frame: null, frustum: [] };
}

/** The axis of the model that a direction lies along, or -1. */
export const axisAlong = (direction: Vec3): number =>
  direction.findIndex((value) => Math.abs(value) > 1 - 1e-12);

/** A window is looked into from nearer its axis, or its walls would hide its floor. */
const STEEPER = 1.6;

const facedPlanes = ({ planes, window }: Cutting): Cutting['planes'] => (window ? [window.floor] : planes);

/** Those that show the cut best: along a path's axis, with the most planes edge on, and square to the model. */
export function aspectsFor(first: Projection, cutting: Cutting): Aspect[] {
  const [{ path }, planes] = [cutting, facedPlanes(cutting)];
  const merit = (aspect: Aspect): number => {
    const back = turned(first, aspect).axes[2];
    if (path) return Math.abs(back[path.axis]);
    return 2 * planes.filter((plane) => Math.abs(dot(plane, back)) < SQUARE).length + +(axisAlong(back) >= 0);
  };
  const lead = merit('above') - merit('left');
  return lead > 0 ? ['above'] : lead < 0 ? ['left'] : ['above', 'left'];
}

/** Upright, and from the side on which most is cut away. */
export function obliqueTo(first: Projection, cutting: Cutting): Projection['axes'] {
  const [{ upAxis, window }, planes] = [cutting, facedPlanes(cutting)];
  const [u, v, w] = first.axes;
  const up = upVector(upAxis);
  const open = planes.reduce((sum: Vec3, plane) => plus(sum, plane, -1), [0, 0, 0]);
  const side = (axis: Vec3, usual: number): number =>
    Math.abs(dot(open, axis)) > 0.1 ? Math.sign(dot(open, axis)) : usual;
  const back = normalized(
    plus(
      plus(scaled(w, window ? STEEPER : 1), u, 0.7 * side(u, 1)),
      v,
      0.6 * side(v, dot(w, up) > 0.7 ? -1 : 1),
    ),
  );
  const right = normalized(cross(up, back));
  return [right, cross(back, right), back];
}
