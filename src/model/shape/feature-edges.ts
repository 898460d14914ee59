import { scratch } from '../../math/collections/scratch.js';
import { groupBy } from '../../math/collections/typed-arrays.js';
import { BORDER_BEND, type Features } from '../model.js';
import { nextOf } from '../topology/half-edges.js';
import { findScraps } from './crease-scraps.js';
import type { ShadingMesh } from './normals.js';

/** At a junction of more edges than this, only neighbours in the list are compared. */
const MAX_CHOICES = 8;

/** Edge `e` has the ends `2e` and `2e + 1`. */
interface Ends {
  /** For each end, a corner of the edge's triangle, and its point. */
  corners: Uint32Array;
  points: Uint32Array;
  /** For each end, the one that it is joined to, or -1. */
  partners: Int32Array;
  /** 1 for each edge that is chained, or repeats another. */
  done: Uint8Array;
}

/** Chains as they grow, with room for the most that there can be. */
interface ChainList extends Features {
  count: number;
}

/** Chains the borders and creases. At each junction the straightest pair of edges is joined first. */
export function chainFeatures(
  mesh: Omit<ShadingMesh, 'faces'>,
  indices: Uint32Array,
  creaseAngle: number,
): Features {
  const { xyz, corners, twins, bends } = mesh;
  let edges = scratch(Uint32Array, bends.length);
  edges = edges.subarray(0, listEdges(twins, bends, creaseAngle, edges));
  const scraps = new Set(findScraps(mesh, edges));
  if (scraps.size) edges = edges.filter((h) => !scraps.has(h));

  const size = 2 * edges.length;
  const ends: Ends = {
    corners: scratch(Uint32Array, size),
    points: scratch(Uint32Array, size),
    partners: scratch(Int32Array, size).fill(-1),
    done: scratch(Uint8Array, edges.length),
  };
  listEnds(edges, corners, ends);
  const { starts, members } = groupBy(ends.points, size && xyz.length / 3);
  joinAtPoints(xyz, ends, starts, members, scratch(Int32Array, starts.length).fill(-1));

  const chains: ChainList = {
    count: 0,
    starts: scratch(Uint32Array, edges.length + 1),
    vertices: scratch(Uint32Array, size),
    halfEdges: scratch(Uint32Array, size),
  };
  // Open chains go first, from their ends; all that is left then is loops.
  addChains(ends, indices, false, chains);
  addChains(ends, indices, true, chains);
  const length = chains.starts[chains.count];
  return {
    starts: chains.starts.slice(0, chains.count + 1),
    vertices: chains.vertices.slice(0, length),
    halfEdges: chains.halfEdges.slice(0, length),
    ...(scraps.size && { scraps: Uint32Array.from(scraps) }),
  };
}

/** Writes a half-edge of each border and crease to `edges`, and gives their number. */
function listEdges(twins: Int32Array, bends: Uint8Array, creaseAngle: number, edges: Uint32Array): number {
  let count = 0;
  for (let h = 0; h < bends.length; h++) {
    if ((bends[h] > creaseAngle || bends[h] === BORDER_BEND) && twins[h] < h) edges[count++] = h;
  }
  return count;
}

function listEnds(edges: Uint32Array, meshCorners: Uint32Array, { corners, points }: Ends): void {
  for (let end = 0; end < corners.length; end++) {
    corners[end] = end & 1 ? nextOf(edges[end >> 1]) : edges[end >> 1];
    points[end] = meshCorners[corners[end]];
  }
}

/** `starts` and `members` group the ends by point. `reachedFrom` (all -1) is scratch space. */
function joinAtPoints(
  xyz: Float32Array,
  ends: Ends,
  starts: Uint32Array,
  members: Uint32Array,
  reachedFrom: Int32Array,
): void {
  const { points, done } = ends;
  for (let point = 0; point + 1 < starts.length; point++) {
    const stop = starts[point + 1];
    // Solids that touch share edges, and two dashed lines in one place would fill each other's gaps.
    for (let i = starts[point]; i < stop; i++) {
      const far = points[members[i] ^ 1];
      done[members[i] >> 1] |= +(reachedFrom[far] === point);
      reachedFrom[far] = point;
    }
    for (let i = starts[point]; i < stop; i += MAX_CHOICES)
      joinEnds(xyz, ends, members, i, Math.min(stop, i + MAX_CHOICES));
  }
}

function joinEnds(
  xyz: Float32Array,
  { points, partners, done }: Ends,
  members: Uint32Array,
  start: number,
  stop: number,
): void {
  for (let left = stop - start; left > 1; left -= 2) {
    let straightest = 2;
    let first = -1;
    let second = -1;
    for (let i = start; i < stop; i++) {
      for (let j = i + 1; j < stop; j++) {
        const a = members[i];
        const b = members[j];
        if (partners[a] >= 0 || partners[b] >= 0 || done[a >> 1] || done[b >> 1]) continue;
        const cosine = left > 2 ? cosineBetween(xyz, points, a, b) : 0;
        if (cosine >= straightest) continue;
        straightest = cosine;
        first = a;
        second = b;
      }
    }
    if (first < 0) return;
    partners[first] = second;
    partners[second] = first;
  }
}

/** Of the edges that leave from two ends. */
function cosineBetween(xyz: Float32Array, points: Uint32Array, a: number, b: number): number {
  let ab = 0;
  let aa = 0;
  let bb = 0;
  for (let k = 0; k < 3; k++) {
    const u = xyz[3 * points[a ^ 1] + k] - xyz[3 * points[a] + k];
    const v = xyz[3 * points[b ^ 1] + k] - xyz[3 * points[b] + k];
    ab += u * v;
    aa += u * u;
    bb += v * v;
  }
  return ab / Math.sqrt(aa * bb);
}

function addChains(
  { corners, points, partners, done }: Ends,
  indices: Uint32Array,
  loops: boolean,
  chains: ChainList,
): void {
  const { starts, vertices, halfEdges } = chains;
  for (let first = 0; first < corners.length; first++) {
    if (done[first >> 1] || (!loops && partners[first] >= 0)) continue;
    let size = starts[chains.count];
    let last = first;
    for (let end = first; end >= 0 && !done[end >> 1]; end = partners[last]) {
      done[end >> 1] = 1;
      vertices[size] = indices[corners[end]];
      halfEdges[size++] = corners[end & ~1];
      last = end ^ 1;
    }
    vertices[size] = indices[corners[points[last] === points[first] ? first : last]];
    starts[++chains.count] = size + 1;
  }
}
