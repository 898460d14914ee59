/** The least window, sunk in a given direction, that clears some blocked sight lines. */
import { clipPolygon } from '../../math/polygons/clip.js';
import { areaOf } from '../../math/polygons/path.js';
import { dot, scaled, type Vec3 } from '../../math/vector.js';
import type { PathPoint } from '../path/cut-path.js';
import { withoutMinusZero } from '../plane.js';
import type { Cover } from './cover.js';
import type { CutWindow } from './cut-window.js';

/** A window may leave this share of the sight lines blocked for its floor to pass through the parts' middle, and else the second. */
const [LOST_FOR_MIDDLE, LOST] = [0.065, 0.045];
/** The outline's sides face in any of this many directions. */
const FACINGS = 24;
/** A corner is cut off where that saves this share of the area. A window that is square to the model looks best with few walls. */
const [LEAST_SAVING, LEAST_SAVING_IF_SQUARE] = [0.03, 0.09];
const MOST_CORNERS = 8;

/** The side of a square as large as the parts look. */
export const apparentSize = ({ lines, pitch }: Cover): number => pitch * Math.sqrt(lines);

export const areaWithin = (points: PathPoint[]): number => areaOf(Float64Array.from(points.flat()));

/** How far along `out` the floor lies. Through the middle of a part, it shows the true section of what is round it. */
function floorLevel(covers: Cover[], out: Vec3, middle: Vec3, margin: number): number {
  const sorted = covers.map(({ blocked }) => Float64Array.from(blocked, ({ far }) => dot(far, out)).sort());
  const losing = (share: number): number =>
    Math.min(
      ...sorted.map(
        (levels, i) =>
          levels[Math.max(Math.floor(share * covers[i].lines) - covers[i].spared, 0)] ?? Infinity,
      ),
    );
  const front = covers
    .flatMap(({ blocked }) => blocked)
    .reduce((most, { onPart }) => Math.max(most, dot(onPart, out)), -Infinity);
  if (losing(0) - margin > front) return losing(0) - margin;
  return dot(middle, out) < losing(LOST_FOR_MIDDLE) ? dot(middle, out) : losing(LOST) - margin / 10;
}

/** A rectangle round the points, less its emptiest corners. It runs counter-clockwise. */
function outlineAround(points: PathPoint[], margin: number, saving: number): PathPoint[] {
  const sides = Array.from({ length: FACINGS }, (_, i) => {
    const [x, y] = [Math.cos, Math.sin].map((f) => +f((2 * Math.PI * i) / FACINGS).toFixed(12));
    const reach = points.reduce((most, point) => Math.max(most, x * point[0] + y * point[1]), -Infinity);
    return { x, y, reach: reach + margin };
  });
  const [right, top, left, bottom] = [0, 1, 2, 3].map((k) => sides[(k * FACINGS) / 4].reach);
  let outline: PathPoint[] = [[-left, -bottom], [right, -bottom], [right, top], [-left, top]]; // prettier-ignore
  for (let round = 0; round < MOST_CORNERS; round++) {
    let [best, least] = [outline, (1 - saving) * areaWithin(outline)];
    for (const { x, y, reach } of sides) {
      // A side that passes next to a corner goes through it, or it would leave a sliver of a wall.
      const distances = outline.map(([u, v]) => reach - x * u - y * v);
      const clipped = clipPolygon(
        outline,
        distances.map((distance) => (Math.abs(distance) < margin / 2 ? 0 : distance)),
      );
      // Of equal corners the first is taken, whatever the rounding.
      if (areaWithin(clipped) < least) [best, least] = [clipped, (1 - 1e-9) * areaWithin(clipped)];
    }
    if (best === outline) break;
    outline = best;
  }
  return outline;
}

/** The axes are right, up and out of the window. The first cover has some line blocked. `middle` is that of the parts, and `room` is left round them, as a share of their size. The outline also takes in the points `held`. */
export function fitWindow(
  covers: Cover[],
  [u, v, out]: Vec3[],
  middle: Vec3,
  room: number,
  held: Vec3[] = [],
): CutWindow {
  const margin = room * apparentSize(covers[0]) + covers[0].pitch;
  const ends = covers.flatMap(({ blocked }) => blocked.flatMap(({ near, far }) => [near, far]));
  const points = ends.concat(held).map((point): PathPoint => [dot(point, u), dot(point, v)]);
  const corners = outlineAround(
    points,
    margin,
    out.some((value) => Math.abs(value) === 1) ? LEAST_SAVING_IF_SQUARE : LEAST_SAVING,
  );
  return {
    floor: withoutMinusZero([...scaled(out, -1), floorLevel(covers, out, middle, margin)]),
    axes: [u, v],
    outline: { axis: 2, points: [...corners, corners[0]], closed: true },
  };
}
