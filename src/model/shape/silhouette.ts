import type { Vec4 } from '../../math/vector.js';
import { BORDER_BEND, type Chains, type Shape } from '../model.js';
import { nextOf, previousOf, triangleOf } from '../topology/half-edges.js';
import { noiseIn } from '../topology/precision.js';
import { robustNormal } from '../topology/triangle-normal.js';
import { facingOf } from '../tree/query-tree.js';

/** A face counts as turned away until the sine of its tilt toward the eye passes this, so edge-on faces agree. */
const EDGE_ON = 1e-4;
/** A chain ends at a point with more faces around it than this. */
const MAX_FAN = 64;

function grown(array: Uint32Array): Uint32Array {
  const longer = new Uint32Array(2 * array.length);
  longer.set(array);
  return longer;
}

/** Finds the smooth edges that lie between a face turned toward the eye and one turned away. */
export class SilhouetteTracer {
  /** For each bend, the sine of the tilt that a face needs for its neighbour to face the eye too; 0 for no bend or a feature. */
  private readonly margins = new Float64Array(256);
  /** For each node, the largest smooth bend at its triangles' edges. Keyed by `Shape.bends`. */
  private readonly nodeBends = new WeakMap<Uint8Array, Uint8Array>();
  private readonly normal = new Float64Array(4);
  /** For each triangle, a bit for each of its half-edges that is found and not yet chained. */
  private marks = new Uint8Array(0);
  private found: Uint32Array = new Uint32Array(256);
  private starts: Uint32Array = new Uint32Array(256);
  private vertices: Uint32Array = new Uint32Array(256);
  private halfEdges: Uint32Array = new Uint32Array(256);

  constructor(readonly creaseAngle: number) {
    for (let bend = 1; bend <= creaseAngle && bend < BORDER_BEND; bend++) {
      this.margins[bend] = Math.sin((Math.min(90, bend + 0.05) * Math.PI) / 180) + 2 * EDGE_ON;
    }
  }

  /**
   * `eye` is homogeneous, in the shape's coordinates: with w = 0 it is the direction toward the viewer.
   * The result is valid until the next call.
   */
  trace(shape: Shape, eye: Vec4): Chains {
    if (3 * this.marks.length < shape.bends.length) this.marks = new Uint8Array(shape.bends.length / 3);
    return this.chain(shape, this.find(shape, eye));
  }

  private bendsUnder({ bends, tree: { ranges, rights } }: Shape): Uint8Array {
    let largest = this.nodeBends.get(bends);
    if (largest) return largest;
    this.nodeBends.set(bends, (largest = new Uint8Array(rights.length)));
    for (let node = rights.length - 1; node >= 0; node--) {
      if (rights[node]) largest[node] = Math.max(largest[node + 1], largest[rights[node]]);
      else {
        for (let h = 3 * ranges[2 * node]; h < 3 * ranges[2 * node + 1]; h++) {
          if (bends[h] > largest[node] && this.margins[bends[h]]) largest[node] = bends[h];
        }
      }
    }
    return largest;
  }

  /** Marks the half-edges, lists them in `found`, and gives their number. */
  private find(shape: Shape, eye: Vec4): number {
    const { positions, indices, twins, bends, cracks, tree } = shape;
    const { margins, marks, normal } = this;
    const { ranges, rights } = tree;
    const largest = this.bendsUnder(shape);
    const noise = noiseIn(tree.boxes);
    /** The sine of the face's tilt toward the eye, times its own magnitude to spare a square root. */
    const tiltOf = (t: number): number => {
      robustNormal(positions, indices, twins, t, noise, normal);
      const at = 3 * indices[3 * t];
      const x = eye[0] - eye[3] * positions[at];
      const y = eye[1] - eye[3] * positions[at + 1];
      const z = eye[2] - eye[3] * positions[at + 2];
      const toward = x * normal[0] + y * normal[1] + z * normal[2];
      return toward > 0 ? (toward * toward) / (normal[3] * (x * x + y * y + z * z)) : 0;
    };

    const faces = (h: number): boolean => tiltOf(triangleOf(h)) > EDGE_ON * EDGE_ON;
    let count = 0;
    const mark = (h: number): void => {
      if (count === this.found.length) this.found = grown(this.found);
      this.found[count++] = h;
      marks[triangleOf(h)] |= 1 << (h % 3);
    };

    for (let i = 0; cracks && i < cracks.length; i += 2) {
      if (margins[bends[cracks[i]]] && faces(cracks[i]) !== faces(cracks[i + 1])) mark(cracks[i]);
    }
    for (const h of shape.features.scraps ?? [])
      if (faces(h) !== faces(twins[h])) mark(faces(h) ? h : twins[h]);
    for (const stack = [0]; stack.length;) {
      const node = stack.pop()!;
      const margin = margins[largest[node]];
      if (!margin || facingOf(tree, node, eye, margin)) continue;
      if (rights[node]) {
        stack.push(rights[node], node + 1);
        continue;
      }
      // In perspective, the tilts of neighbours are measured from different corners.
      const steep = (eye[3] ? 2 * margin : margin) ** 2;
      for (let t = ranges[2 * node], end = ranges[2 * node + 1]; t < end; t++) {
        const tilt = tiltOf(t);
        if (tilt <= EDGE_ON * EDGE_ON || tilt > steep) continue;
        for (let h = 3 * t; h < 3 * t + 3; h++) {
          if (margins[bends[h]] && twins[h] >= 0 && !faces(twins[h])) mark(h);
        }
      }
    }
    return count;
  }

  /** Unmarks the half-edge, and tells whether it was marked. */
  private take(h: number): boolean {
    const t = triangleOf(h);
    const bit = this.marks[t] & (1 << (h - 3 * t));
    this.marks[t] ^= bit;
    return bit > 0;
  }

  /** Takes the marked half-edge that continues `from`, ahead of it or behind it, or gives -1. */
  private follow(twins: Int32Array, from: number, ahead: boolean): number {
    for (let h = from, turns = 0; h >= 0 && turns < MAX_FAN; turns++) {
      h = ahead ? nextOf(h) : previousOf(h);
      if (this.take(h)) return h;
      h = twins[h];
      if (h === from) break;
    }
    return -1;
  }

  private chain({ indices, twins, positions }: Shape, count: number): Chains {
    while (this.vertices.length < 2 * count + 1) {
      this.starts = grown(this.starts);
      this.vertices = grown(this.vertices);
      this.halfEdges = grown(this.halfEdges);
    }
    const { found, starts, vertices, halfEdges } = this;
    let chains = 0;
    let size = 0;
    for (let i = 0; i < count; i++) {
      if (!this.take(found[i])) continue;
      const start = size;
      for (let h = found[i]; h >= 0; h = this.follow(twins, h, false)) halfEdges[size++] = h;
      for (let low = start, high = size - 1; low < high; low++, high--) {
        const h = halfEdges[low];
        halfEdges[low] = halfEdges[high];
        halfEdges[high] = h;
      }
      for (let h = found[i]; (h = this.follow(twins, h, true)) >= 0;) halfEdges[size++] = h;
      for (let at = start; at < size; at++) vertices[at] = indices[halfEdges[at]];

      const first = vertices[start];
      const last = indices[nextOf(halfEdges[size - 1])];
      let closed = true;
      for (let k = 0; k < 3; k++) closed &&= positions[3 * first + k] === positions[3 * last + k];
      vertices[size++] = closed ? first : last;
      starts[++chains] = size;
    }
    return {
      starts: starts.subarray(0, chains + 1),
      vertices: vertices.subarray(0, size),
      halfEdges: halfEdges.subarray(0, size),
    };
  }
}
