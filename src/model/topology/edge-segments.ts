/** Straight edges in a flat array of six numbers each: the start, then the step from there to the end. */
import { BoxTree } from '../../math/box-tree.js';
import { pointAt, type Vec3 } from '../../math/vector.js';
import { nextOf, previousOf } from './half-edges.js';
import type { WeldedMesh } from './welded-mesh.js';

const PARALLEL_COSINE = 0.7;
/** Keeps the time linear in a soup of long triangles. */
const MAX_CANDIDATES = 100;

export function segmentsOf({ xyz, corners }: WeldedMesh, halfEdges: number[]): Float64Array {
  const segments = new Float64Array(6 * halfEdges.length);
  for (let i = 0; i < halfEdges.length; i++) {
    const start = 3 * corners[halfEdges[i]];
    const end = 3 * corners[nextOf(halfEdges[i])];
    for (let k = 0; k < 3; k++)
      segments[6 * i + k + 3] = xyz[end + k] - (segments[6 * i + k] = xyz[start + k]);
  }
  return segments;
}

const directionsDot = (s: Float64Array, i: number, j: number): number =>
  s[6 * i + 3] * s[6 * j + 3] + s[6 * i + 4] * s[6 * j + 4] + s[6 * i + 5] * s[6 * j + 5];

export const segmentLength = (s: Float64Array, i: number): number => Math.sqrt(directionsDot(s, i, i));

export const pointOn = (s: Float64Array, i: number, share: number): Vec3 => [
  s[6 * i] + share * s[6 * i + 3],
  s[6 * i + 1] + share * s[6 * i + 4],
  s[6 * i + 2] + share * s[6 * i + 5],
];

/** How far along the segment a point lies: 0 at its start and 1 at its end. */
export const shareAlong = (s: Float64Array, i: number, point: Vec3): number =>
  ((point[0] - s[6 * i]) * s[6 * i + 3] +
    (point[1] - s[6 * i + 1]) * s[6 * i + 4] +
    (point[2] - s[6 * i + 2]) * s[6 * i + 5]) /
  directionsDot(s, i, i);

export function distanceFromSegment(s: Float64Array, i: number, share: number, point: Vec3): number {
  const x = s[6 * i] + share * s[6 * i + 3] - point[0];
  const y = s[6 * i + 1] + share * s[6 * i + 4] - point[1];
  const z = s[6 * i + 2] + share * s[6 * i + 5] - point[2];
  return Math.sqrt(x * x + y * y + z * z);
}

/**
 * Visits the segments that run roughly with or against segment `i`, and that may come within `reach` of the
 * stretch of it that begins `inset` of its length from each end.
 */
export type SegmentSearch = (i: number, inset: number, reach: number, visit: (j: number) => void) => void;

export function indexSegments(s: Float64Array): SegmentSearch {
  const box = [0.5, 0, 0, 0, 0, 0];
  const boxOf = (i: number, inset = 0, reach = 0): number[] => {
    for (let k = 0; k < 3; k++) {
      const middle = s[6 * i + k] + s[6 * i + k + 3] / 2;
      const half = Math.abs(s[6 * i + k + 3]) * (0.5 - inset) + reach;
      box[k] = middle - half;
      box[k + 3] = middle + half;
    }
    return box;
  };
  const tree = new BoxTree(s.length / 6, boxOf);
  return (i, inset, reach, visit) => {
    const least = PARALLEL_COSINE ** 2 * directionsDot(s, i, i);
    let candidates = 0;
    tree.search(boxOf(i, inset, reach), (j) => {
      if (j !== i && directionsDot(s, i, j) ** 2 > least * directionsDot(s, j, j)) visit(j);
      return ++candidates > MAX_CANDIDATES;
    });
  };
}

/** The far side of a narrow strip is near, but it lies over the triangle, not across a gap. */
export function liesOver(
  { xyz, corners }: WeldedMesh,
  h: number,
  segments: Float64Array,
  i: number,
  point: Vec3,
): boolean {
  const apex = pointAt(xyz, corners[previousOf(h)]);
  const foot = pointOn(segments, i, shareAlong(segments, i, apex));
  let over = 0;
  for (let k = 0; k < 3; k++) over += (point[k] - (foot[k] + apex[k]) / 2) * (apex[k] - foot[k]);
  return over > 0;
}
