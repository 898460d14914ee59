/** What the planes and the picture's frame leave of segments and polygons, in view space. */
import type { Interval } from '../../math/intervals.js';
import { clipInterval, clipPolygon } from '../../math/polygons/clip.js';
import type { Vec3 } from '../../math/vector.js';
import type { ClipMode } from '../../section/cut.js';
import { distanceTo, type Plane } from '../../section/plane.js';

/** What is kept: inside the frustum, and not cut away by the planes. */
export interface ClipVolume {
  planes: Plane[];
  mode: ClipMode;
  /** A point this near to one of `planes` lies in it. */
  tolerance: number;
  frustum: Plane[];
}

function snappedDistance(plane: Plane, point: Vec3, tolerance: number): number {
  const distance = distanceTo(plane, point);
  return Math.abs(distance) > tolerance ? distance : 0;
}

/** An edge that lies in a plane stays only if a face beside it does; `apexes` gives those faces' far corners. */
export function clipEdge(a: Vec3, b: Vec3, volume: ClipVolume, apexes: () => Vec3[]): Interval[] {
  const { planes, mode, tolerance, frustum } = volume;
  const kept: Interval = [0, 1];
  for (const plane of frustum) clipInterval(kept, distanceTo(plane, a), distanceTo(plane, b));
  const removed: Interval = [0, 1];
  for (const plane of planes) {
    let start = snappedDistance(plane, a, tolerance);
    let end = snappedDistance(plane, b, tolerance);
    if (!start && !end) start = end = apexes().some((apex) => distanceTo(plane, apex) > tolerance) ? 1 : -1;
    if (mode === 'union') clipInterval(kept, start, end);
    else clipInterval(removed, -start, -end);
  }
  const intervals: Interval[] = [kept];
  if (mode === 'intersection' && planes.length && removed[0] < removed[1]) {
    intervals.push([Math.max(kept[0], removed[1]), kept[1]]);
    kept[1] = Math.min(kept[1], removed[0]);
  }
  return intervals.filter(([from, to]) => from < to);
}

/** The part on the plane's positive side (negative, for `side` -1). Nothing, if it all lies in the plane. */
export function keepSide(polygon: Vec3[], plane: Plane, tolerance = 0, side = 1): Vec3[] {
  const distances = polygon.map((point) => side * snappedDistance(plane, point, tolerance));
  return distances.some((distance) => distance > 0) ? clipPolygon(polygon, distances) : [];
}

export const keepInside = (polygon: Vec3[], planes: Plane[], tolerance = 0): Vec3[] =>
  planes.reduce((rest, plane) => keepSide(rest, plane, tolerance), polygon);

/** What is kept of a convex polygon, as convex pieces that do not overlap. Some may be empty. */
export function clipFace(polygon: Vec3[], { planes, mode, tolerance, frustum }: ClipVolume): Vec3[][] {
  let rest = keepInside(polygon, frustum);
  if (mode === 'union' || !planes.length) return [keepInside(rest, planes, tolerance)];
  return planes.map((plane) => {
    const piece = keepSide(rest, plane, tolerance);
    if (piece.length) rest = keepSide(rest, plane, tolerance, -1);
    return piece;
  });
}

/** The volume with only the planes that cross something within these corners, or null if nothing of it is kept. */
export function volumeWithin(corners: Vec3[], volume: ClipVolume): ClipVolume | null {
  const { planes, mode, tolerance, frustum } = volume;
  const keepsAll = (plane: Plane): boolean => corners.every((p) => distanceTo(plane, p) > tolerance);
  const keepsNone = (plane: Plane): boolean => corners.every((p) => distanceTo(plane, p) <= tolerance);
  if (frustum.some((plane) => corners.every((p) => distanceTo(plane, p) < 0))) return null;
  if (mode === 'union' ? planes.some(keepsNone) : planes.length && planes.every(keepsNone)) return null;
  const whole = mode === 'intersection' && planes.some(keepsAll);
  return {
    ...volume,
    planes: whole ? [] : planes.filter((plane) => !keepsAll(plane)),
    frustum: frustum.filter((plane) => !keepsAll(plane)),
  };
}
