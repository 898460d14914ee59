/**
 * Simpler versions of a shape, by merging the vertices in each cell of a grid. They are only indices: a cell keeps its
 * outermost vertex, so a simple shape needs no vertices of its own, keeps its outline and never outgrows the part.
 */
import { emptyBox, growBox } from '../../math/box.js';
import type { Steps } from '../../math/steps.js';
import { cross, minus, normalized, type Vec3 } from '../../math/vector.js';
import type { Shape } from '../../model/model.js';
import { measureTriangle } from '../../model/topology/triangle-normal.js';

/** Cells along a shape's longest side, for each level of detail from `COARSE` on. */
export const GRIDS = [256, 128, 64, 32, 16, 8, 4, 3, 2];

/** The triangles of each of the shape's surfaces. */
export type Simplified = Uint32Array[];

/** A level is kept if it has at most this share of the triangles of the one before. */
const MOST_KEPT = 0.55;
/** A large shape's first level must be far smaller, to cost little memory. */
const [LARGE_TRIANGLES, MOST_KEPT_OF_LARGE] = [20_000, 0.125];
const ITEMS_A_STEP = 30_000;
const SAMPLED_TRIANGLES = 1000;

/** Three axes, and the shape's box along them. */
interface Frame {
  axes: Vec3[];
  box: number[];
}

function* frameAlong({ positions: p }: Shape, axes: Vec3[]): Steps<Frame> {
  const box = emptyBox();
  const [u, v, w] = axes;
  for (let at = 0; at < p.length; at += 3) {
    const [x, y, z] = [p[at], p[at + 1], p[at + 2]];
    growBox(
      box,
      u[0] * x + u[1] * y + u[2] * z,
      v[0] * x + v[1] * y + v[2] * z,
      w[0] * x + w[1] * y + w[2] * z,
    );
    if (at % (3 * ITEMS_A_STEP) === 0 && at) yield;
  }
  return { axes, box };
}

/** A slanted rod or plate would vanish within the cells of an upright grid. Its largest triangle tells how it lies. */
function* frameOf(shape: Shape): Steps<Frame> {
  const { positions, indices, tree } = shape;
  const upright: Frame = {
    axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], // prettier-ignore
    box: Array.from(tree.boxes.subarray(0, 6)),
  };
  const count = indices.length / 3;
  const normal = new Float64Array(4);
  let [largest, size] = [0, 0];
  for (let t = 0; t < count; t += Math.ceil(count / SAMPLED_TRIANGLES)) {
    measureTriangle(positions, indices, t, 0, normal);
    if (normal[3] > size) [largest, size] = [t, normal[3]];
  }
  if (!size) return upright;
  const corners = Array.from(indices.subarray(3 * largest, 3 * largest + 3), (vertex) => [
    ...positions.subarray(3 * vertex, 3 * vertex + 3),
  ]) as Vec3[];
  // The longest side is the diagonal of a rectangle, and the next runs along it.
  const [shortest, along] = corners
    .map((corner, i) => minus(corners[(i + 1) % 3], corner))
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const [u, w] = [normalized(along), normalized(cross(along, shortest))];
  const slanted = yield* frameAlong(shape, [u, cross(w, u), w]);
  const areaOf = ({ box }: Frame): number => {
    const [x, y, z] = [0, 1, 2].map((k) => box[k + 3] - box[k]);
    return x * y + y * z + z * x;
  };
  return areaOf(slanted) < 0.9 * areaOf(upright) ? slanted : upright;
}

