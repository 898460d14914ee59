/** The cut on the way from one step to the next. Planes sweep where they can; else one cut closes and the other opens. */
import { centreOf, cornersOf, diagonalOf, type Bounds } from '../../math/box.js';
import { emptyRect, growRect } from '../../math/rect.js';
import { dot, lerp, normalized, plus, type Vec3 } from '../../math/vector.js';
import {
  acrossAxes,
  faultOf,
  inSpace,
  legsOf,
  PARALLEL,
  type CutPath,
  type PathPoint,
} from '../../section/path/cut-path.js';
import { distanceTo, MAX_PLANES, type Plane } from '../../section/plane.js';
import type { ClipMode } from '../../section/removal.js';
import type { CutWindow } from '../../section/window/cut-window.js';
import { mix } from '../parsers.js';

/** In the file's coordinates. With a path or a window there are no planes. */
export interface Cut {
  planes: Plane[];
  clipMode: ClipMode;
  path?: CutPath;
  window?: CutWindow;
}

export interface CutWay {
  at(share: number): Cut;
  /** The model is whole in the middle of it. */
  closes: boolean;
}

/** A plane turns into another up to a little more than a right angle away. */
const LEAST_COSINE = -0.1;
/** How far clear of the model a cut begins and ends, as a share of its diagonal. */
const CLEARANCE = 0.002;
/** A path that changes its shape is checked at this many places for crossing itself. */
const SAMPLES = 16;

const isEmpty = ({ planes, path, window }: Cut): boolean => !planes.length && !path && !window;

/** Moved along its normal until it keeps all of the model, or with `side` -1 none of it. */
function cleared(plane: Plane, bounds: Bounds, side = 1): Plane {
  const behind = Math.max(...cornersOf(bounds).map((corner) => -side * distanceTo(plane, corner)));
  return plane.with(3, plane[3] + side * Math.max(behind + CLEARANCE * diagonalOf(bounds), 0)) as Plane;
}

/** Its distance from the model's middle changes evenly, so it stays within the model as it turns. */
function planeBetween(from: Plane, to: Plane, share: number, centre: Vec3): Plane {
  const normal = normalized(lerp(from, to, share));
  return [...normal, mix(distanceTo(from, centre), distanceTo(to, centre), share) - dot(normal, centre)];
}

function sweep(pairs: [Plane, Plane][], clipMode: ClipMode, bounds: Bounds): CutWay {
  const centre = centreOf(bounds);
  return {
    at: (share) => ({ clipMode, planes: pairs.map(([from, to]) => planeBetween(from, to, share, centre)) }),
    closes: false,
  };
}

function pathSweep(from: CutPath, to: CutPath): CutWay {
  const pointsAt = (share: number): PathPoint[] =>
    from.points.map((point, i) => point.map((value, k) => mix(value, to.points[i][k], share)) as PathPoint);
  return {
    at: (share) => ({ planes: [], clipMode: 'union', path: { ...from, points: pointsAt(share) } }),
    closes: false,
  };
}

/** Moved toward what it removes, until that lies beyond the model. */
function clearedPath(path: CutPath, bounds: Bounds): CutPath {
  const legs = legsOf(path);
  const ends = [legs[0].plane, legs.at(-1)!.plane];
  const sum = plus(ends[0], ends[1]);
  // The two sides of a slot face each other, and it is drawn out by its floor.
  const kept = normalized(dot(sum, sum) > 0.01 ? sum : legs[legs.length >> 1].plane);
  const corners = cornersOf(bounds);
  const farthest = Math.max(...corners.map((corner) => -dot(kept, corner)));
  const shift =
    CLEARANCE * diagonalOf(bounds) +
    Math.max(
      0,
      ...path.points.map((point) => farthest + dot(kept, inSpace(path.axis, point))),
      ...ends.map((end) => (dot(end, kept) > 0.1 ? (cleared(end, bounds)[3] - end[3]) / dot(end, kept) : 0)),
    );
  const across = acrossAxes(path.axis);
  return {
    ...path,
    points: path.points.map((point) => point.map((value, k) => value - shift * kept[across[k]]) as PathPoint),
  };
}

