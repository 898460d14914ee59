/**
 * The model's edges on the GPU, written once in the order of the clusters: first the features, then the smooth edges,
 * of which `shaders/edges.glsl` draws those on a silhouette. An edge takes 24 bytes: two ends of three 21-bit
 * coordinates, two 22-bit normals, an 18-bit part and its kind.
 */
import { triangleOf } from '../../model/topology/half-edges.js';
import type { Frame } from '../frame.js';
import { UNITS } from '../gl/buffers.js';
import { DataTexture } from '../gl/data-texture.js';
import type { Uniforms } from '../gl/program.js';
import type { Steps } from '../../math/steps.js';
import type { Clusters } from './clusters.js';
import { FacingBounds } from './facing-bounds.js';
import { edgeEndsOf, OFF_GRID } from './edge-ends.js';
import { EdgeMarks, FEATURE, NORMAL_BITS, NORMAL_STEPS, SMOOTH } from './edge-marks.js';
import type { BufferLayout, Slot } from './buffer-layout.js';

/** An edge of kind 0 is drawn from any side. */
const KINDS = { convex: 1, concave: 2, smooth: 3 };
/** A whole number of rows of any length. */
const CHUNK_EDGES = 1 << 14;
/** Nearer than this to flat or to a knife edge, rounding could turn an edge from convex to concave. */
const LEAST_BEND = 3;

/** Streams edges into one stretch of the textures. */
class EdgeWriter {
  private readonly ends = new Uint32Array(4 * CHUNK_EDGES);
  private readonly faces = new Uint32Array(2 * CHUNK_EDGES);
  private held = 0;

  constructor(
    private readonly textures: DataTexture[],
    private readonly points: Int32Array,
    private sent: number,
  ) {}

  get next(): number {
    return Math.min(this.sent + this.held, this.textures[0].capacity);
  }

  /** `from` and `to` count the layout's vertices. */
  add(from: number, to: number, left: number, right: number, part: number, kind: number): void {
    const { ends, faces, held, points } = this;
    // A stray fragment lies off the grid, so its edges get no length.
    const mask = (points[2 * from + 1] | points[2 * to + 1]) === OFF_GRID ? 0 : -1;
    ends[4 * held] = points[2 * from] & mask;
    ends[4 * held + 1] = points[2 * from + 1] & mask;
    ends[4 * held + 2] = points[2 * to] & mask;
    ends[4 * held + 3] = points[2 * to + 1] & mask;
    faces[2 * held] = left | (part << 22);
    faces[2 * held + 1] = right | ((part >> 10) << 22) | (kind << 30);
    if (++this.held === CHUNK_EDGES) this.flush();
  }

  flush(): void {
    this.textures[0].write(this.sent, this.ends, this.held);
    this.textures[1].write(this.sent, this.faces, this.held);
    this.sent += this.held;
    this.held = 0;
  }
}

/** Grows the box to hold a stored normal. */
function growByNormal(box: Int32Array, word: number): void {
  const u = (word & 2047) - NORMAL_STEPS;
  const v = (word >> 11) - NORMAL_STEPS;
  const z = NORMAL_STEPS - Math.abs(u) - Math.abs(v);
  const fold = z < 0 ? -z : 0;
  const x = u < 0 ? u + fold : u - fold;
  const y = v < 0 ? v + fold : v - fold;
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (z < box[2]) box[2] = z;
  if (x > box[3]) box[3] = x;
  if (y > box[4]) box[4] = y;
  if (z > box[5]) box[5] = z;
}

/** Whether the far corner of the other face lies above this one. */
function isConcave({ shape: { positions: p, indices } }: Slot, h: number, twin: number): boolean {
  const a = 3 * indices[h];
  const b = 3 * indices[twin];
  const c = 3 * indices[h % 3 ? h - 1 : h + 2];
  const d = 3 * indices[twin % 3 ? twin - 1 : twin + 2];
  let volume = 0;
  for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
    const normal =
      (p[b + j] - p[a + j]) * (p[c + k] - p[a + k]) - (p[b + k] - p[a + k]) * (p[c + j] - p[a + j]);
    volume += normal * (p[d + i] - p[a + i]);
  }
  return volume > 0;
}

export class EdgeBuffers {
  /** The first feature edge of each cluster, and then their end. */
  readonly featureStarts: Uint32Array;
  readonly smoothStarts: Uint32Array;
  /** Of the normals on both sides of each cluster's smooth edges. */
  readonly facing: FacingBounds;
  readonly upload: Steps;
  private readonly textures: DataTexture[];

