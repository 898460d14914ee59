/** The stepped cut that a plane turns into. */
import { centreOf, type Bounds } from '../../../math/box.js';
import { length, plus, scaled, type Vec3 } from '../../../math/vector.js';
import { acrossAxes, inSpace } from '../../../section/path/cut-path.js';
import type { Axis } from '../../../section/plane-text.js';
import { distanceTo, type Plane } from '../../../section/plane.js';
import { straightPath, withStep, type ChosenLeg } from './path-edits.js';

const AXES: Axis[] = [0, 1, 2];

/**
 * It is swept along the holes. The plane is kept as the first leg, unless all the holes run across it, or there is no
 * plane: then the path goes through the middle and opens toward the viewer.
 */
export function firstPath(
  plane: Plane | undefined,
  centresAlong: (axis: Axis) => Vec3[],
  { bounds, toViewer, up }: { bounds: Bounds; toViewer: Vec3; up: Axis },
): ChosenLeg {
  const slant = (axis: Axis): number => +Math.abs(plane?.[axis] ?? 0).toFixed(6);
  const byFit = AXES.toSorted((a, b) => slant(a) - slant(b) || +(b === up) - +(a === up));
  const mostHoles = (axes: Axis[]): Axis | undefined =>
    axes
      .filter((k) => centresAlong(k).length)
      .sort((a, b) => centresAlong(b).length - centresAlong(a).length)[0];
  const axis = mostHoles(byFit.filter((k) => !slant(k))) ?? mostHoles(byFit) ?? byFit[0];

  let point = centreOf(bounds);
  let normal = plane ? (scaled(plane, 1).with(axis, 0) as Vec3) : null;
  if (plane && normal && length(normal) > 0.5) {
    point = plus(point, plane, -distanceTo(plane, point));
  } else {
    const [front] = acrossAxes(axis).sort((a, b) => Math.abs(toViewer[b]) - Math.abs(toViewer[a]));
    normal = inSpace(front, [0, 0], toViewer[front] < 0 ? 1 : -1);
  }
  const straight = straightPath(axis, normal, point, bounds);
  return withStep(straight, centresAlong(axis), bounds) ?? straight;
}
