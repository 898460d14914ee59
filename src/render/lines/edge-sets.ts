/** What is worked out once about a shape's edges, when a mode first draws them. */
import { nextOf, triangleOf } from '../../model/topology/half-edges.js';
import { measureTriangle } from '../../model/topology/triangle-normal.js';
import type { Chains, Shape } from '../../model/model.js';

/** For each edge: the normals of its two faces times 127, and 1 if it is concave. All zero for a border. */
export const FACE_BYTES = 7;

export interface EdgeSet extends Chains {
  faces: Int8Array;
}

function putNormal(
  { positions, indices }: Shape,
  halfEdge: number,
  normal: Float64Array,
  out: Int8Array,
  at: number,
): void {
  measureTriangle(positions, indices, triangleOf(halfEdge), 0, normal);
  const scale = 127 / Math.sqrt(normal[3]);
  for (let axis = 0; axis < 3; axis++) out[at + axis] = Math.round(normal[axis] * scale);
}

export function withFaces(shape: Shape, chains: Chains): EdgeSet {
  const { positions, indices, twins } = shape;
  const { starts, halfEdges } = chains;
  const normal = new Float64Array(4);
  const faces = new Int8Array(FACE_BYTES * chains.vertices.length);
  for (let chain = 0; chain + 1 < starts.length; chain++) {
    for (let edge = starts[chain]; edge + 1 < starts[chain + 1]; edge++) {
      const halfEdge = halfEdges[edge];
      const twin = twins[halfEdge];
      if (twin < 0) continue;
      const at = FACE_BYTES * edge;
      putNormal(shape, halfEdge, normal, faces, at);
      putNormal(shape, twin, normal, faces, at + 3);
      // The first normal crossed with the second points against a concave edge.
      const from = 3 * indices[halfEdge];
      const to = 3 * indices[twin];
      let twist = 0;
      let span = 0;
      for (let axis = 0; axis < 3; axis++) {
        const i = at + ((axis + 1) % 3);
        const j = at + ((axis + 2) % 3);
        const step = positions[to + axis] - positions[from + axis];
        twist += step * (faces[i] * faces[j + 3] - faces[j] * faces[i + 3]);
        span += Math.abs(step);
      }
      // The margin leaves out nearly flat and knife edges, whose sign rounding could turn.
      faces[at + 6] = twist < -500 * span ? 1 : 0;
    }
  }
  return { ...chains, faces };
}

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
