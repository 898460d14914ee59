/** Open edges that run along each other: T-junctions, and cracks between faces that were meshed apart. */
import {
  emptyLike,
  measureTriangle,
  nextOf,
  pointAt,
  previousOf,
  stepsDot,
  triangleOf,
  type Rows,
} from './half-edges.js';
import { gapBetween, indexSegments, lengthOf, pointOn, segmentsOf, shareAlong } from './segments.js';
import type { Skin } from './skin.js';
import { cross, dot, minus, normalized, type Vec3 } from '../math/vector.js';

/** The widest crack, as shares of the mesh's diagonal and of the longer of its two edges. */
const CRACK_DIAGONALS = 5e-3;
const CRACK_LENGTHS = 1.5;
/** Faces that lie on each other are more often the walls of two bodies, or of a hole, so their crack is narrower. */
const FOLDED_LENGTHS = 0.02;
const FOLDED_COSINE = 0.99;

/** The far side of a narrow strip is near, but it lies over the triangle, not across a gap. */
function liesOver(
  { xyz, corners }: Skin,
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

const [ownNormal, otherNormal] = [new Float64Array(4), new Float64Array(4)];

/** Whether two triangles lie on each other, as the copies of a face do, rather than meet at these half-edges. */
function foldsOnto(skin: Skin, h: number, other: number): boolean {
  measureTriangle(skin.xyz, skin.corners, triangleOf(h), 0, ownNormal);
  measureTriangle(skin.xyz, skin.corners, triangleOf(other), 0, otherNormal);
  const alike = ownNormal[0] * otherNormal[0] + ownNormal[1] * otherNormal[1] + ownNormal[2] * otherNormal[2];
  return (
    alike ** 2 > FOLDED_COSINE ** 2 * ownNormal[3] * otherNormal[3] && alike * stepsDot(skin, h, other) > 0
  );
}

/**
 * For each open half-edge, the one across the crack at its middle, or -1. Null where there are no cracks.
 * Widens the skin's weld tolerance to span them.
 */
export function findCracks(skin: Skin, open: number[]): Int32Array | null {
  const segments = segmentsOf(skin, open);
  const search = indexSegments(segments);
  const widest = CRACK_DIAGONALS * skin.diagonal;
  let across: Int32Array | null = null;
  open.forEach((h, i) => {
    const middle = pointOn(segments, i, 0.5);
    const length = lengthOf(segments, i);
    let nearest = widest;
    let best = Infinity;
    search(i, 0.5, Math.min(widest, 4 * length + 2 * skin.noise), (j) => {
      const share = shareAlong(segments, j, middle);
      const clamped = Math.max(0, Math.min(1, share));
      const gap = gapBetween(segments, j, clamped, middle);
      if (gap >= Math.min(widest, best) || triangleOf(open[j]) === triangleOf(h)) return;
      const otherLength = lengthOf(segments, j);
      // The next edge along the same border is near too, but end on.
      if (Math.abs(share - clamped) * otherLength > 0.2 * Math.min(gap, length)) return;
      if (gap > CRACK_LENGTHS * Math.max(length, otherLength)) return;
      if (gap > skin.noise && liesOver(skin, h, segments, i, pointOn(segments, j, clamped))) return;
      // A face's own copy is often nearer than its neighbour.
      const folded = foldsOnto(skin, h, open[j]);
      const score = folded ? gap + widest : gap;
      if (score >= best || (folded && gap > FOLDED_LENGTHS * Math.max(length, otherLength))) return;
      [nearest, best] = [gap, score];
      (across ??= new Int32Array(skin.corners.length).fill(-1))[h] = open[j];
    });
    if (nearest < widest) skin.weldTolerance = Math.max(skin.weldTolerance, 1.5 * nearest);
  });
  return across;
}

/** A corner's point, and its vertex in the skin's looks. */
type Corner = [point: number, source: number];

/** Splits triangles where the end of one open edge lies on another, and tells whether any did. */
export function splitAtJunctions(skin: Skin, open: number[]): boolean {
  const { xyz, corners, sources, looks, weldTolerance } = skin;
  const segments = segmentsOf(skin, open);
  const search = indexSegments(segments);
  const stops = new Map<number, number[]>();
  open.forEach((h, i) => {
    const length = lengthOf(segments, i);
    const reach = Math.min(weldTolerance, length / 8);
    const found: [point: number, share: number][] = [];
    const consider = (point: number): void => {
      if (point === corners[h] || point === corners[nextOf(h)] || point === corners[previousOf(h)]) return;
      const at = pointAt(xyz, point);
      const share = shareAlong(segments, i, at);
      const gap = gapBetween(segments, i, share, at);
      // A point that is off the edge and near its end is that end's stray double, and would split off a needle.
      const clearance = gap > skin.noise ? 16 * reach : 2 * gap;
      const inside = gap <= reach && Math.min(share, 1 - share) * length > Math.min(clearance, length / 4);
      if (inside && !liesOver(skin, h, segments, i, at)) found.push([point, share]);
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
  const blended = <T extends Rows>(array: T | null, width: number): T | null => {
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
  skin.corners = extended(corners, 0);
  skin.sources = extended(sources, 1);
  looks.normals = blended(looks.normals, 3);
  looks.colors = blended(looks.colors, 4);
  looks.uvs = blended(looks.uvs, 2);
  looks.surfaceIds = blended(looks.surfaceIds, 1);
  return true;
}