/** Its outline goes the given way, while its floor moves along its normal to where `floor` is. */
function windowSweep(window: CutWindow, way: CutWay, floor = window.floor): CutWay {
  return {
    at(share) {
      const { path: outline, ...rest } = way.at(share);
      const moved = floor.with(3, mix(window.floor[3], floor[3], share)) as Plane;
      // An outline that has shrunk to a point cuts nothing.
      return faultOf(outline!) ? rest : { ...rest, window: { ...window, floor: moved, outline: outline! } };
    },
    closes: false,
  };
}

/** Shrunk to its middle. */
function shrunk(outline: CutPath): CutPath {
  const [left, bottom, right, top] = growRect(emptyRect(), outline.points.flat());
  return { ...outline, points: outline.points.map(() => [(left + right) / 2, (bottom + top) / 2]) };
}

/** From the cut to the whole model. */
const closing = ({ planes, clipMode, path, window }: Cut, bounds: Bounds): CutWay =>
  window
    ? windowSweep(window, pathSweep(window.outline, shrunk(window.outline)))
    : path
      ? pathSweep(path, clearedPath(path, bounds))
      : sweep(
          planes.map((plane) => [plane, cleared(plane, bounds)]),
          clipMode,
          bounds,
        );

function naturalPathWay(from: CutPath, to: CutPath): CutWay | null {
  if (from.axis !== to.axis || from.points.length !== to.points.length) return null;
  const ways = legsOf(to).map(({ way }) => way);
  if (legsOf(from).some(({ way }, i) => dot(way, ways[i]) < LEAST_COSINE)) return null;
  const way = pathSweep(from, to);
  for (let i = 1; i < SAMPLES; i++) if (faultOf(way.at(i / SAMPLES).path!)) return null;
  return way;
}

function naturalWindowWay(from: CutWindow, to: CutWindow): CutWay | null {
  const isAlike =
    dot(from.floor, to.floor) > 1 - PARALLEL && `${from.axes} ${from.through}` === `${to.axes} ${to.through}`;
  const way = isAlike && naturalPathWay(from.outline, to.outline);
  return way ? windowSweep(from, way, to.floor) : null;
}

function naturalPlaneWay(from: Cut, to: Cut, bounds: Bounds): CutWay | null {
  if (from.planes.length > 1 && to.planes.length > 1 && from.clipMode !== to.clipMode) return null;
  const { clipMode } = from.planes.length > 1 ? from : to;
  const [left, coming] = [new Set(from.planes), new Set(to.planes)];
  const nearestFirst = from.planes
    .flatMap((a) => to.planes.map((b): [Plane, Plane] => [a, b]))
    .filter(([a, b]) => dot(a, b) >= LEAST_COSINE)
    .sort((one, other) => dot(...other) - dot(...one));
  const matched = nearestFirst.filter(
    ([a, b]) => left.has(a) && coming.has(b) && left.delete(a) && coming.delete(b),
  );
  if (!matched.length || matched.length + left.size + coming.size > MAX_PLANES) return null;
  // A plane that has no partner comes from where it changes nothing.
  const idle = (plane: Plane): Plane => cleared(plane, bounds, clipMode === 'union' ? 1 : -1);
  const pairs: [Plane, Plane][] = [
    ...to.planes.map(
      (plane) => matched.find(([, b]) => b === plane) ?? ([idle(plane), plane] as [Plane, Plane]),
    ),
    ...[...left].map((plane): [Plane, Plane] => [plane, idle(plane)]),
  ];
  return sweep(pairs, clipMode, bounds);
}

export function cutWay(from: Cut, to: Cut, bounds: Bounds): CutWay {
  const natural =
    from.window && to.window
      ? naturalWindowWay(from.window, to.window)
      : from.path && to.path
        ? naturalPathWay(from.path, to.path)
        : naturalPlaneWay(from, to, bounds);
  if (natural) return natural;
  const [close, open] = [closing(from, bounds), closing(to, bounds)];
  if (isEmpty(to)) return close;
  if (isEmpty(from)) return { at: (share) => open.at(1 - share), closes: false };
  return { at: (share) => (share < 0.5 ? close.at(2 * share) : open.at(2 - 2 * share)), closes: true };
}
