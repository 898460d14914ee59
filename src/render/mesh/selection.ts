/**
 * What one view draws of the model. Each part is culled and given its level of detail, whether it is a copy or an
 * instance. Those that can share a draw make a batch, and a batch draws the clusters that may show.
 */
import { LastInputs } from '../../math/last-inputs.js';
import type { Steps } from '../../math/steps.js';
import type { PartStyle } from '../../section/part-style.js';
import type { Gpu } from '../gl/gpu.js';
import type { Defines, Uniforms } from '../gl/program.js';
import { ClusterCulling, CONTOUR, EDGED, FACING } from './cluster-culling.js';
import type { DrawGroup } from './clusters.js';
import type { GpuModel } from './gpu-model.js';
import { InstanceBatches, type Batch } from './instance-batches.js';
import { PartCulling, type CullingView } from './part-culling.js';
import { COARSE, FULL, LEFT_OUT } from './part-placing.js';
import { HIDDEN, type PartTable } from './part-table.js';

const copiesAt = (level: number): Batch => ({ slot: null, level, first: -1, count: 1, mirrored: false });

export class Selection {
  readonly parts: PartCulling;
  /** By part id: its level of detail, or `LEFT_OUT`. */
  private readonly levels: Uint8Array;
  private readonly clusters: ClusterCulling;
  private readonly instances: InstanceBatches;
  private copies: Batch[] = [];
  private readonly inputs = new LastInputs();
  private view!: CullingView;

  constructor(
    private readonly gpu: Gpu,
    private readonly model: GpuModel,
    readonly table: PartTable,
  ) {
    this.parts = new PartCulling(model.layout);
    this.levels = new Uint8Array(this.parts.shown.length);
    this.clusters = new ClusterCulling(model.clusters);
    this.instances = new InstanceBatches(gpu.gl, model);
  }

  /** Comes before the parts' levels are chosen. */
  cullParts(view: CullingView, styles: readonly PartStyle[]): void {
    this.view = this.model.options.culling ? view : { ...view, planes: [], sides: [], eye: [0, 0, 0, 0] };
    this.parts.update(this.view, styles, this.model.placing.offsets);
  }

  /** Comes after that, and before the draws. */
  gather(silhouettes: boolean): void {
    const { model, view, clusters, parts, table } = this;
    const { placing } = model;
    if (this.inputs.changed([parts.version, placing.version, table.version])) this.makeBatches();
    // A cluster of copies can hold parts that have moved differently.
    const own = placing.offsets ? { ...view, sides: [] } : view;
    const smoothEdges = silhouettes ? model.edges!.facing : null;
    for (const group of model.clusters.groups) {
      if (group.instanced) break;
      clusters.cull(group, own, view.eye[3] ? placing.spread : [0, 0, 0], smoothEdges);
    }
  }

  /** Shaders leave out the look-ups that no part needs. */
  definesFor(instanced: boolean): Defines {
    return { ...this.table.definesFor(instanced), ...this.model.placing.definesFor(instanced) };
  }

  bind(): Uniforms {
    return { ...this.table.bind(), ...this.model.placing.bind() };
  }

  batchesOf({ instanced }: DrawGroup): readonly Batch[] {
    return instanced ? this.instances.of(instanced) : this.copies;
  }

  /** Draws the group's triangles in the clusters whose state has all of `bits`. */
  drawFaces(group: DrawGroup, batch: Batch, bits: number): Steps {
    const { model, clusters } = this;
    const { ranges } = this.gpu;
    const { clusterRanges, triangleStarts } = model.clusters;
    const list = batch.slot && this.instances.list;
    if (batch.level >= COARSE) {
      model.faces.bind(model.coarse!.collect(ranges, group, batch, this.levels), list, batch.first);
    } else {
      if (batch.slot) this.cullInstances(group, batch, false);
      const [from, to] = [clusterRanges[2 * group.node], clusterRanges[2 * group.node + 1]];
      if (model.fineCulling && !batch.slot && bits & FACING)
        return model.fineCulling.drawFaces(from, to, clusters.states, bits, this.view.eye);
      ranges.collect(triangleStarts, clusters.states, bits, from, to, 3, batch.count);
      model.faces.bind(model.indices, list, batch.first);
    }
    return ranges.draw();
  }

  /** Draws the features and silhouettes of the copies or of the instances, as primitives of `size` vertices. */
  *drawEdges(instanced: boolean, primitive: number, size: number): Steps {
    const { model, clusters, view } = this;
    const { ranges } = this.gpu;
    const { groups, clusterRanges, copied } = model.clusters;
    const { featureStarts, smoothStarts } = model.edges!;
    function* draw(from: number, to: number, count: number): Steps {
      ranges.collect(featureStarts, clusters.states, EDGED, from, to, size, count);
      yield* ranges.draw(primitive);
      if (model.fineCulling && !instanced)
        return yield* model.fineCulling.drawSilhouettes(clusters.states, view.eye, primitive, size);
      ranges.collect(smoothStarts, clusters.states, CONTOUR, from, to, size, count);
      yield* ranges.draw(primitive);
    }
    if (!instanced) return yield* draw(0, copied, 1);
    for (const group of groups) {
      for (const batch of this.batchesOf(group)) {
        if (!batch.slot || batch.level !== FULL) continue;
        this.cullInstances(group, batch, true);
        model.faces.bindParts(this.instances.list, batch.first);
        yield* draw(clusterRanges[2 * group.node], clusterRanges[2 * group.node + 1], batch.count);
      }
    }
  }

  dispose(): void {
    this.instances.dispose();
  }

  private makeBatches(): void {
    const { model, levels, parts, table } = this;
    const { layout, placing } = model;
    const ofCopies = new Set<number>();
    for (let id = 0; id < levels.length; id++) {
      const level = parts.shown[id] && !(table.flagsOf(id) & HIDDEN) ? placing.levels[id] : LEFT_OUT;
      levels[id] = level;
      if (level !== LEFT_OUT && !layout.placements[id]) ofCopies.add(level < COARSE ? FULL : level);
    }
    this.copies = [...ofCopies].sort((a, b) => a - b).map(copiesAt);
    this.clusters.allow(layout, table, levels);
    this.instances.update(levels);
  }

  /** The clusters of a shape serve all its batches, so each is culled just before its draw. */
  private cullInstances(group: DrawGroup, batch: Batch, silhouettes: boolean): void {
    const { view, spread } = this.instances.viewOf(batch, this.view, this.table);
    this.clusters.cull(group, view, spread, silhouettes ? this.model.edges!.facing : null);
  }
}
