/** What the planes and the picture's frame leave of segments and polygons, in view space. */
import type { Interval } from '../../math/intervals.js';
import { clipInterval, clipPolygon } from '../../math/polygons/clip.js';
import type { Vec3 } from '../../math/vector.js';
import { distanceTo, type Plane } from '../../section/plane.js';
import { bitsOf, isRemoved, type Cell } from '../../section/removal.js';

/** What is kept: inside the frustum, and not cut away by the planes. */
export interface ClipVolume {
  planes: Plane[];
  cells: Cell[];
  /** A point this near to one of `planes` lies in it. */
  tolerance: number;
  frustum: Plane[];
}

function snappedDistance(plane: Plane, point: Vec3, tolerance: number): number {
  const distance = distanceTo(plane, point);
  return Math.abs(distance) > tolerance ? distance : 0;
}

const planesOf = (cell: Cell, planes: Plane[]): Plane[] => planes.filter((_, i) => cell & (1 << i));

/** An edge that lies in a plane stays only if a face beside it does; `apexes` gives those faces' far corners. */
export function clipEdge(a: Vec3, b: Vec3, volume: ClipVolume, apexes: () => Vec3[]): Interval[] {
  const { planes, cells, tolerance, frustum } = volume;
  const framed: Interval = [0, 1];
  for (const plane of frustum) clipInterval(framed, distanceTo(plane, a), distanceTo(plane, b));
  let kept = [framed];
  for (const cell of cells) {
    const removed: Interval = [0, 1];
    for (const plane of planesOf(cell, planes)) {
      let start = snappedDistance(plane, a, tolerance);
      let end = snappedDistance(plane, b, tolerance);
      if (!start && !end) start = end = apexes().some((apex) => distanceTo(plane, apex) > tolerance) ? 1 : -1;
      clipInterval(removed, -start, -end);
    }
    if (removed[0] < removed[1])
      kept = kept.flatMap(([from, to]): Interval[] => [
        [from, Math.min(to, removed[0])],
        [Math.max(from, removed[1]), to],
      ]);
  }
  return kept.filter(([from, to]) => from < to);
}

/** The part on the plane's positive side (negative, for `side` -1). Nothing, if it all lies in the plane. */
export function keepSide(polygon: Vec3[], plane: Plane, tolerance = 0, side = 1): Vec3[] {
  const distances = polygon.map((point) => side * snappedDistance(plane, point, tolerance));
  return distances.some((distance) => distance > 0) ? clipPolygon(polygon, distances) : [];
}

export const keepInside = (polygon: Vec3[], planes: Plane[], tolerance = 0): Vec3[] =>
  planes.reduce((rest, plane) => keepSide(rest, plane, tolerance), polygon);

/** What is kept of a convex polygon, as convex pieces that do not overlap. Some may be empty. */
export function clipFace(polygon: Vec3[], { planes, cells, tolerance, frustum }: ClipVolume): Vec3[][] {
  const outside = (whole: Vec3[], borders: Plane[]): Vec3[][] => {
    if (borders.some((plane) => whole.every((point) => distanceTo(plane, point) > tolerance))) return [whole];
    let rest = whole;
    return borders.flatMap((plane) => {
      const piece = keepSide(rest, plane, tolerance);
      if (piece.length) rest = keepSide(rest, plane, tolerance, -1);
      return piece.length ? [piece] : [];
    });
  };
  return cells.reduce(
    (pieces, cell) => pieces.flatMap((piece) => outside(piece, planesOf(cell, planes))),
    [keepInside(polygon, frustum)],
  );
}

/** The volume with only the cells and sides that reach within these corners, or null if nothing of it is kept. */
export function volumeWithin(corners: Vec3[], volume: ClipVolume): ClipVolume | null {
  const { planes, cells, tolerance, frustum } = volume;
  const keepsAll = (plane: Plane): boolean => corners.every((p) => distanceTo(plane, p) > tolerance);
  const keepsNone = (plane: Plane): boolean => corners.every((p) => distanceTo(plane, p) <= tolerance);
  if (frustum.some((plane) => corners.every((p) => distanceTo(plane, p) < 0))) return null;
  if (isRemoved(cells, bitsOf(planes, keepsNone))) return null;
  const near = cells.filter((cell) => !planesOf(cell, planes).some(keepsAll));
  return {
    ...volume,
    planes: near.length ? planes : [],
    cells: near,
    frustum: frustum.filter((plane) => !keepsAll(plane)),
  };
}
