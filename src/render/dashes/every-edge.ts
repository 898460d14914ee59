import type { Chains, Shape } from '../../model/model.js';
import { nextOf } from '../../model/topology/half-edges.js';

/** Every triangle edge once, chained as straight as the mesh allows, so that dashes run on across short edges. */
export function everyEdge({ positions: p, indices, twins }: Shape): Chains {
  const used = new Uint8Array(indices.length);
  const edgeCount = twins.reduce((sum, twin, halfEdge) => sum + (twin < halfEdge ? 1 : 0), 0);
  const starts = new Uint32Array(edgeCount + 1);
  const vertices = new Uint32Array(2 * edgeCount);
  const halfEdges = new Uint32Array(2 * edgeCount);

  const straightestAfter = (halfEdge: number): number => {
    const first = nextOf(halfEdge);
    const a = 3 * indices[halfEdge];
    const b = 3 * indices[first];
    let best = -1;
    let bestScore = 0;
    // A hub with many spokes is searched only so far, which keeps the whole linear.
    for (let next = first, tries = 0; tries < 12; tries++) {
      const c = 3 * indices[nextOf(next)];
      const x = p[c] - p[b];
      const y = p[c + 1] - p[b + 1];
      const z = p[c + 2] - p[b + 2];
      const ahead = x * (p[b] - p[a]) + y * (p[b + 1] - p[a + 1]) + z * (p[b + 2] - p[a + 2]);
      const score = ahead / Math.sqrt(x * x + y * y + z * z);
      if (!used[next] && score > bestScore) [best, bestScore] = [next, score];
      if (twins[next] < 0 || (next = nextOf(twins[next])) === first) break;
    }
    return best;
  };

  let chains = 0;
  let count = 0;
  for (let seed = 0; seed < indices.length; seed++) {
    if (used[seed]) continue;
    vertices[count] = indices[seed];
    for (let halfEdge = seed; halfEdge >= 0; halfEdge = straightestAfter(halfEdge)) {
      used[halfEdge] = 1;
      if (twins[halfEdge] >= 0) used[twins[halfEdge]] = 1;
      halfEdges[count++] = halfEdge;
      vertices[count] = indices[nextOf(halfEdge)];
    }
    starts[++chains] = ++count;
  }
  return {
    starts: starts.slice(0, chains + 1),
    vertices: vertices.slice(0, count),
    halfEdges: halfEdges.slice(0, count),
  };
}