/** For each vertex, the one that stands for it. Each of those starts a list, in `copies`, of the vertices in its place. */
function* mergeVertices(
  { positions: p }: Shape,
  { axes, box }: Frame,
  grid: number,
): Steps<{ merged: Int32Array; copies: Int32Array }> {
  const sizes = [0, 1, 2].map((k) => box[k + 3] - box[k]);
  // With two cells across, a thin part keeps its thickness.
  const cells = sizes.map((size) => Math.max(Math.round((grid * size) / Math.max(...sizes)), 2));
  const count = p.length / 3;
  const merged = new Int32Array(count);
  const outward = new Float32Array(count);
  const chosen = new Int32Array(cells[0] * cells[1] * cells[2]).fill(-1);
  for (let v = 0; v < count; v++) {
    let cell = 0;
    for (let k = 0; k < 3; k++) {
      const along = axes[k][0] * p[3 * v] + axes[k][1] * p[3 * v + 1] + axes[k][2] * p[3 * v + 2];
      const share = sizes[k] ? (along - box[k]) / sizes[k] : 0;
      const place = Math.max(Math.min(Math.floor(share * cells[k]), cells[k] - 1), 0);
      cell = cell * cells[k] + place;
      outward[v] += share * ((place + 0.5) / cells[k] - 0.5);
    }
    merged[v] = cell;
    if (chosen[cell] < 0 || outward[v] > outward[chosen[cell]]) chosen[cell] = v;
    if (v % ITEMS_A_STEP === 0 && v) yield;
  }
  const copies = new Int32Array(count).fill(-1);
  for (let v = 0; v < count; v++) {
    const kept = (merged[v] = chosen[merged[v]]);
    const [a, b] = [3 * v, 3 * kept];
    if (v !== kept && p[a] === p[b] && p[a + 1] === p[b + 1] && p[a + 2] === p[b + 2]) {
      copies[v] = copies[kept];
      copies[kept] = v;
    }
    if (v % (4 * ITEMS_A_STEP) === 0 && v) yield;
  }
  return { merged, copies };
}

/** Drops the triangles that collapse or repeat, and gives each corner the copy whose normal suits its face best. */
function* mergeTriangles(
  { positions, normals }: Shape,
  triangles: Uint32Array,
  { merged, copies }: { merged: Int32Array; copies: Int32Array },
): Steps<Uint32Array> {
  const result: number[] = [];
  /** By a triangle's lowest vertex: the other two, in their order. */
  const known = new Map<number, number[]>();
  const corners = new Uint32Array(3);
  const normal = new Float64Array(4);
  const suit = (v: number): number =>
    normals[3 * v] * normal[0] + normals[3 * v + 1] * normal[1] + normals[3 * v + 2] * normal[2];
  for (let h = 0; h < triangles.length; h += 3) {
    if (h % (3 * ITEMS_A_STEP) === 0 && h) yield;
    for (let k = 0; k < 3; k++) corners[k] = merged[triangles[h + k]];
    if (corners[0] === corners[1] || corners[1] === corners[2] || corners[2] === corners[0]) continue;
    const first = corners.indexOf(Math.min(corners[0], corners[1], corners[2]));
    const others = corners[(first + 1) % 3] * merged.length + corners[(first + 2) % 3];
    const seen = known.get(corners[first]);
    if (seen?.includes(others)) continue;
    if (seen) seen.push(others);
    else known.set(corners[first], [others]);
    measureTriangle(positions, corners, 0, 0, normal);
    for (let best of corners) {
      for (let copy = copies[best]; copy >= 0; copy = copies[copy]) if (suit(copy) > suit(best)) best = copy;
      result.push(best);
    }
  }
  return Uint32Array.from(result);
}

const lengthOf = (level: Simplified): number => level.reduce((sum, { length }) => sum + length, 0);

/** For each of `GRIDS`, or undefined where that would save too little. */
export function* simplifyShape(shape: Shape): Steps<(Simplified | undefined)[]> {
  const { indices, surfaces, tree } = shape;
  const frame = yield* frameOf(shape);
  let finer = surfaces.map(({ node }) =>
    indices.subarray(3 * tree.ranges[2 * node], 3 * tree.ranges[2 * node + 1]),
  );
  let most = indices.length * (indices.length > 3 * LARGE_TRIANGLES ? MOST_KEPT_OF_LARGE : MOST_KEPT);
  const levels: (Simplified | undefined)[] = [];
  for (const [index, grid] of GRIDS.entries()) {
    // A flat square alone would have that many.
    if (6 * (grid - 1) ** 2 > most) continue;
    const vertices = yield* mergeVertices(shape, frame, grid);
    const level: Simplified = [];
    for (const triangles of finer) level.push(yield* mergeTriangles(shape, triangles, vertices));
    if (!lengthOf(level)) break;
    // The cells of three do not divide into those of two.
    if (grid % 2 === 0) finer = level;
    if (lengthOf(level) > most) continue;
    levels[index] = level;
    most = lengthOf(level) * MOST_KEPT;
  }
  return levels;
}
