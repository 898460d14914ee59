/** Tells which clusters a view can show. The shaders decide again for each vertex, so this may err toward drawing. */
import type { Vec3 } from '../../math/vector.js';
import { isRemoved } from '../../section/removal.js';
import type { BufferLayout } from './buffer-layout.js';
import type { Clusters, DrawGroup } from './clusters.js';
import type { FacingBounds } from './facing-bounds.js';
import type { CullingView } from './part-culling.js';
import { FACES_ONLY, FULL } from './part-placing.js';
import { COLORED, TRANSLUCENT, UNCUT, type PartTable } from './part-table.js';

/**
 * A cluster's state. It is in the picture and not cut away; it may face the eye; its edges are drawn; it may hold a
 * silhouette; it has a part of its own colour.
 */
export const [KEPT, FACING, EDGED, CONTOUR, RECOLORED] = [1, 2, 4, 8, 16];
const WITH_UNCUT = 32;

export class ClusterCulling {
  readonly states: Uint8Array;
  /** What its parts allow of each cluster's state. An instance that is left out is in no batch, so it needs none of this. */
  private readonly allowed: Uint8Array;
  /** For each cluster, how many before it hold an uncut copy. */
  private readonly uncutBefore: Uint32Array;
  private view!: CullingView;
  /** The sides, and then the planes. */
  private readonly planes = new Float64Array(4 * 32);

  constructor(private readonly clusters: Clusters) {
    const count = clusters.nodes.length;
    this.states = new Uint8Array(count);
    this.allowed = new Uint8Array(count).fill(KEPT | FACING | EDGED | CONTOUR | RECOLORED);
    this.uncutBefore = new Uint32Array(count + 1);
  }

  /** A cluster of copies is drawn as fully as any of its parts. `levels` is by part id. */
  allow({ slots }: BufferLayout, table: PartTable, levels: Uint8Array): void {
    const { nodes, runs, tree, copied } = this.clusters;
    const ofSlots = new Uint8Array(slots.length);
    slots.forEach(({ parts: [{ id }] }, index) => {
      if (levels[id] > FACES_ONLY) return;
      const flags = table.flagsOf(id);
      ofSlots[index] =
        KEPT |
        FACING |
        (levels[id] === FULL ? EDGED | CONTOUR : 0) |
        (flags & (COLORED | TRANSLUCENT) ? RECOLORED : 0) |
        (flags & UNCUT ? WITH_UNCUT : 0);
    });
    for (let cluster = 0; cluster < copied; cluster++) {
      let state = 0;
      for (let run = tree.ranges[2 * nodes[cluster]]; run < tree.ranges[2 * nodes[cluster] + 1]; run++)
        state |= ofSlots[runs[3 * run]];
      this.allowed[cluster] = state;
      this.uncutBefore[cluster + 1] = this.uncutBefore[cluster] + (state & WITH_UNCUT ? 1 : 0);
    }
    this.uncutBefore.fill(this.uncutBefore[copied], copied);
  }

  /**
   * The view is in the coordinates of the group's vertices, and its eye within `play`. `smoothEdges` bounds the normals
   * on both sides of each cluster's smooth edges, where a mode draws silhouettes.
   */
  cull({ node, solid }: DrawGroup, view: CullingView, play: Vec3, smoothEdges: FacingBounds | null): void {
    const { states, clusters } = this;
    const [from, to] = [clusters.clusterRanges[2 * node], clusters.clusterRanges[2 * node + 1]];
    if (view !== this.view)
      [...view.sides, ...view.planes].forEach((plane, i) => this.planes.set(plane, 4 * i));
    this.view = view;
    states.fill(0, from, to);
    this.walk(node, (1 << (view.sides.length + view.planes.length)) - 1, 0);
    if (solid) clusters.facing.cull(states, from, to, view.eye, play, FACING, false);
    smoothEdges?.cull(states, from, to, view.eye, play, CONTOUR, true);
  }

  /** `open` has a bit for each side, and then each plane, that crossed the parent's box. */
  private walk(node: number, open: number, behind: number): void {
    const { planes } = this;
    const { tree, clusterRanges } = this.clusters;
    const { boxes } = tree;
    const sides = this.view.sides.length;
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
        if (index < sides) return;
        behind |= bit >> sides;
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
