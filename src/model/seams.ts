/** Open edges that run along each other: T-junctions, and cracks between faces that were meshed apart. */
import { boxAround, indexBoxes, widened } from './box-index.js';
import { emptyLike, nextOf, pointAt, previousOf, triangleOf, type Rows } from './half-edges.js';
import type { Skin } from './skin.js';
import { cross, dot, minus, normalized, plus, scaled, type Vec3 } from './vector.js';

/** The widest crack, as shares of the mesh's diagonal and of the longer of its two edges. */
const CRACK_DIAGONALS = 3e-3;
const CRACK_LENGTHS = 0.15;
const PARALLEL_COSINE = 0.85;
/** Keeps the time linear in a soup of long triangles. */
const MAX_CANDIDATES = 200;

export interface Segment {
  start: Vec3;
  end: Vec3;
  /** Of unit length. */
  along: Vec3;
  length: number;
}

export function segmentOf(start: Vec3, end: Vec3): Segment {
  const step = minus(end, start);
  const length = Math.sqrt(dot(step, step));
  return { start, end, along: scaled(step, 1 / length), length };
}

export const middleOf = ({ start, along, length }: Segment): Vec3 => plus(start, along, length / 2);

/** How far along the segment a point lies. */
const placeOn = ({ start, along }: Segment, point: Vec3): number =>
  (point[0] - start[0]) * along[0] + (point[1] - start[1]) * along[1] + (point[2] - start[2]) * along[2];

/** The distance from a segment to a point beside it; Infinity for a point beyond its ends. */
export function gapBeside(segment: Segment, point: Vec3): number {
  const place = placeOn(segment, point);
  if (!(Math.abs(place / segment.length - 0.5) < 0.5001)) return Infinity;
  const gap = minus(plus(segment.start, segment.along, place), point);
  return Math.sqrt(dot(gap, gap));
}

/** Gives a search for the segments that come within a distance of one, and run roughly its way or against it. */
export function indexSegments(
  segments: Segment[],
): (index: number, box: number[], visit: (other: number) => void) => void {
  const search = indexBoxes(segments.length, (i) => boxAround(segments[i].start, segments[i].end));
  return (index, box, visit) => {
    let candidates = 0;
    search(box, (other) => {
      const parallel = Math.abs(dot(segments[index].along, segments[other].along)) > PARALLEL_COSINE;
      if (parallel && other !== index) visit(other);
      return ++candidates > MAX_CANDIDATES;
    });
  };
}

export const segmentsOf = ({ xyz, corners }: Skin, halfEdges: number[]): Segment[] =>
  halfEdges.map((h) => segmentOf(pointAt(xyz, corners[h]), pointAt(xyz, corners[nextOf(h)])));

/** The far side of a narrow strip is near, but it lies over the triangle, not across the gap. */
function liesOver({ xyz, corners }: Skin, h: number, { start, along }: Segment, point: Vec3): boolean {
  const toApex = minus(pointAt(xyz, corners[previousOf(h)]), start);
  const inward = plus(toApex, along, -dot(toApex, along));
  return dot(minus(point, start), inward) > 0.5 * dot(inward, inward);
}

/** For each open half-edge, the one across the crack at its middle, or -1. Null where there are no cracks. */
export function findCracks(skin: Skin, open: number[]): Int32Array | null {
  const segments = segmentsOf(skin, open);
  const search = indexSegments(segments);
  const widest = CRACK_DIAGONALS * skin.diagonal;
  let across: Int32Array | null = null;
  open.forEach((h, i) => {
    const middle = middleOf(segments[i]);
    let nearest = widest;
    search(
      i,
      widened(boxAround(middle), Math.min(widest, 2 * segments[i].length + skin.weldTolerance)),
      (j) => {
        const gap = gapBeside(segments[j], middle);
        if (gap >= nearest || triangleOf(open[j]) === triangleOf(h)) return;
        if (gap > CRACK_LENGTHS * Math.max(segments[i].length, segments[j].length)) return;
        const foot = plus(segments[j].start, segments[j].along, placeOn(segments[j], middle));
        if (gap > skin.noise && liesOver(skin, h, segments[i], foot)) return;
        nearest = gap;
        (across ??= new Int32Array(skin.corners.length).fill(-1))[h] = open[j];
      },
    );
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
    const segment = segments[i];
    const reach = Math.min(weldTolerance, CRACK_LENGTHS * segment.length);
    const places = new Map<number, number>();
    search(i, widened(boxAround(segment.start, segment.end), reach), (j) => {
      for (const point of [corners[open[j]], corners[nextOf(open[j])]]) {
        if (point === corners[h] || point === corners[nextOf(h)] || point === corners[previousOf(h)])
          continue;
        const at = pointAt(xyz, point);
        const gap = gapBeside(segment, at);
        if (gap > reach) continue;
        const place = placeOn(segment, at);
        const inside = Math.min(place, segment.length - place) > 2 * gap;
        if (inside && !liesOver(skin, h, segment, at)) places.set(point, place);
      }
    });
    if (places.size)
      stops.set(
        h,
        [...places.keys()].sort((p, q) => places.get(p)! - places.get(q)!),
      );
  });
  if (!stops.size) return false;

  const added: number[] = [];
  const blends: number[][] = [];
  const firstBlend = sources.reduce((most, source) => Math.max(most, source), 0) + 1;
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
    const edge = segmentOf(pointAt(xyz, a[0]), pointAt(xyz, b[0]));
    const share = placeOn(edge, pointAt(xyz, point)) / edge.length;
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
