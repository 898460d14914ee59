/**
 * The whole model's triangles, sorted by place and facing into a few thousand clusters, whatever parts they belong to.
 * The buffers are in this order, so what a frame needs is a short list of ranges, and the cost of choosing it is bounded.
 */
import { emptyBox } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { groupBy, sequence } from '../../math/collections/typed-arrays.js';
import { fitNodeBoxes, KEY_RANGE, RECORD_KEYS, treeLayoutSteps } from '../../math/tree-builder.js';
import type { Tree } from '../../model/model.js';
import type { Material } from '../../model/scene.js';
import type { Steps } from '../../math/steps.js';
import { FacingBounds } from './facing-bounds.js';
import type { BufferLayout, Slot } from './buffer-layout.js';

/** Clusters that are drawn with one GPU state. */
export interface DrawGroup {
  material: Material | null;
  /** Of closed, opaque shapes, which hide their own back faces. */
  solid: boolean;
  instanced: Slot | null;
  /** What it holds: each is a surface of that slot's shape, by number. */
  surfaces: { slot: Slot; surface: number }[];
  node: number;
}

export interface Clusters {
  /** The instanced ones come last. */
  groups: DrawGroup[];
  /** How many clusters are of copies. */
  copied: number;
  /** In unit space, or in an instanced slot's own. Its leaves are the clusters, and its ranges count runs. */
  tree: Omit<Tree, 'normalBoxes'>;
  facing: FacingBounds;
  /** Two a node: its first cluster, and one past its last. */
  clusterRanges: Uint32Array;
  /** The node of each cluster. */
  nodes: number[];
  /** A run is the triangles under one node of a slot's own tree. For each: the slot, its first triangle, and one past its last. */
  runs: Uint32Array;
  /** The first triangle of each cluster in the index buffer, and then their total. */
  triangleStarts: Uint32Array;
}

const MOST_RUNS = 100_000;
const MOST_CLUSTERS = 16_384;
const LEAST_CLUSTER_TRIANGLES = 40;
/** How far apart opposite normals count, as a share of the model's diagonal. */
const NORMAL_WEIGHT = 0.25;
const RUNS_A_STEP = 4000;
const SLOTS_A_STEP = 200;
const CLUSTERS_A_STEP = 400;

