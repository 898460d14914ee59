/** What a cut path removes. */
import { diagonalOf, type Bounds } from '../../math/box.js';
import { clipPolygon } from '../../math/polygons/clip.js';
import { cross, dot, length, minus, plus, scaled, type Vec3 } from '../../math/vector.js';
import { distanceTo, planeThrough } from '../plane.js';
import { bitsOf, isRemoved, type CapLimit, type Cell, type Removal } from '../removal.js';
import { acrossAxes, inSpace, legsOf, PARALLEL, type CutPath, type Leg } from './cut-path.js';

/** The nearest leg tells, or at a corner both legs together. */
function liesToTheRight(legs: Leg[], point: Vec3): boolean {
  let [least, side] = [Infinity, 0];
  legs.forEach(({ from, to, way, plane }, i) => {
    const [before, past] = [dot(minus(from, point), way), dot(minus(point, to), way)];
    const next = past >= 0 ? legs[i + 1] : i && before >= 0 ? legs[i - 1] : undefined;
    const across = distanceTo(plane, point);
    const distance = Math.hypot(across, next ? Math.max(before, past) : 0);
    if (distance < least) [least, side] = [distance, across + (next ? distanceTo(next.plane, point) : 0)];
  });
  return side < 0;
}

/** The legs' planes part the surroundings of the model into convex regions. Gives a point well inside each. */
function regionsOf({ axis }: CutPath, legs: Leg[], bounds: Bounds): Vec3[] {
  const margin = 4 * diagonalOf(bounds) || 1;
  const [[left, right], [bottom, top]] = acrossAxes(axis).map((k) => [bounds.min[k] - margin, bounds.max[k] + margin]); // prettier-ignore
  let regions = [[inSpace(axis, [left, bottom]), inSpace(axis, [right, bottom]), inSpace(axis, [right, top]), inSpace(axis, [left, top])]]; // prettier-ignore
  for (const { plane } of legs) {
    const noise = 1e-12 * (margin + Math.abs(plane[3]));
    regions = regions.flatMap((region) =>
      [1, -1].flatMap((side) => {
        const distances = region.map((point) => side * distanceTo(plane, point));
        return Math.max(...distances) > noise ? [clipPolygon(region, distances)] : [];
      }),
    );
  }
  return regions.map((region) =>
    region.reduce((sum, point) => plus(sum, point, 1 / region.length), [0, 0, 0]),
  );
}

/**
 * A straight way from a kept point to a removed one crosses some leg from its left to its right. So no kept point lies
 * behind all the planes that a removed one does, and those planes make a cell. Each is widened as far as it can be.
 */
export function cellsOf(path: CutPath, bounds: Bounds, removes: (point: Vec3) => boolean): Cell[] {
  const legs = legsOf(path);
  const planes = legs.map(({ plane }) => plane);
  const [kept, removed]: number[][] = [[], []];
  for (const point of regionsOf(path, legs, bounds)) {
    const behind = bitsOf(planes, (plane) => distanceTo(plane, point) < 0);
    (removes(point) ? removed : kept).push(behind);
  }
  const cells: Cell[] = [];
  // Subsets come first, so that no later cell makes an earlier one needless for its own region.
  for (const behind of removed.sort((a, b) => a - b)) {
    if (isRemoved(cells, behind)) continue;
    let cell = behind;
    for (let i = legs.length; i--;) {
      const wider = cell & ~(1 << i);
      if (wider && !kept.some((other) => isRemoved([wider], other))) cell = wider;
    }
    cells.push(cell);
  }
  return cells;
}

/** For each leg, its ends. */
export function endsOf(path: CutPath): CapLimit[][] {
  const legs = legsOf(path);
  return legs.map(({ from, to, way }, i) =>
    [1, -1].flatMap((side) => {
      const next = path.closed ? legs.at((i - side) % legs.length) : legs[i - side];
      if (!next) return [];
      const seam = length(cross(way, next.way)) < PARALLEL;
      return {
        plane: planeThrough(scaled(way, side), side > 0 ? from : to),
        facing: 0,
        winsTie: false,
        seam,
      };
    }),
  );
}

/** The path must be free of faults. The cells are right in and around `bounds`. */
export function pathRemovalOf(path: CutPath, bounds: Bounds): Removal {
  const legs = legsOf(path);
  return {
    planes: legs.map(({ plane }) => plane),
    cells: cellsOf(path, bounds, (point) => liesToTheRight(legs, point)),
    limits: endsOf(path),
  };
}
