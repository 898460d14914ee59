/** All that a context holds of one model. Nothing in it depends on the camera or the planes. */
import type { TexturedModel } from '../../loading/textures.js';
import type { Frame } from '../frame.js';
import { uploadImage } from '../gl/buffers.js';
import { resume, type Steps } from '../../math/steps.js';
import { buildClusters, type Clusters } from './clusters.js';
import { Culling } from './culling.js';
import { EdgeBuffers } from './edge-buffers.js';
import { FaceBuffers } from './face-buffers.js';
import { BufferLayout } from './buffer-layout.js';
import { PartTable } from './part-table.js';

/** What a pass that loads on demand keeps for a model. */
export interface Attachment {
  dispose?(): void;
}

export class GpuModel {
  readonly layout: BufferLayout;
  /** These are there once `upload` has ended. */
  clusters!: Clusters;
  culling!: Culling;
  table!: PartTable;
  faces!: FaceBuffers;
  indices!: WebGLBuffer;
  /** Null until a mode draws edges. */
  edges: EdgeBuffers | null = null;
  readonly upload: Steps;
  private readonly attachments = new Map<unknown, Attachment>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    readonly source: TexturedModel,
    culls: boolean,
  ) {
    this.layout = new BufferLayout(source.model);
    this.upload = this.build(culls);
  }

  *uploadEdges(kind: Frame['edges']): Steps {
    if (this.edges?.kind !== kind) {
      this.edges?.dispose();
      this.edges = new EdgeBuffers(this.gl, this.layout, this.clusters, kind);
    }
    yield* resume(this.edges.upload);
  }

  /** The one object of that class, made when first asked for. */
  attached<T extends object>(kind: new (...values: never[]) => T, make: () => T): T {
    if (!this.attachments.has(kind)) this.attachments.set(kind, make());
    return this.attachments.get(kind) as T;
  }

  dispose(): void {
    for (const held of [this.table, this.faces, this.edges, ...this.attachments.values()]) held?.dispose?.();
  }

  private *build(culls: boolean): Steps {
    const { gl, layout, source } = this;
    yield* layout.build();
    yield;
    yield* buildClusters(layout, (clusters) => (this.clusters = clusters));
    this.culling = new Culling(this.clusters, culls);
    this.table = new PartTable(gl, layout);
    const faces = (this.faces = new FaceBuffers(
      gl,
      layout,
      source.model.shapes.some(({ uvs }) => uvs),
    ));
    yield* faces.uploadVertices();
    yield* faces.uploadTriangles((this.indices = faces.createBuffer()), this.clusters.runs);
    for (const [texture, image] of source.images)
      yield void faces.textures.set(texture, uploadImage(gl, texture, image, true));
  }
}
