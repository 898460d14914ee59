/** Exact tests of two bodies' triangles, at rest and along a straight way. Neither body need be closed. */

import type { Body } from './bodies.js';
import type { Way } from './clearance.js';
import { AXES, frameAbout } from './directions.js';
import { CORNERS, MeshView, RECORD } from './mesh-view.js';
import { trianglesCross, trianglesMeet } from './triangle-pairs.js';

/** What a pair is forgiven. */
export interface Allowance {
  /** How far both surfaces are moved inward, so that faces which only slide on each other do not meet. */
  inset: number;
  /** A face that is already this deep in another is still stopped by it. */
  sunk: number;
}

/** The two surfaces move by different amounts, or faces that are flush would stay so, and never cross. */
const UNEVEN = 0.8;

/** No body is inset so far that it turns inside out. */
const insetOf = (body: Body, inset: number): number => Math.min(inset, 0.25 * body.thickness);

export class Collider {
  private readonly first = new MeshView();
  private readonly second = new MeshView();
  private readonly near = new Int32Array(64);
  /** How far back and on the first body goes along the view. */
  private least = 0;
  private most = 0;

  /** Whether the surfaces cross when moved inward, or with a negative inset outward. */
  cross(a: Body, b: Body, inset: number): boolean {
    this.first.look(a, AXES, insetOf(a, inset), 0);
    this.second.look(b, AXES, insetOf(b, UNEVEN * inset), 0);
    this.least = this.most = 0;
    return this.search(0, 0);
  }

  /** Whether a leading face of `a` enters `b` on the way. Leaving what it is already in does not count. */
  hits(a: Body, b: Body, { start, vector, length }: Way, { inset, sunk }: Allowance): boolean {
    const frame = frameAbout(vector);
    this.first.look(a, frame, insetOf(a, inset), 1, start);
    this.second.look(b, frame, insetOf(b, UNEVEN * inset), -1);
    this.least = -sunk;
    this.most = length;
    return this.search(0, 0);
  }

  private boxesMeet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
    return (
      a[i] <= b[j + 3] &&
      a[i + 3] >= b[j] &&
      a[i + 1] <= b[j + 4] &&
      a[i + 4] >= b[j + 1] &&
      a[i + 2] + this.least <= b[j + 5] &&
      a[i + 5] + this.most >= b[j + 2]
    );
  }

  private search(a: number, b: number): boolean {
    const { first, second } = this;
    first.bound(a);
    second.bound(b);
    if (!this.boxesMeet(first.boxes, 6 * a, second.boxes, 6 * b)) return false;
    const rightOfA = first.tree.rights[a];
    const rightOfB = second.tree.rights[b];
    if (rightOfA && (!rightOfB || this.sizeOf(first, a) > this.sizeOf(second, b)))
      return this.search(a + 1, b) || this.search(rightOfA, b);
    if (rightOfB) return this.search(a, b + 1) || this.search(a, rightOfB);
    first.open(a);
    if (!this.boxesMeet(first.boxes, 6 * a, second.boxes, 6 * b)) return false;
    second.open(b);
    return this.searchLeaves(a, b);
  }

  private sizeOf({ boxes }: MeshView, node: number): number {
    const at = 6 * node;
    const depth = this.most ? 0 : boxes[at + 5] - boxes[at + 2];
    return boxes[at + 3] - boxes[at] + boxes[at + 4] - boxes[at + 1] + depth;
  }

  private searchLeaves(a: number, b: number): boolean {
    const { first, second, near, least, most } = this;
    const ours = first.triangles.values;
    const theirs = second.triangles.values;
    let count = 0;
    for (let j = second.runs[2 * b]; j < second.runs[2 * b + 1]; j += RECORD)
      if (this.boxesMeet(first.boxes, 6 * a, theirs, j)) near[count++] = j;
    for (let i = first.runs[2 * a]; count && i < first.runs[2 * a + 1]; i += RECORD) {
      if (!this.boxesMeet(ours, i, second.boxes, 6 * b)) continue;
      for (let n = 0; n < count; n++) {
        const j = near[n];
        if (!this.boxesMeet(ours, i, theirs, j)) continue;
        const meet = most
          ? trianglesMeet(ours, i + CORNERS, theirs, j + CORNERS, least, most)
          : trianglesCross(ours, i + CORNERS, theirs, j + CORNERS);
        if (meet) return true;
      }
    }
    return false;
  }
}
