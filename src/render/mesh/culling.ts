/** Tells which clusters a frame can show. The shaders decide again for each vertex, so this may err toward drawing. */
import type { Vec4 } from '../../math/vector.js';
import { isRemoved, type Cell } from '../../section/removal.js';
import type { Clusters } from './clusters.js';
import type { FacingBounds } from './facing-bounds.js';
import type { BufferLayout } from './buffer-layout.js';
import { COLORED, HIDDEN, TRANSLUCENT, UNCUT, type PartTable } from './part-table.js';

/** A cluster's state. It is in the picture and not cut away; it may face the eye; it may hold a silhouette; it has a part of its own colour. */
export const [KEPT, FACING, CONTOUR, RECOLORED] = [1, 2, 4, 8];

/** All in unit space. */
export interface CullingView {
  planes: Vec4[];
  cells: Cell[];
  /** What is in the picture is ahead of all these. */
  sides: Vec4[];
  eye: Vec4;
}

export class Culling {
  readonly states: Uint8Array;
  /** What the styles allow of each cluster's state. */
  private readonly allowed: Uint8Array;
  /** For each cluster, how many before it hold an uncut part. */
  private readonly uncutBefore: Uint32Array;
  private view!: CullingView;
  private planes = new Float64Array(0);

  /** With `enabled` off everything is drawn, which tests use as the reference picture. */
  constructor(
    private readonly clusters: Clusters,
    private readonly enabled: boolean,
  ) {
    const count = clusters.nodes.length;
    this.states = new Uint8Array(count);
    this.allowed = new Uint8Array(count);
    this.uncutBefore = new Uint32Array(count + 1);
  }

  restyle({ slots }: BufferLayout, table: PartTable): void {
    const { nodes, runs, tree } = this.clusters;
    // `HIDDEN` is turned round, so that all flags can be gathered by "or".
    const ofSlots = slots.map(({ parts }) =>
      parts.reduce((all, { id }) => all | (table.flagsOf(id) ^ HIDDEN), 0),
    );
    nodes.forEach((node, cluster) => {
      let flags = 0;
      for (let run = tree.ranges[2 * node]; run < tree.ranges[2 * node + 1]; run++)
        flags |= ofSlots[runs[3 * run]];
      this.allowed[cluster] =
        flags & HIDDEN ? KEPT | FACING | CONTOUR | (flags & (COLORED | TRANSLUCENT) ? RECOLORED : 0) : 0;
      this.uncutBefore[cluster + 1] = this.uncutBefore[cluster] + (flags & UNCUT ? 1 : 0);
    });
  }

  /** `smoothEdges` bounds the normals on both sides of each cluster's smooth edges, where a mode draws silhouettes. */
  update(view: CullingView, smoothEdges: FacingBounds | null): void {
    const { states, clusters } = this;
    this.view = view;
    const all = [...view.sides, ...view.planes];
    if (this.planes.length !== 4 * all.length) this.planes = new Float64Array(4 * all.length);
    all.forEach((plane, index) => this.planes.set(plane, 4 * index));
    states.fill(0);
    for (const { node, instanced, solid } of clusters.groups) {
      if (instanced || !this.enabled) {
        this.keep(node);
        continue;
      }
      const [from, to] = [clusters.clusterRanges[2 * node], clusters.clusterRanges[2 * node + 1]];
      this.walk(node, (1 << all.length) - 1, 0);
      if (solid) clusters.facing.cull(states, from, to, view.eye, FACING, false);
      smoothEdges?.cull(states, from, to, view.eye, CONTOUR, true);
    }
  }

  /** `open` has a bit for each of the four sides, and then each plane, that crossed the parent's box. */
  private walk(node: number, open: number, behind: number): void {
    const { planes } = this;
    const { tree, clusterRanges } = this.clusters;
    const { boxes } = tree;
    for (let left = open; left;) {
      const index = 31 - Math.clz32(left);
      const bit = 1 << index;
      left ^= bit;
      let low = planes[4 * index + 3];
      let high = low;
      for (let axis = 0; axis < 3; axis++) {
        const a = planes[4 * index + axis] * boxes[6 * node + axis];
        const b = planes[4 * index + axis] * boxes[6 * node + axis + 3];
        low += a < b ? a : b;
        high += a < b ? b : a;
      }
      // The margin allows for the boxes' single precision.
      if (high < -1e-6) {
        if (index < 4) return;
        behind |= bit >> 4;
        open ^= bit;
      } else if (low > 1e-6) {
        open ^= bit;
      }
    }
    const removed = behind !== 0 && isRemoved(this.view.cells, behind);
    if (
      removed &&
      this.uncutBefore[clusterRanges[2 * node]] === this.uncutBefore[clusterRanges[2 * node + 1]]
    )
      return;
    const right = tree.rights[node];
    if (right && (open || removed)) {
      this.walk(node + 1, open, behind);
      this.walk(right, open, behind);
    } else {
      this.keep(node);
    }
  }

  private keep(node: number): void {
    const { states, allowed } = this;
    const { clusterRanges } = this.clusters;
    for (let cluster = clusterRanges[2 * node], end = clusterRanges[2 * node + 1]; cluster < end; cluster++)
      states[cluster] = allowed[cluster];
  }
}
