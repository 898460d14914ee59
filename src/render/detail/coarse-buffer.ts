/** The model's simpler shapes in one index buffer: level by level, and within a level group by group. */
import type { Steps } from '../../math/steps.js';
import type { Shape } from '../../model/model.js';
import type { DrawRanges } from '../gl/draw-ranges.js';
import type { DrawGroup } from '../mesh/clusters.js';
import type { IndexRun } from '../mesh/face-buffers.js';
import type { CoarseShapes, GpuModel } from '../mesh/gpu-model.js';
import type { Batch } from '../mesh/instance-batches.js';
import { COARSE } from '../mesh/part-placing.js';
import { GRIDS, type Simplified } from './simplify-shape.js';

export class CoarseBuffer implements CoarseShapes {
  readonly upload: Steps;
  private readonly indices: WebGLBuffer;
  /** For each run, which is one surface of one slot: its first triangle, and its first part. */
  private readonly starts: Uint32Array;
  private readonly parts: Uint32Array;
  private readonly states: Uint8Array;
  /** For each level, a group's first run and one past its last. */
  private readonly runsOf = new Map<DrawGroup, number[][]>();

  constructor({ faces, clusters }: GpuModel, simplified: Map<Shape, (Simplified | undefined)[]>) {
    const runs: IndexRun[] = [];
    for (const group of clusters.groups) this.runsOf.set(group, []);
    for (const level of GRIDS.keys()) {
      for (const group of clusters.groups) {
        const from = runs.length;
        for (const { slot, surface } of group.surfaces) {
          const indices = simplified.get(slot.shape)![level]?.[surface];
          if (indices) runs.push({ slot, indices });
        }
        this.runsOf.get(group)!.push([from, runs.length]);
      }
    }
    const starts = (this.starts = new Uint32Array(runs.length + 1));
    runs.forEach(({ indices }, run) => (starts[run + 1] = starts[run] + indices.length / 3));
    this.parts = Uint32Array.from(runs, ({ slot }) => slot.parts[0].id);
    this.states = new Uint8Array(runs.length);
    this.indices = faces.createBuffer();
    this.upload = faces.uploadIndices(this.indices, runs);
  }

  collect(ranges: DrawRanges, group: DrawGroup, batch: Batch, levels: Uint8Array): WebGLBuffer {
    const { states, parts } = this;
    const [from, to] = this.runsOf.get(group)![batch.level - COARSE];
    for (let run = from; run < to; run++)
      states[run] = batch.slot || levels[parts[run]] === batch.level ? 1 : 0;
    ranges.collect(this.starts, states, 1, from, to, 3, batch.count);
    return this.indices;
  }
}
