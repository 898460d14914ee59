/** Triangles as flat arrays: `corners` holds three points for each, and `xyz` three coordinates for each point. */
import { length, type Vec3 } from '../math/vector.js';

export const nextOf = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);
export const previousOf = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);
export const triangleOf = (h: number): number => (h / 3) | 0;

export const pointAt = (xyz: ArrayLike<number>, point: number): Vec3 => [
  xyz[3 * point],
  xyz[3 * point + 1],
  xyz[3 * point + 2],
];

/** The dot product of two half-edges. */
export function stepsDot(
  { xyz, corners }: { xyz: Float32Array; corners: Uint32Array },
  a: number,
  b: number,
): number {
  let sum = 0;
  for (let k = 0; k < 3; k++) {
    const step = xyz[3 * corners[nextOf(a)] + k] - xyz[3 * corners[a] + k];
    sum += step * (xyz[3 * corners[nextOf(b)] + k] - xyz[3 * corners[b] + k]);
  }
  return sum;
}

export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** Boxes are six numbers, as in `Tree.boxes`. This one holds nothing yet. */
export const emptyBox = (): number[] => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

export function growBox(box: number[], x: number, y: number, z: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (z < box[2]) box[2] = z;
  if (x > box[3]) box[3] = x;
  if (y > box[4]) box[4] = y;
  if (z > box[5]) box[5] = z;
}

export const boxDiagonal = (box: ArrayLike<number>): number =>
  length([box[3] - box[0], box[4] - box[1], box[5] - box[2]]);

/** The spacing of float32 numbers at the box's farthest corner. */
export function roundingIn(box: ArrayLike<number>): number {
  let reach = 0;
  for (let i = 0; i < 6; i++) reach = Math.max(reach, Math.abs(box[i]));
  return reach * 2 ** -23;
}

/** How far rounding, in the file's text or in float32, may have moved a point of a mesh with this box. */
export function noiseIn(box: ArrayLike<number>): number {
  const diagonal = boxDiagonal(box);
  return Math.min(5e-7 * diagonal + roundingIn(box), 1e-4 * diagonal);
}

/**
 * Writes the triangle's normal, twice its area long, to `out`. A sliver, whose normal is mere noise, gives the
 * half-edge of its longest side; any other triangle gives -1.
 */
export function measureTriangle(
  xyz: Float32Array,
  corners: Uint32Array,
  triangle: number,
  noise: number,
  out: Float64Array,
): number {
  const h = 3 * triangle;
  const a = 3 * corners[h];
  const b = 3 * corners[h + 1];
  const c = 3 * corners[h + 2];
  const ux = xyz[b] - xyz[a];
  const uy = xyz[b + 1] - xyz[a + 1];
  const uz = xyz[b + 2] - xyz[a + 2];
  const vx = xyz[c] - xyz[a];
  const vy = xyz[c + 1] - xyz[a + 1];
  const vz = xyz[c + 2] - xyz[a + 2];
  const x = (out[0] = uy * vz - uz * vy);
  const y = (out[1] = uz * vx - ux * vz);
  const z = (out[2] = ux * vy - uy * vx);
  const squared = (out[3] = x * x + y * y + z * z);
  const ab = ux * ux + uy * uy + uz * uz;
  const ca = vx * vx + vy * vy + vz * vz;
  if (squared > 2 * noise * noise * (ab + ca)) return -1;
  const bc = ab + ca - 2 * (ux * vx + uy * vy + uz * vz);
  const longest = Math.max(ab, bc, ca);
  // A small triangle of good proportions is no sliver.
  if (squared > longest * Math.min(noise * noise, 1e-3 * longest)) return -1;
  return h + (longest === ab ? 0 : longest === bc ? 1 : 2);
}

/**
 * Like `measureTriangle`, but a sliver takes the normal of the face that it lies against.
 * `out[3]` is the normal's squared length.
 */
export function steadyNormal(
  xyz: Float32Array,
  corners: Uint32Array,
  twins: Int32Array,
  triangle: number,
  noise: number,
  out: Float64Array,
): void {
  let side = measureTriangle(xyz, corners, triangle, noise, out);
  for (let hops = 0, entry = -1; side >= 0 && hops < 16; hops++) {
    // Two slivers can share their longest side.
    entry = twins[side === entry ? nextOf(side) : side];
    if (entry < 0) return;
    side = measureTriangle(xyz, corners, triangleOf(entry), noise, out);
  }
}

