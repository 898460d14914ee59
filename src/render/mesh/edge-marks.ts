/** A word for each triangle of the layout: its normal in 22 bits, and which of its half-edges are drawn. */
import { BORDER_BEND, type Shape } from '../../model/model.js';
import { triangleOf } from '../../model/topology/half-edges.js';
import { noiseIn } from '../../model/topology/precision.js';
import { robustNormal } from '../../model/topology/triangle-normal.js';
import type { Frame } from '../frame.js';
import type { Steps } from '../../math/steps.js';
import type { BufferLayout, Slot } from './buffer-layout.js';
import { foldNormal } from './octahedral.js';

/** To a quarter of a degree, which moves no silhouette visibly, and leaves a fine mesh far fewer edges that can be one. */
export const NORMAL_STEPS = 255;
export const NORMAL_BITS = (1 << 22) - 1;
/** Shifted left by a half-edge's corner. A smooth edge is drawn where it lies on a silhouette. */
export const [FEATURE, SMOOTH] = [1 << 22, 1 << 25];

const TRIANGLES_A_STEP = 10_000;

export class EdgeMarks {
  readonly words: Uint32Array;
  features = 0;
  smooth = 0;
  private readonly cracks = new Map<Shape, Map<number, number>>();
  private readonly normal = new Float64Array(4);

  constructor(
    private readonly layout: BufferLayout,
    private readonly kind: Frame['edges'],
  ) {
    this.words = new Uint32Array(layout.triangles);
  }

  *build(): Steps {
    let sinceStep = 0;
    for (const slot of this.layout.slots) {
      const count = slot.shape.indices.length / 3;
      for (const mark of [this.markNormals, this.kind === 'all' ? this.markAll : this.markSmooth]) {
        for (let from = 0; from < count; from += TRIANGLES_A_STEP) {
          const to = Math.min(from + TRIANGLES_A_STEP, count);
          mark.call(this, slot, from, to);
          if ((sinceStep += to - from) < TRIANGLES_A_STEP) continue;
          sinceStep = 0;
          yield;
        }
      }
      if (this.kind === 'feature') this.markFeatures(slot);
    }
  }

  /** The half-edge on the other side of an edge or of a hairline crack, or -1. */
  across(shape: Shape, h: number): number {
    const { twins, cracks } = shape;
    if (twins[h] >= 0 || !cracks?.length) return Math.max(twins[h], -1);
    let pairs = this.cracks.get(shape);
    if (!pairs) {
      this.cracks.set(shape, (pairs = new Map()));
      for (let i = 0; i < cracks.length; i += 2) pairs.set(cracks[i], cracks[i + 1]);
    }
    return pairs.get(h) ?? -1;
  }

  private markNormals({ shape, bakeNormals, firstTriangle }: Slot, from: number, to: number): void {
    const { positions, indices, twins } = shape;
    const { words, normal } = this;
    const noise = noiseIn(shape.tree.boxes);
    for (let t = from; t < to; t++) {
      robustNormal(positions, indices, twins, t, noise, normal);
      const folded = normal[3] ? foldNormal(bakeNormals, normal[0], normal[1], normal[2], NORMAL_STEPS) : 0;
      words[firstTriangle + t] =
        (((folded << 16) >> 16) + NORMAL_STEPS) | (((folded >> 16) + NORMAL_STEPS) << 11);
    }
  }

  private markAll({ shape: { twins }, firstTriangle }: Slot, from: number, to: number): void {
    for (let h = 3 * from; h < 3 * to; h++) {
      if (twins[h] > h) continue;
      this.words[firstTriangle + triangleOf(h)] |= FEATURE << (h % 3);
      this.features++;
    }
  }

  private markSmooth({ shape, firstTriangle }: Slot, from: number, to: number): void {
    const { words } = this;
    const { twins, bends } = shape;
    const steepest = Math.min(this.layout.model.creaseAngle, BORDER_BEND - 1);
    for (let t = from, h = 3 * from; t < to; t++) {
      for (let corner = 0; corner < 3; corner++, h++) {
        if (twins[h] > h || bends[h] === 0 || bends[h] > steepest) continue;
        const other = twins[h] >= 0 ? twins[h] : this.across(shape, h);
        // Faces with the same stored normal always face the same way.
        if (
          other < 0 ||
          !((words[firstTriangle + t] ^ words[firstTriangle + triangleOf(other)]) & NORMAL_BITS)
        )
          continue;
        words[firstTriangle + t] |= SMOOTH << corner;
        this.smooth++;
      }
    }
  }

  private markFeatures({ shape, firstTriangle }: Slot): void {
    const { starts, halfEdges, scraps = [] } = shape.features;
    for (const h of scraps) this.words[firstTriangle + triangleOf(h)] |= SMOOTH << (h % 3);
    this.smooth += scraps.length;
    for (let chain = 0; chain + 1 < starts.length; chain++) {
      for (let edge = starts[chain]; edge + 1 < starts[chain + 1]; edge++, this.features++)
        this.words[firstTriangle + triangleOf(halfEdges[edge])] |= FEATURE << (halfEdges[edge] % 3);
    }
  }
}
