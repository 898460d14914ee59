/** Tells which parts a view can show: those that are not hidden, not cut away and not out of the picture. */
import { LastInputs } from '../../math/last-inputs.js';
import type { Vec4 } from '../../math/vector.js';
import type { PartStyle } from '../../section/part-style.js';
import { isRemoved, type Cell } from '../../section/removal.js';
import type { BufferLayout } from './buffer-layout.js';

/** All in one space. Planes cut a part where it sits in the assembly, and the rest sees it where it has moved to. */
export interface CullingView {
  planes: Vec4[];
  cells: Cell[];
  /** What is in the picture is ahead of all these. */
  sides: Vec4[];
  eye: Vec4;
}

/** For the boxes' single precision. */
const MARGIN = 1e-5;

/** The greatest distance from the plane within a box, which is a middle and three half sizes. With `sign` -1, the least. */
function reach(plane: Vec4, boxes: Float32Array, at: number, sign: number): number {
  let sum = plane[3];
  for (let k = 0; k < 3; k++) sum += plane[k] * boxes[at + k] + sign * Math.abs(plane[k]) * boxes[at + 3 + k];
  return sum;
}

export class PartCulling {
  /** By part id. */
  readonly shown: Uint8Array;
  /** Counts the changes of `shown`. */
  version = 0;
  /** The vertices of the faces that show, before their clusters are culled. */
  cost = 0;
  private readonly kept: Uint8Array;
  private readonly cut = new LastInputs();
  private readonly view = new LastInputs();

  constructor(private readonly layout: BufferLayout) {
    this.shown = new Uint8Array(layout.model.parts.length);
    this.kept = this.shown.slice();
  }

  /** `offsets` has four numbers for each part. */
  update(view: CullingView, styles: readonly PartStyle[], offsets: Float32Array | null): void {
    const { shown, kept } = this;
    const { boxes, indexCounts } = this.layout;
    const recut = this.cut.changed([styles, ...view.planes.flat(), ...view.cells]);
    if (recut) this.applyCut(view, styles);
    const sides = view.sides.filter((side) => offsets || reach(side, boxes, 6 * shown.length, -1) < 0);
    if (!this.view.changed([offsets, ...sides.flat()]) && !recut) return;
    let [changed, cost] = [0, 0];
    for (let id = 0; id < shown.length; id++) {
      let shows = kept[id];
      for (let index = 0; shows && index < sides.length; index++) {
        const side = sides[index];
        const moved = offsets
          ? side[0] * offsets[4 * id] + side[1] * offsets[4 * id + 1] + side[2] * offsets[4 * id + 2]
          : 0;
        if (reach(side, boxes, 6 * id, 1) + moved < -MARGIN) shows = 0;
      }
      changed |= shown[id] ^ shows;
      shown[id] = shows;
      cost += shows * indexCounts[id];
    }
    this.version += changed;
    this.cost = cost;
  }

  private applyCut({ planes, cells }: CullingView, styles: readonly PartStyle[]): void {
    const { kept } = this;
    const { boxes } = this.layout;
    for (let id = 0; id < kept.length; id++) {
      const { hide, uncut } = styles[id];
      let behind = 0;
      for (let index = 0; !uncut && index < planes.length; index++)
        if (reach(planes[index], boxes, 6 * id, 1) < -MARGIN) behind |= 1 << index;
      kept[id] = hide || (behind && isRemoved(cells, behind)) ? 0 : 1;
    }
  }
}
