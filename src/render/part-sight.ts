/** The planes, the picture's sides and the eye in one part's own coordinates, for testing its boxes. */
import { vec4 } from 'gl-matrix';
import type { Vec4 } from '../math/vector.js';
import { MAX_PLANES, toLocal } from '../section/plane.js';
import type { Frame } from './frame.js';
import { eyeTouches, type Projection } from './projection.js';
import type { PartSlot } from './surfaces/layout.js';

/** A test's result has a bit for each plane, and then for each side, that still crosses the box. */
export const PLANE_BITS = (1 << MAX_PLANES) - 1;
const SIDE_BITS = 15 << MAX_PLANES;
export const UNSEEN = -1;

export class PartSight {
  /** The planes, moved by the tolerance, and from `MAX_PLANES` on the sides. */
  readonly planes: Vec4[] = Array.from({ length: MAX_PLANES + 4 }, () => [0.5, 0.5, 0.5, 0.5]);
  readonly eye: Vec4 = [0.5, 0.5, 0.5, 0.5];
  /** Whatever faces away from the eye is hidden, by the part's other faces or by its caps. */
  solid = false;
  /** Only what all planes remove is removed. */
  corner = false;

  /** `culling` off makes every box count as seen and crossed, which tests use as the reference picture. */
  constructor(readonly culling: boolean) {}

  /** Turns to a part, and gives the test's result for the whole of it. */
  enter({ part, slot, inverse }: PartSlot, { cutting, tolerance }: Frame, projection: Projection): number {
    const style = cutting.styles[part.id];
    if (style.hide) return UNSEEN;
    const count = style.uncut ? 0 : cutting.planes.length;
    for (let i = 0; i < count; i++) toLocal(cutting.planes[i], part.matrix, this.planes[i])[3] -= tolerance;
    for (let i = 0; i < 4; i++) toLocal(projection.sides[i], part.matrix, this.planes[MAX_PLANES + i]);
    vec4.transformMat4(this.eye, projection.eye, inverse);
    this.corner = cutting.mode === 'intersection';
    const opaque = style.color ? style.color[3] === 1 : true;
    this.solid = slot.shape.closed && !slot.seeThrough && opaque && !eyeTouches(part.bounds, projection);
    return this.test(slot.shape.tree.boxes, 0, SIDE_BITS | ((1 << count) - 1));
  }

  /** Tests box `node` against what crossed its parent. */
  test(boxes: Float32Array, node: number, crossing: number): number {
    if (!this.culling) return crossing;
    const at = 6 * node;
    for (let left = crossing; left;) {
      const index = 31 - Math.clz32(left);
      const bit = 1 << index;
      left ^= bit;
      const plane = this.planes[index];
      let low = plane[3];
      let high = low;
      for (let axis = 0; axis < 3; axis++) {
        const a = plane[axis] * boxes[at + axis];
        const b = plane[axis] * boxes[at + axis + 3];
        low += a < b ? a : b;
        high += a < b ? b : a;
      }
      if (!this.corner || index >= MAX_PLANES) {
        if (high < 0) return UNSEEN;
        if (low >= 0) crossing ^= bit;
      } else if (low >= 0) {
        return crossing & SIDE_BITS;
      } else if (high < 0) {
        crossing ^= bit;
        if (!(crossing & PLANE_BITS)) return UNSEEN;
      }
    }
    return crossing;
  }
}