  constructor(
    gl: WebGL2RenderingContext,
    private readonly layout: BufferLayout,
    private readonly clusters: Clusters,
    readonly kind: Frame['edges'],
  ) {
    this.featureStarts = new Uint32Array(clusters.nodes.length + 1);
    this.smoothStarts = new Uint32Array(clusters.nodes.length + 1);
    this.facing = new FacingBounds(clusters.nodes.length);
    this.textures = [
      new DataTexture(gl, UNITS.edgeEnds, 'RGBA32UI'),
      new DataTexture(gl, UNITS.edgeFaces, 'RG32UI'),
    ];
    this.upload = this.write();
  }

  bind(): Uniforms {
    for (const texture of this.textures) texture.bind();
    return { edgeEnds: UNITS.edgeEnds, edgeFaces: UNITS.edgeFaces, rowBits: this.textures[0].rowBits };
  }

  dispose(): void {
    for (const texture of this.textures) texture.dispose();
  }

  private *write(): Steps {
    const { layout, textures, featureStarts, smoothStarts } = this;
    const { groups, nodes, clusterRanges, runs, tree } = this.clusters;
    const marks = new EdgeMarks(layout, this.kind);
    yield* marks.build();
    const points = yield* edgeEndsOf(layout);
    const firstSmooth = Math.ceil(marks.features / 8192) * 8192;
    for (const texture of textures) texture.reserve(firstSmooth + marks.smooth);
    const [features, smooth] = [0, firstSmooth].map((first) => new EdgeWriter(textures, points, first));
    smoothStarts[0] = smooth.next;
    const box = new Int32Array(6);
    let pausedAt = firstSmooth;
    for (const group of groups) {
      for (
        let cluster = clusterRanges[2 * group.node];
        cluster < clusterRanges[2 * group.node + 1];
        cluster++
      ) {
        const node = nodes[cluster];
        box.set([9999, 9999, 9999, -9999, -9999, -9999]);
        for (let run = 3 * tree.ranges[2 * node]; run < 3 * tree.ranges[2 * node + 1]; run += 3)
          writeRun(
            layout.slots[runs[run]],
            runs[run + 1],
            runs[run + 2],
            group.solid,
            marks,
            features,
            smooth,
            box,
          );
        if (box[0] <= box[3]) this.facing.set(cluster, tree.boxes, 6 * node, box);
        featureStarts[cluster + 1] = features.next;
        smoothStarts[cluster + 1] = smooth.next;
        if (features.next + smooth.next < pausedAt + CHUNK_EDGES / 4) continue;
        pausedAt = features.next + smooth.next;
        yield;
      }
    }
    features.flush();
    smooth.flush();
  }
}

function writeRun(
  slot: Slot,
  from: number,
  to: number,
  solid: boolean,
  marks: EdgeMarks,
  features: EdgeWriter,
  smooth: EdgeWriter,
  normalBox: Int32Array,
): void {
  const { shape, firstTriangle, firstVertex } = slot;
  const part = slot.instanced ? 0 : slot.parts[0].id;
  const { indices, twins, bends } = shape;
  const { words } = marks;
  for (let t = from; t < to; t++) {
    const word = words[firstTriangle + t];
    if (word <= NORMAL_BITS) continue;
    const left = word & NORMAL_BITS;
    if (word >= SMOOTH) growByNormal(normalBox, left);
    for (let corner = 0, h = 3 * t; corner < 3; corner++, h++) {
      if (!(word & ((FEATURE | SMOOTH) << corner))) continue;
      const twin = twins[h];
      const other = twin >= 0 ? twin : marks.across(shape, h);
      const right = other < 0 ? left : words[firstTriangle + triangleOf(other)] & NORMAL_BITS;
      const start = firstVertex + indices[h];
      const end = firstVertex + indices[corner === 2 ? h - 2 : h + 1];
      if (word & (SMOOTH << corner)) {
        growByNormal(normalBox, right);
        smooth.add(start, end, left, right, part, KINDS.smooth);
      } else {
        const certain = bends[h] >= LEAST_BEND && bends[h] <= 180 - LEAST_BEND;
        const kind =
          !solid || twin < 0 ? 0 : certain && isConcave(slot, h, twin) ? KINDS.concave : KINDS.convex;
        features.add(start, end, left, right, part, kind);
      }
    }
  }
}
