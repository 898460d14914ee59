/** Clips segments and polygons to a half-space, given the signed distances of their points from its boundary. */
import type { Interval } from '../intervals.js';

/** Shrinks a segment's interval to where a distance that runs evenly from `start` to `end` is not negative. */
export function clipInterval(interval: Interval, start: number, end: number): void {
  if (start < 0 && end < 0) interval[1] = -Infinity;
  else if (start < 0) interval[0] = Math.max(interval[0], start / (start - end));
  else if (end < 0) interval[1] = Math.min(interval[1], start / (start - end));
}

/**
 * The part where the distances are not negative, by Sutherland and Hodgman's method, in any number of dimensions.
 * Gives the polygon itself where all is kept. The pieces of a concave one stay joined; `clipLoops` parts them.
 */
export function clipPolygon<Point extends number[]>(polygon: Point[], distances: number[]): Point[] {
  if (!distances.some((distance) => distance < 0)) return polygon;
  const kept: Point[] = [];
  polygon.forEach((point, i) => {
    const next = (i + 1) % polygon.length;
    if (distances[i] >= 0) kept.push(point);
    if (Math.sign(distances[i]) * Math.sign(distances[next]) >= 0) return;
    // Measured from the kept end, so that the two faces of an edge get the very same point.
    const [from, to] = distances[i] > 0 ? [i, next] : [next, i];
    const share = distances[from] / (distances[from] - distances[to]);
    kept.push(polygon[from].map((value, k) => value + (polygon[to][k] - value) * share) as Point);
  });
  return kept;
}
