/** Triangles as flat arrays: `corners` holds three points for each, and `xyz` three coordinates for each point. */
import { numberTriples } from '../../math/collections/hash.js';
import { scratch } from '../../math/collections/scratch.js';
import { takeRows } from '../../math/collections/typed-arrays.js';

export const nextOf = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);
export const previousOf = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);
export const triangleOf = (h: number): number => (h / 3) | 0;

/** The dot product of two half-edges. */
export function halfEdgesDot(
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

/** For each half-edge, the next in the cycle of all that join the same two points. An open edge gives itself. In scratch memory. */
export function edgeCyclesOf(corners: Uint32Array, pointCount: number): Int32Array {
  const cycles = scratch(Int32Array, corners.length);
  const heads = scratch(Int32Array, pointCount).fill(-1);
  for (let h = 0; h < corners.length; h++) {
    const low = Math.min(corners[h], corners[nextOf(h)]);
    cycles[h] = heads[low];
    heads[low] = h;
  }
  // Two for each higher end: the last lower end that it was seen with, and a half-edge between them.
  const seen = scratch(Int32Array, 2 * pointCount).fill(-1);
  for (let low = 0; low < pointCount; low++) {
    for (let h = heads[low], following; h >= 0; h = following) {
      following = cycles[h];
      const at = 2 * (corners[h] + corners[nextOf(h)] - low);
      if (seen[at] === low) {
        cycles[h] = cycles[seen[at + 1]];
        cycles[seen[at + 1]] = h;
      } else {
        seen[at] = low;
        cycles[h] = seen[at + 1] = h;
      }
    }
  }
  return cycles;
}

/** Gives vertices at exactly the same place one point. */
export function weldExactly(
  positions: Float32Array,
  indices: Uint32Array,
): { xyz: Float32Array; corners: Uint32Array } {
  const { ids, firsts } = numberTriples(
    new Uint32Array(positions.buffer, positions.byteOffset, positions.length),
  );
  return { xyz: takeRows(positions, 3, firsts), corners: lookUp(ids, indices) };
}

function lookUp(table: Uint32Array, keys: Uint32Array): Uint32Array {
  const values = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) values[i] = table[keys[i]];
  return values;
}

/** Calls `visit` with the half-edges of each edge that has more than two. */
export function forEachNonManifoldEdge(cycles: Int32Array, visit: (halfEdges: number[]) => void): void {
  let seen: Uint8Array | undefined;
  for (let first = 0; first < cycles.length; first++) {
    if (cycles[cycles[first]] === first || (seen ??= new Uint8Array(cycles.length))[first]) continue;
    const halfEdges = [];
    for (let h = first; !seen[h]; h = cycles[h]) {
      seen[h] = 1;
      halfEdges.push(h);
    }
    visit(halfEdges);
  }
}
