/** All that a context holds of one model. Nothing in it depends on the camera or the planes. */
import type { TexturedModel } from '../../loading/textures.js';
import type { Frame } from '../frame.js';
import { uploadImage } from '../gl/buffers.js';
import { resume, type Steps } from '../../math/steps.js';
import type { Vec4 } from '../../math/vector.js';
import type { DrawRanges } from '../gl/draw-ranges.js';
import { buildClusters, type Clusters, type DrawGroup } from './clusters.js';
import { EdgeBuffers } from './edge-buffers.js';
import { FaceBuffers } from './face-buffers.js';
import { BufferLayout } from './buffer-layout.js';
import type { Batch } from './instance-batches.js';
import { PartPlacing } from './part-placing.js';
import { PartTable } from './part-table.js';

/** What a pass that loads on demand keeps for a model. */
export interface Attachment {
  dispose?(): void;
}

/** Simpler shapes, over the same vertices. */
export interface CoarseShapes {
  /** Takes the batch's ranges, and gives the indices that they are of. `levels` is by part id. */
  collect(ranges: DrawRanges, group: DrawGroup, batch: Batch, levels: Uint8Array): WebGLBuffer;
}

/** Draws the copies' clusters whose state has all of `bits`, or may hold a silhouette, and culls within them. */
export interface FineCulling {
  prepare(edges: Frame['edges']): Steps;
  drawFaces(from: number, to: number, states: Uint8Array, bits: number, eye: Vec4): Steps;
  drawSilhouettes(states: Uint8Array, eye: Vec4, primitive: number, size: number): Steps;
}

/** Tests turn these off: to have a reference picture, and to have instances in a small model. */
export interface MeshOptions {
  culling: boolean;
  copies: boolean;
}

export class GpuModel {
  readonly layout: BufferLayout;
  /** These are there once `upload` has ended. */
  clusters!: Clusters;
  placing!: PartPlacing;
  table!: PartTable;
  faces!: FaceBuffers;
  indices!: WebGLBuffer;
  /** Null until a mode draws edges. */
  edges: EdgeBuffers | null = null;
  /** Null until a frame has been too large for the GPU. */
  coarse: CoarseShapes | null = null;
  /** Null unless the GPU is slower than the page's thread. */
  fineCulling: FineCulling | null = null;
  readonly upload: Steps;
  private readonly attachments = new Map<unknown, Attachment>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    readonly source: TexturedModel,
    readonly options: MeshOptions,
  ) {
    this.layout = new BufferLayout(source.model);
    this.upload = this.build();
  }

  /** Copies and instances need programs of their own. For each of the two that it has: whether it is instanced. */
  get kinds(): boolean[] {
    return [false, true].filter((instanced) => (instanced ? this.layout.instances : this.clusters.copied));
  }

  *uploadEdges(kind: Frame['edges']): Steps {
    if (this.edges?.kind !== kind) {
      this.edges?.dispose();
      this.edges = new EdgeBuffers(this.gl, this.layout, this.clusters, kind);
    }
    yield* resume(this.edges.upload);
  }

  /** The one object for that key, which is its class or its owner, made when first asked for. */
  attached<T extends object>(key: object, make: () => T): T {
    if (!this.attachments.has(key)) this.attachments.set(key, make());
    return this.attachments.get(key) as T;
  }

  dispose(): void {
    for (const held of [this.table, this.placing, this.faces, this.edges, ...this.attachments.values()])
      held?.dispose?.();
  }

  private *build(): Steps {
    const { gl, layout, source } = this;
    yield* layout.build(this.options.copies);
    yield;
    yield* buildClusters(layout, (clusters) => (this.clusters = clusters));
    this.placing = new PartPlacing(gl, source.model.parts.length, this.clusters.copied > 0);
    this.table = new PartTable(gl, layout);
    const faces = (this.faces = new FaceBuffers(
      gl,
      layout,
      source.model.shapes.some(({ uvs }) => uvs),
    ));
    yield* faces.uploadVertices();
    yield* faces.uploadIndices((this.indices = faces.createBuffer()), faces.wholeSlots, this.clusters.runs);
    for (const [texture, image] of source.images)
      yield void faces.textures.set(texture, uploadImage(gl, texture, image, true));
  }
}
