/** Chooses the triangles that a frame can show, and sorts them into as few draws as their states allow. */
import type { Surface, Tree } from '../../model/model.js';
import type { Color, Material } from '../../model/scene.js';
import { facingOf } from '../../model/tree/query-tree.js';
import type { Matrix } from '../../math/vector.js';
import type { Frame } from '../frame.js';
import type { Projection } from '../projection.js';
import { PLANE_BITS, UNSEEN, type PartSight } from '../part-sight.js';
import type { Layout, PartSlot } from './layout.js';

export interface Batch {
  material: Material | null;
  /** From `<section-part>`. */
  color: Color | undefined;
  clipped: boolean;
  solid: boolean;
  mirrored: boolean;
  /** Empty for shapes that are uploaded in place. With more than one, the draw is instanced. */
  placements: Matrix[];
  /** In threes: a shape's index, its first triangle, and one past its last. */
  runs: number[];
}

/** A shared shape is instanced if it is too small, or used too often, to be worth a draw for each use. */
const INSTANCED_BELOW_TRIANGLES = 1024;
const INSTANCED_ABOVE_USES = 256;

function addRun(runs: number[], shape: number, from: number, to: number): void {
  const last = runs.length - 3;
  if (last >= 0 && runs[last] === shape && runs[last + 2] === from) runs[last + 2] = to;
  else runs.push(shape, from, to);
}

type Found = (from: number, to: number, clipped: boolean) => void;

function walk(
  tree: Tree,
  node: number,
  crossing: number,
  turning: boolean,
  sight: PartSight,
  found: Found,
): void {
  if (crossing && (crossing = sight.test(tree.boxes, node, crossing)) === UNSEEN) return;
  if (turning) {
    const facing = facingOf(tree, node, sight.eye);
    if (facing < 0) return;
    turning = facing === 0;
  }
  const right = tree.rights[node];
  if (right && (crossing || turning)) {
    walk(tree, node + 1, crossing, turning, sight, found);
    walk(tree, right, crossing, turning, sight, found);
  } else {
    found(tree.ranges[2 * node], tree.ranges[2 * node + 1], (crossing & PLANE_BITS) !== 0);
  }
}

/** `opaque` says that faces hide what is behind them, so that a solid's back faces can be left out. */
export function chooseBatches(
  layout: Layout,
  frame: Frame,
  projection: Projection,
  sight: PartSight,
  opaque: boolean,
): Batch[] {
  const batches = new Map<string, Batch>();
  const materials = new Map<Material | null, number>();
  /** For an instanced batch, the triangles that any of its instances shows. */
  const marks = new Map<Batch, { shape: number; shown: Uint8Array }>();

  const batchFor = ({ part }: PartSlot, { material }: Surface, owner: number, clipped: boolean): Batch => {
    if (!materials.has(material)) materials.set(material, materials.size);
    const { color } = frame.cutting.styles[part.id];
    const solid = opaque && sight.solid;
    const key = `${owner} ${8 * materials.get(material)! + 4 * +clipped + 2 * +solid + +part.mirrored} ${color}`;
    let batch = batches.get(key);
    if (!batch) {
      batch = { material, color, clipped, solid, mirrored: part.mirrored, placements: [], runs: [] };
      batches.set(key, batch);
    }
    return batch;
  };

  for (const partSlot of layout.bySize) {
    const crossing = sight.enter(partSlot, frame, projection);
    if (crossing === UNSEEN) continue;
    const { part, slot, placement } = partSlot;
    const { tree, surfaces, indices } = slot.shape;
    const turning = opaque && sight.solid && sight.culling;
    const instanced =
      placement && (indices.length < 3 * INSTANCED_BELOW_TRIANGLES || slot.uses > INSTANCED_ABOVE_USES);
    for (const surface of surfaces) {
      if (instanced) {
        const batch = batchFor(partSlot, surface, -1 - part.shape, (crossing & PLANE_BITS) !== 0);
        if (batch.placements.at(-1) !== placement) batch.placements.push(placement);
        if (!marks.has(batch))
          marks.set(batch, { shape: part.shape, shown: new Uint8Array(indices.length / 3) });
        const { shown } = marks.get(batch)!;
        walk(tree, surface.node, crossing, turning, sight, (from, to) => shown.fill(1, from, to));
      } else {
        const pair: Batch[] = [];
        walk(tree, surface.node, crossing, turning, sight, (from, to, clipped) => {
          const batch = (pair[+clipped] ??= batchFor(
            partSlot,
            surface,
            placement ? part.id + 1 : 0,
            clipped,
          ));
          if (placement) batch.placements[0] = placement;
          addRun(batch.runs, part.shape, from, to);
        });
      }
    }
  }
  for (const [batch, { shape, shown }] of marks) {
    shown.forEach((mark, triangle) => mark && addRun(batch.runs, shape, triangle, triangle + 1));
  }
  return [...batches.values()];
}
