import { groupBy } from '../../math/collections/typed-arrays.js';
import { BORDER_BEND, type Features } from '../model.js';
import { nextOf } from '../topology/half-edges.js';
import { findScraps } from './crease-scraps.js';
import type { ShadingMesh } from './normals.js';

/** At a junction of more edges than this, only neighbours in the list are compared. */
const MAX_CHOICES = 8;

/** Chains the borders and creases. At each junction the straightest pair of edges is joined first. */
export function chainFeatures(
  mesh: Omit<ShadingMesh, 'faces'>,
  indices: Uint32Array,
  creaseAngle: number,
): Features {
  const { xyz, corners, twins, bends } = mesh;
  const edges: number[] = [];
  for (let h = 0; h < bends.length; h++) {
    if ((bends[h] > creaseAngle || bends[h] === BORDER_BEND) && twins[h] < h) edges.push(h);
  }
  const creases = edges.filter((h) => twins[h] >= 0);
  const scraps = new Set(findScraps(mesh, creases));
  // Edge `e` has the ends `2e` and `2e + 1`, each of which is a corner of one triangle.
  const ends: number[] = [];
  for (const h of edges) if (!scraps.has(h)) ends.push(h, nextOf(h));
  const points = ends.map((corner) => corners[corner]);
  const { starts: firsts, members } = groupBy(points, ends.length && xyz.length / 3);
  const done = new Uint8Array(ends.length / 2);
  const partners = new Int32Array(ends.length).fill(-1);

  const cosineOf = (a: number, b: number): number => {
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
  };
  const joinEnds = (start: number, stop: number): void => {
    for (let left = stop - start; left > 1; left -= 2) {
      let straightest = 2;
      let first = -1;
      let second = -1;
      for (let i = start; i < stop; i++) {
        for (let j = i + 1; j < stop; j++) {
          const a = members[i];
          const b = members[j];
          if (partners[a] >= 0 || partners[b] >= 0 || done[a >> 1] || done[b >> 1]) continue;
          const cosine = left > 2 ? cosineOf(a, b) : 0;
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
  };
  const reachedFrom = new Int32Array(firsts.length).fill(-1);
  for (let point = 0; point + 1 < firsts.length; point++) {
    const stop = firsts[point + 1];
    // Solids that touch share edges, and two dashed lines in one place would fill each other's gaps.
    for (let i = firsts[point]; i < stop; i++) {
      const far = points[members[i] ^ 1];
      if (reachedFrom[far] === point) done[members[i] >> 1] = 1;
      reachedFrom[far] = point;
    }
    for (let i = firsts[point]; i < stop; i += MAX_CHOICES) joinEnds(i, Math.min(stop, i + MAX_CHOICES));
  }

  const starts = [0];
  const vertices: number[] = [];
  const halfEdges: number[] = [];
  // Open chains go first, from their ends; all that is left then is loops.
  for (const loops of [false, true]) {
    for (let first = 0; first < ends.length; first++) {
      if (done[first >> 1] || (!loops && partners[first] >= 0)) continue;
      let last = first;
      for (let end = first; end >= 0 && !done[end >> 1]; end = partners[last]) {
        done[end >> 1] = 1;
        vertices.push(indices[ends[end]]);
        halfEdges.push(ends[end & ~1]);
        last = end ^ 1;
      }
      starts.push(vertices.push(indices[ends[points[last] === points[first] ? first : last]]));
      halfEdges.push(0);
    }
  }
  return {
    starts: new Uint32Array(starts),
    vertices: new Uint32Array(vertices),
    halfEdges: new Uint32Array(halfEdges),
    ...(scraps.size && { scraps: Uint32Array.from(scraps) }),
  };
}
