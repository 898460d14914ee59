import { emptyLike, type NumberArray } from '../../math/collections/typed-arrays.js';
import { cross, dot, minus, normalized, pointAt, type Vec3 } from '../../math/vector.js';
import {
  distanceFromSegment,
  indexSegments,
  liesOver,
  segmentLength,
  segmentsOf,
  shareAlong,
} from '../topology/edge-segments.js';
import { nextOf, previousOf, triangleOf } from '../topology/half-edges.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';

/** A corner's point, and its vertex in the mesh's `attributes`. */
type Corner = [point: number, source: number];

/** Splits triangles where the end of one open edge lies on another, and tells whether any did. */
export function splitTJunctions(mesh: WeldedMesh, open: number[]): boolean {
  const { xyz, corners, sources, attributes, weldTolerance } = mesh;
  const segments = segmentsOf(mesh, open);
  const search = indexSegments(segments);
  const stops = new Map<number, number[]>();
  open.forEach((h, i) => {
    const length = segmentLength(segments, i);
    const reach = Math.min(weldTolerance, length / 8);
    const found: [point: number, share: number][] = [];
    const consider = (point: number): void => {
      if (point === corners[h] || point === corners[nextOf(h)] || point === corners[previousOf(h)]) return;
      const at = pointAt(xyz, point);
      const share = shareAlong(segments, i, at);
      const gap = distanceFromSegment(segments, i, share, at);
      // A point that is off the edge and near its end is that end's unwelded copy, and would split off a needle.
      const clearance = gap > mesh.noise ? 16 * reach : 2 * gap;
      const inside = gap <= reach && Math.min(share, 1 - share) * length > Math.min(clearance, length / 4);
      if (inside && !liesOver(mesh, h, segments, i, at)) found.push([point, share]);
    };
    search(i, 0, reach, (j) => {
      consider(corners[open[j]]);
      consider(corners[nextOf(open[j])]);
    });
    if (found.length) stops.set(h, [...new Set(found.sort((p, q) => p[1] - q[1]).map(([point]) => point))]);
  });
  if (!stops.size) return false;

  const added: number[] = [];
  const blends: number[][] = [];
  let firstBlend = 0;
  for (let h = 0; h < sources.length; h++) firstBlend = Math.max(firstBlend, sources[h] + 1);
  const normalOf = (...three: number[]): Vec3 => {
    const [a, b, c] = three.map((point) => pointAt(xyz, point));
    return normalized(cross(minus(b, a), minus(c, a)));
  };
  const divide = (triangle: Corner[], sides: number[][]): void => {
    const side = sides.findIndex((points) => points.length);
    if (side < 0) return void added.push(...triangle.flat());
    const [a, b, c] = [0, 1, 2].map((k) => triangle[(side + k) % 3]);
    const [ab, bc, ca] = [0, 1, 2].map((k) => sides[(side + k) % 3]);
    const half = ab.length >> 1;
    const point = ab[half];
    const normal = normalOf(a[0], b[0], c[0]);
    // A split that would bend the face is left as a crack.
    if (Math.min(dot(normal, normalOf(a[0], point, c[0])), dot(normal, normalOf(point, b[0], c[0]))) < 0.99) {
      return divide([a, b, c], [ab.filter((other) => other !== point), bc, ca]);
    }
    const [toPoint, toEnd] = [point, b[0]].map((end) => minus(pointAt(xyz, end), pointAt(xyz, a[0])));
    const share = dot(toPoint, toEnd) / dot(toEnd, toEnd);
    const middle: Corner = [point, firstBlend + blends.push([a[1], b[1], share]) - 1];
    divide([a, middle, c], [ab.slice(0, half), [], ca]);
    divide([middle, b, c], [ab.slice(half + 1), bc, []]);
  };
  for (const t of new Set([...stops.keys()].map(triangleOf))) {
    const three = [3 * t, 3 * t + 1, 3 * t + 2];
    divide(
      three.map((h) => [corners[h], sources[h]]),
      three.map((h) => stops.get(h) ?? []),
    );
    // The last piece takes the place of the whole.
    for (const h of three.reverse()) [sources[h], corners[h]] = [added.pop()!, added.pop()!];
  }

  const extended = (array: Uint32Array, column: number): Uint32Array => {
    const longer = new Uint32Array(array.length + added.length / 2);
    longer.set(array);
    for (let i = column; i < added.length; i += 2) longer[array.length + (i >> 1)] = added[i];
    return longer;
  };
  const blended = <T extends NumberArray>(array: T | null, width: number): T | null => {
    if (!array) return null;
    const longer = emptyLike(array, width * (firstBlend + blends.length));
    longer.set(array.subarray(0, width * firstBlend));
    blends.forEach(([a, b, share], i) => {
      for (let k = 0; k < width; k++) {
        const from = longer[width * a + k];
        longer[width * (firstBlend + i) + k] = from + (longer[width * b + k] - from) * share;
      }
    });
    return longer;
  };
  mesh.corners = extended(corners, 0);
  mesh.sources = extended(sources, 1);
  attributes.normals = blended(attributes.normals, 3);
  attributes.colors = blended(attributes.colors, 4);
  attributes.uvs = blended(attributes.uvs, 2);
  attributes.surfaceIds = blended(attributes.surfaceIds, 1);
  return true;
}