/** For each half-edge, the next in the cycle of all that join the same two points. An open edge gives itself. */
export function ringsOf(corners: Uint32Array, pointCount: number): Int32Array {
  const rings = new Int32Array(corners.length);
  const heads = new Int32Array(pointCount).fill(-1);
  for (let h = 0; h < corners.length; h++) {
    const low = Math.min(corners[h], corners[nextOf(h)]);
    rings[h] = heads[low];
    heads[low] = h;
  }
  // Two for each higher end: the last lower end that it was seen with, and a half-edge between them.
  const seen = new Int32Array(2 * pointCount).fill(-1);
  for (let low = 0; low < pointCount; low++) {
    for (let h = heads[low], following; h >= 0; h = following) {
      following = rings[h];
      const at = 2 * (corners[h] + corners[nextOf(h)] - low);
      if (seen[at] === low) {
        rings[h] = rings[seen[at + 1]];
        rings[seen[at + 1]] = h;
      } else {
        seen[at] = low;
        rings[h] = seen[at + 1] = h;
      }
    }
  }
  return rings;
}

/** Numbers the distinct triples of 32-bit words in order of first appearance. `firsts` has one triple of each. */
export function numberTriples(words: Uint32Array): { ids: Uint32Array; firsts: Uint32Array } {
  const count = words.length / 3;
  const ids = new Uint32Array(count);
  const firsts = new Uint32Array(count);
  const shift = Math.clz32(count + (count >> 2) + 1);
  const table = new Uint32Array(2 ** (32 - shift));
  const mask = table.length - 1;
  // As floats, 0 and -0 are one place.
  const wordAt = (i: number): number => (words[i] === 0x80000000 ? 0 : words[i] | 0);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const x = wordAt(3 * i);
    const y = wordAt(3 * i + 1);
    const z = wordAt(3 * i + 2);
    for (let slot = hashOf(x, y, z) >>> shift; ; slot = (slot + 1) & mask) {
      const other = table[slot] - 1;
      if (other < 0) {
        table[slot] = i + 1;
        firsts[distinct] = i;
        ids[i] = distinct++;
        break;
      }
      if (wordAt(3 * other) === x && wordAt(3 * other + 1) === y && wordAt(3 * other + 2) === z) {
        ids[i] = ids[other];
        break;
      }
    }
  }
  return { ids, firsts: firsts.subarray(0, distinct) };
}

/** Its high bits are the well-mixed ones. */
export function hashOf(x: number, y: number, z: number): number {
  let hash = Math.imul(x ^ (x >>> 15), 0x9e3779b1) ^ y;
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ z;
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** Gives vertices at exactly the same place one point. */
export function weldExactly(
  positions: Float32Array,
  indices: Uint32Array,
): { xyz: Float32Array; corners: Uint32Array } {
  const { ids, firsts } = numberTriples(
    new Uint32Array(positions.buffer, positions.byteOffset, positions.length),
  );
  const corners = new Uint32Array(indices.length);
  for (let h = 0; h < indices.length; h++) corners[h] = ids[indices[h]];
  return { xyz: takeRows(positions, 3, firsts), corners };
}

export type Rows = Float32Array | Int16Array | Uint8Array | Uint32Array;

export const emptyLike = <T extends Rows>(array: T, size: number): T =>
  new (array.constructor as new (size: number) => T)(size);

/** A new array of the listed rows, each `width` long. */
export function takeRows<T extends Rows>(array: T, width: number, rows: ArrayLike<number>): T {
  const taken = emptyLike(array, rows.length * width);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let from = rows[i] * width, end = from + width; from < end; from++) taken[at++] = array[from];
  }
  return taken;
}

/** Sorts the numbers below `keys.length` by key: group `g` is `members[starts[g]]` up to `members[starts[g + 1]]`. */
export function groupBy(
  keys: ArrayLike<number>,
  count: number,
  members = new Uint32Array(keys.length),
): { starts: Uint32Array; members: Uint32Array } {
  const starts = new Uint32Array(count + 2);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 2]++;
  for (let group = 2; group < starts.length; group++) starts[group] += starts[group - 1];
  for (let i = 0; i < keys.length; i++) members[starts[keys[i] + 1]++] = i;
  return { starts: starts.subarray(0, count + 1), members };
}

/** Disjoint sets, each named by its lowest member. `parents` starts as `sequence(count)`. */
export function rootOf(parents: Uint32Array, item: number): number {
  while (parents[item] !== item) item = parents[item] = parents[parents[item]];
  return item;
}

export function unite(parents: Uint32Array, a: number, b: number): void {
  const first = rootOf(parents, a);
  const second = rootOf(parents, b);
  parents[Math.max(first, second)] = Math.min(first, second);
}