/** Writes the middle and the half sizes of a box that holds box `node` once it is moved by the matrix. */
function moveBox(
  boxes: Float32Array | Int8Array,
  node: number,
  m: Float64Array,
  out: Float32Array,
  at: number,
): void {
  const from = 6 * node;
  const x = (boxes[from] + boxes[from + 3]) / 2;
  const y = (boxes[from + 1] + boxes[from + 4]) / 2;
  const z = (boxes[from + 2] + boxes[from + 5]) / 2;
  for (let k = 0; k < 3; k++) {
    out[at + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
    out[at + 3 + k] =
      Math.abs(m[k]) * (x - boxes[from]) +
      Math.abs(m[4 + k]) * (y - boxes[from + 1]) +
      Math.abs(m[8 + k]) * (z - boxes[from + 2]);
  }
}

/** Lists the runs as slot, node and group. */
function* listRuns({ slots, triangles }: BufferLayout, groups: DrawGroup[]): Steps<number[]> {
  const mostTriangles = (2 * triangles) / MOST_RUNS;
  const known = new Map<string, number>();
  const ids = new Map<unknown, number>();
  const idOf = (value: unknown): number => cached(ids, value ?? null, () => ids.size);
  const list: number[] = [];
  for (const [index, slot] of slots.entries()) {
    if (index % SLOTS_A_STEP === 0) yield;
    const { surfaces, closed, tree } = slot.shape;
    const solid = closed && surfaces.every(({ material }) => !material || material.alphaMode === 'opaque');
    for (const [surface, { node, material }] of surfaces.entries()) {
      // Colours are in the vertices, so materials that differ in nothing else share a draw.
      const { texture, finish, alphaMode = 'opaque', alphaCutoff } = material ?? {};
      const key = `${solid} ${idOf(texture)} ${idOf(finish)} ${alphaMode === 'mask' ? alphaCutoff : alphaMode}`;
      const add = (): number =>
        groups.push({ material, solid, instanced: slot.instanced ? slot : null, surfaces: [], node: 0 }) - 1;
      const group = slot.instanced ? add() : cached(known, key, add);
      groups[group].surfaces.push({ slot, surface });
      for (const stack = [node]; stack.length;) {
        const at = stack.pop()!;
        if (tree.rights[at] && tree.ranges[2 * at + 1] - tree.ranges[2 * at] > mostTriangles)
          stack.push(tree.rights[at], at + 1);
        else list.push(index, at, group);
      }
    }
  }
  return list;
}

export function* buildClusters(layout: BufferLayout, done: (clusters: Clusters) => void): Steps {
  const { slots, triangles } = layout;
  const groups: DrawGroup[] = [];
  const list = yield* listRuns(layout, groups);
  const count = list.length / 3;
  const { starts, members } = groupBy(
    sequence(count).map((run) => list[3 * run + 2]),
    groups.length,
  );
  yield;

  // For each run, the box of its places and that of its normals.
  const boxes = new Float32Array(12 * count);
  const keys = new Uint16Array(RECORD_KEYS * count);
  const words = new Uint32Array(keys.buffer);
  for (let i = 0; i < count; i++) {
    const run = members[i];
    const { shape, bake, bakeNormals } = slots[list[3 * run]];
    const at = 12 * run;
    moveBox(shape.tree.boxes, list[3 * run + 1], bake, boxes, at);
    moveBox(shape.tree.normalBoxes, list[3 * run + 1], bakeNormals, boxes, at + 6);
    for (let k = 0; k < 3; k++) {
      const facing = Math.min(Math.max(boxes[at + 6 + k] / 127, -1), 1);
      keys[RECORD_KEYS * i + k] = (KEY_RANGE / 2) * (1 + 0.99 * boxes[at + k]);
      keys[RECORD_KEYS * i + 3 + k] = (KEY_RANGE / 2) * NORMAL_WEIGHT * (1 + facing);
    }
    words[4 * i + 3] = run;
    if (i % RUNS_A_STEP === 0) yield;
  }
  const wanted = Math.min(triangles / LEAST_CLUSTER_TRIANGLES, MOST_CLUSTERS);
  const built = yield* treeLayoutSteps(keys, starts, Math.ceil((1.4 * count) / wanted));
  const { order, ranges, rights } = built;
  groups.forEach((group, index) => (group.node = built.groupNodes[index]));
  yield;

  const boxOf = (offset: number, start: number, end: number): number[] => {
    const box = emptyBox();
    for (let i = start; i < end; i++) {
      const at = 12 * order[i] + offset;
      for (let k = 0; k < 3; k++) {
        const middle = boxes[at + k];
        const half = boxes[at + 3 + k];
        if (middle - half < box[k]) box[k] = middle - half;
        if (middle + half > box[k + 3]) box[k + 3] = middle + half;
      }
    }
    return box;
  };
  const nodes = [...rights.keys()].filter((node) => !rights[node]);
  const clusterRanges = new Uint32Array(2 * rights.length);
  const runs = new Uint32Array(3 * count);
  const triangleStarts = new Uint32Array(nodes.length + 1);
  const facing = new FacingBounds(nodes.length);
  const places: number[][] = [];
  for (const [cluster, node] of nodes.entries()) {
    if (cluster % CLUSTERS_A_STEP === 0) yield;
    places.push(boxOf(0, ranges[2 * node], ranges[2 * node + 1]));
    facing.set(cluster, places[cluster], 0, boxOf(6, ranges[2 * node], ranges[2 * node + 1]));
    clusterRanges[2 * node] = cluster;
    clusterRanges[2 * node + 1] = cluster + 1;
    let total = triangleStarts[cluster];
    for (let i = ranges[2 * node]; i < ranges[2 * node + 1]; i++) {
      const slot = (runs[3 * i] = list[3 * order[i]]);
      const own = slots[slot].shape.tree.ranges;
      const at = 2 * list[3 * order[i] + 1];
      total += (runs[3 * i + 2] = own[at + 1]) - (runs[3 * i + 1] = own[at]);
    }
    triangleStarts[cluster + 1] = total;
  }
  // The leaves are asked for from the last to the first.
  const tree = {
    boxes: fitNodeBoxes(built, new Float32Array(6 * rights.length), () => places.pop()!),
    ranges,
    rights,
  };
  yield;
  for (let node = rights.length - 1; node >= 0; node--) {
    if (!rights[node]) continue;
    clusterRanges[2 * node] = clusterRanges[2 * node + 2];
    clusterRanges[2 * node + 1] = clusterRanges[2 * rights[node] + 1];
  }
  const instanced = groups.find((group) => group.instanced);
  const copied = instanced ? clusterRanges[2 * instanced.node] : nodes.length;
  done({ groups, copied, tree, facing, clusterRanges, nodes, runs, triangleStarts });
}
