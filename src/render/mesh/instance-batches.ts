/** The instances that a view draws, listed so that those of one shape, level and hand share a draw. */
import { vec4 } from 'gl-matrix';
import { emptyBox, growBox } from '../../math/box.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import { toLocal } from '../../section/plane.js';
import { MOST_A_DRAW } from '../gl/draw-ranges.js';
import type { BufferLayout, Slot } from './buffer-layout.js';
import type { CullingView } from './part-culling.js';
import { LEFT_OUT, type PartPlacing } from './part-placing.js';
import { UNCUT, type PartTable } from './part-table.js';

/** Parts that are drawn together. */
export interface Batch {
  /** Null for copies, whose vertices say which part they belong to. */
  slot: Slot | null;
  level: number;
  /** Where its parts are in the list of instances. */
  first: number;
  count: number;
  mirrored: boolean;
  /** How the last view looks from its shape. */
  seen?: { of: CullingView; view: CullingView; spread: Vec3 };
}

/** A part with more than this share of the model's triangles has a batch to itself, so that it is culled closely. */
const LARGE_SHARE = 1 / 200;

export class InstanceBatches {
  /** The parts' ids. */
  readonly list: WebGLBuffer;
  private readonly ids: Uint32Array;
  private readonly batches = new Map<Slot, Batch[]>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly model: { layout: BufferLayout; placing: PartPlacing },
  ) {
    this.list = gl.createBuffer();
    this.ids = new Uint32Array(model.layout.instances);
  }

  of(slot: Slot): readonly Batch[] {
    return this.batches.get(slot)!;
  }

  /** `levels` is by part id. */
  update(levels: Uint8Array): void {
    const { gl, ids } = this;
    const { slots, model } = this.model.layout;
    let length = 0;
    for (const slot of slots) {
      if (!slot.instanced) continue;
      const indices = slot.shape.indices.length;
      const most = indices > 3 * LARGE_SHARE * model.triangles ? 1 : Math.ceil(MOST_A_DRAW / indices);
      const kinds: number[][] = [];
      for (const { id, mirrored } of slot.parts)
        if (levels[id] !== LEFT_OUT) (kinds[2 * levels[id] + +mirrored] ??= []).push(id);
      const batches: Batch[] = [];
      kinds.forEach((parts, kind) => {
        ids.set(parts, length);
        for (const end = length + parts.length; length < end; length += batches.at(-1)!.count) {
          const count = Math.min(end - length, most);
          batches.push({ slot, level: kind >> 1, first: length, count, mirrored: !!(kind & 1) });
        }
      });
      this.batches.set(slot, batches);
    }
    gl.bindBuffer(gl.ARRAY_BUFFER, this.list);
    if (length) gl.bufferData(gl.ARRAY_BUFFER, ids, gl.DYNAMIC_DRAW, 0, length);
  }

  /** The view in the coordinates of the batch's shape. Several instances see the eye within a box, and share no planes. */
  viewOf(batch: Batch, given: CullingView, table: PartTable): NonNullable<Batch['seen']> {
    if (batch.seen?.of === given) return batch.seen;
    const { placements, inverses } = this.model.layout;
    const { offsets } = this.model.placing;
    const [x, y, z, w] = given.eye;
    const box = emptyBox();
    const eye: Vec4 = [x, y, z, w];
    const local: Vec4 = [0, 0, 0, 0];
    for (let at = batch.first; at < batch.first + batch.count; at++) {
      const id = this.ids[at];
      for (let k = 0; offsets && k < 3; k++) eye[k] = given.eye[k] - w * offsets[4 * id + k];
      vec4.transformMat4(local, eye, inverses[id]);
      growBox(box, local[0], local[1], local[2]);
    }
    const spread = [0, 1, 2].map((k) => (box[k + 3] - box[k]) / 2) as Vec3;
    const view: CullingView = {
      planes: [],
      cells: given.cells,
      sides: [],
      eye: [box[0] + spread[0], box[1] + spread[1], box[2] + spread[2], w],
    };
    if (batch.count === 1) {
      const id = this.ids[batch.first];
      const inShape = (planes: Vec4[]): Vec4[] => planes.map((plane) => toLocal(plane, placements[id]!));
      if (!(table.flagsOf(id) & UNCUT)) view.planes = inShape(given.planes);
      if (!offsets) view.sides = inShape(given.sides);
    }
    return (batch.seen = { of: given, view, spread });
  }

  dispose(): void {
    this.gl.deleteBuffer(this.list);
  }
}
