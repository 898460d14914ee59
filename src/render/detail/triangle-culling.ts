/**
 * For a GPU that is slower than the page's own thread, as a software renderer is. Of the clusters of copies that may show,
 * it is sent only the triangles that may face the eye, and the smooth edges that may be silhouettes.
 */
import { resume, type Steps } from '../../math/steps.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import { triangleOf } from '../../model/topology/half-edges.js';
import type { Frame } from '../frame.js';
import { StreamBuffer } from '../gl/buffers.js';
import { MOST_A_DRAW } from '../gl/draw-ranges.js';
import type { Gpu } from '../gl/gpu.js';
import type { Slot } from '../mesh/buffer-layout.js';
import { CONTOUR } from '../mesh/cluster-culling.js';
import { EdgeMarks, NORMAL_BITS, NORMAL_STEPS, SMOOTH } from '../mesh/edge-marks.js';
import type { FineCulling, GpuModel } from '../mesh/gpu-model.js';

/** More than `NORMAL_ERROR` in `shaders/edges.glsl`. */
const NORMAL_ERROR = 0.01;

export class TriangleCulling implements FineCulling {
  private kind: Frame['edges'] | null = null;
  private marks!: EdgeMarks;
  private marking!: Steps;
  private readonly buffer: StreamBuffer;
  private readonly indices = new Uint32Array(MOST_A_DRAW);
  private length = 0;
  /** From the middle of the cluster at hand, and how far off a tilt may be for another point of it. */
  private readonly toEye: Vec3 = [0, 0, 0];
  private margin = 0;

  constructor(
    private readonly gpu: Gpu,
    private readonly model: GpuModel,
  ) {
    this.buffer = new StreamBuffer(gpu.gl, gpu.gl.ELEMENT_ARRAY_BUFFER);
  }

  /** The marks are those from which the edges were uploaded, so they count them alike. */
  prepare(kind: Frame['edges']): Steps {
    if (kind !== this.kind) this.marking = (this.marks = new EdgeMarks(this.model.layout, kind)).build();
    this.kind = kind;
    return resume(this.marking);
  }

  *drawFaces(from: number, to: number, states: Uint8Array, bits: number, eye: Vec4): Steps {
    const bind = (): void => this.model.faces.bind(this.model.indices, null, 0);
    this.length = 0;
    for (let cluster = from; cluster < to; cluster++) {
      if ((states[cluster] & bits) !== bits) continue;
      for (const [slot, first, end] of this.enter(cluster, eye)) {
        if (this.length + 3 * (end - first) > MOST_A_DRAW) yield* this.flush(bind);
        this.addFaces(slot, first, end);
      }
    }
    yield* this.flush(bind);
  }

  *drawSilhouettes(states: Uint8Array, eye: Vec4, primitive: number, size: number): Steps {
    const { clusters, edges } = this.model;
    const { smoothStarts } = edges!;
    const bind = (): void => this.gpu.gl.bindVertexArray(this.gpu.noVertices);
    this.length = 0;
    for (let cluster = 0; cluster < clusters.copied; cluster++) {
      let edge = smoothStarts[cluster];
      if (!(states[cluster] & CONTOUR) || edge === smoothStarts[cluster + 1]) continue;
      for (const [slot, first, end] of this.enter(cluster, eye)) {
        if (this.length + 9 * (end - first) > MOST_A_DRAW) yield* this.flush(bind, primitive);
        edge = this.addSilhouettes(slot, first, end, edge, size);
      }
    }
    yield* this.flush(bind, primitive);
  }

  dispose(): void {
    this.buffer.dispose();
  }

  /** Looks at the cluster from the eye, and gives its runs of triangles. */
  private enter(cluster: number, eye: Vec4): [Slot, number, number][] {
    const { nodes, runs, tree } = this.model.clusters;
    const node = nodes[cluster];
    let [far, reach] = [0, 0];
    for (let k = 0; k < 3; k++) {
      const [low, high] = [tree.boxes[6 * node + k], tree.boxes[6 * node + 3 + k]];
      far += (this.toEye[k] = eye[k] - (eye[3] * (low + high)) / 2) ** 2;
      reach += ((eye[3] * (high - low)) / 2) ** 2;
    }
    this.margin = NORMAL_STEPS * (NORMAL_ERROR * Math.sqrt(far) + (1 + 3 * NORMAL_ERROR) * Math.sqrt(reach));
    const list: [Slot, number, number][] = [];
    for (let run = 3 * tree.ranges[2 * node]; run < 3 * tree.ranges[2 * node + 1]; run += 3)
      list.push([this.model.layout.slots[runs[run]], runs[run + 1], runs[run + 2]]);
    return list;
  }

  /** Above zero for a stored normal that points toward the eye. Such a normal is no longer than `NORMAL_STEPS`. */
  private tiltOf(word: number): number {
    const { toEye } = this;
    const u = (word & 2047) - NORMAL_STEPS;
    const v = ((word & NORMAL_BITS) >> 11) - NORMAL_STEPS;
    const z = NORMAL_STEPS - Math.abs(u) - Math.abs(v);
    const fold = z < 0 ? -z : 0;
    return (u < 0 ? u + fold : u - fold) * toEye[0] + (v < 0 ? v + fold : v - fold) * toEye[1] + z * toEye[2];
  }

  private addFaces({ shape, firstTriangle, firstVertex, mirrored }: Slot, from: number, to: number): void {
    const { indices, margin } = this;
    const { words } = this.marks;
    const second = mirrored ? 2 : 1;
    let { length } = this;
    for (let t = from; t < to; t++) {
      if (this.tiltOf(words[firstTriangle + t]) < -margin) continue;
      indices[length++] = firstVertex + shape.indices[3 * t];
      indices[length++] = firstVertex + shape.indices[3 * t + second];
      indices[length++] = firstVertex + shape.indices[3 * t + 3 - second];
    }
    this.length = length;
  }

  /** Takes the number of the run's first smooth edge, and gives that of the next run's. */
  private addSilhouettes(slot: Slot, from: number, to: number, edge: number, size: number): number {
    const { shape, firstTriangle } = slot;
    const { indices, margin, marks } = this;
    const { words } = marks;
    for (let t = from; t < to; t++) {
      const word = words[firstTriangle + t];
      if (word < SMOOTH) continue;
      const left = this.tiltOf(word);
      for (let corner = 0; corner < 3; corner++) {
        if (!(word & (SMOOTH << corner))) continue;
        const other = marks.across(shape, 3 * t + corner);
        const right = other < 0 ? left : this.tiltOf(words[firstTriangle + triangleOf(other)]);
        if (Math.min(left, right) <= margin && Math.max(left, right) >= -margin)
          for (let k = 0; k < size; k++) indices[this.length++] = size * edge + k;
        edge++;
      }
    }
    return edge;
  }

  private *flush(bind: () => void, primitive?: number): Steps {
    const { ranges } = this.gpu;
    bind();
    this.buffer.write(this.indices, this.length);
    ranges.take(0, this.length);
    this.length = 0;
    yield* ranges.draw(primitive, true);
  }
}
