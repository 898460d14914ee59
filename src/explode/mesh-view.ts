/** A body's tree and triangles as seen along a direction, with its surface moved inward. Only what is asked for is worked out. */
import { GrowableArray, withRoom } from '../math/collections/growable.js';
import { columnsOf } from '../math/matrix.js';
import { dot, length, type Vec3 } from '../math/vector.js';
import type { Tree } from '../model/model.js';
import type { Body } from './bodies.js';
import { LONGEST_OUTWARD } from './shape-traits.js';

/** The numbers of one triangle in `triangles`: its box, and then its three corners. */
export const RECORD = 15;
export const CORNERS = 6;

/** A face that leans less than this to the direction slides along it. */
const SLIDING_SINE = 1e-3;

export class MeshView {
  tree!: Tree;
  /** Six a node. A leaf's shrinks to its triangles once it is opened. */
  boxes = new Float64Array(0);
  /** Two a leaf that is open: where its records begin and end. */
  runs = new Int32Array(0);
  readonly triangles = new GrowableArray(Float64Array);
  private body!: Body;
  /** For each node, `epoch` if its box is known, and 1 more if it is open. */
  private states = new Uint32Array(0);
  private epoch = 0;
  /** Four a row: what each coordinate takes from x, y, z and 1. */
  private readonly placement = new Float64Array(12);
  private readonly insetting = new Float64Array(12);
  private margin = 0;
  /** In the shape's coordinates. Triangles that do not face this way are left out. */
  private facing: Vec3 | null = null;

  /** `side` keeps the triangles that face along the frame's last axis (1), or against it (-1), or all (0). */
  look(body: Body, frame: Vec3[], inset: number, side: number, offset: Vec3 = [0, 0, 0]): void {
    const { matrix, shape } = (this.body = body);
    const columns = columnsOf(matrix);
    const scales = columns.map(length);
    frame.forEach((axis, row) => {
      for (let k = 0; k < 3; k++) {
        this.placement[4 * row + k] = dot(axis, columns[k]);
        this.insetting[4 * row + k] = (-inset * dot(axis, columns[k])) / scales[k];
      }
      this.placement[4 * row + 3] = dot(axis, [matrix[12], matrix[13], matrix[14]]) + dot(axis, offset);
    });
    const local = scales.map((scale, k) => this.placement[8 + k] / scale ** 2);
    this.facing = side ? (local.map((value) => (side * value) / length(local)) as Vec3) : null;
    this.margin = LONGEST_OUTWARD * Math.abs(inset);
    const nodes = (this.tree = shape.tree).rights.length;
    this.boxes = withRoom(this.boxes, 6 * nodes);
    this.runs = withRoom(this.runs, 2 * nodes);
    this.states = withRoom(this.states, nodes);
    this.epoch += 2;
    this.triangles.length = 0;
  }

  /** Works out the node's box, which is empty if none of its triangles counts. */
  bound(node: number): void {
    if (this.states[node] >= this.epoch) return;
    this.states[node] = this.epoch;
    const { placement, boxes, facing } = this;
    const { boxes: local, normalBoxes } = this.tree;
    const at = 6 * node;
    let most = 0;
    if (facing) for (let k = 0; k < 3; k++) most += facing[k] * normalBoxes[at + k + (facing[k] > 0 ? 3 : 0)];
    const margin = facing && most <= 127 * SLIDING_SINE && !this.body.shape.sheets ? -Infinity : this.margin;
    for (let row = 0; row < 3; row++) {
      let low = placement[4 * row + 3] - margin;
      let high = placement[4 * row + 3] + margin;
      for (let k = 0; k < 3; k++) {
        const factor = placement[4 * row + k];
        low += factor * local[at + k + (factor > 0 ? 0 : 3)];
        high += factor * local[at + k + (factor > 0 ? 3 : 0)];
      }
      boxes[at + row] = low;
      boxes[at + row + 3] = high;
    }
  }

  /** Works out a leaf's triangles. */
  open(leaf: number): void {
    if (this.states[leaf] > this.epoch) return;
    this.states[leaf] = this.epoch + 1;
    const { placement, insetting, boxes, facing, triangles } = this;
    const { positions, indices, sheets } = this.body.shape;
    const { faces, outward } = this.body.traits;
    const first = this.tree.ranges[2 * leaf];
    const end = this.tree.ranges[2 * leaf + 1];
    let at = (this.runs[2 * leaf] = triangles.length);
    const records = (triangles.values = withRoom(triangles.values, at + RECORD * (end - first)));
    boxes.fill(Infinity, 6 * leaf, 6 * leaf + 3).fill(-Infinity, 6 * leaf + 3, 6 * leaf + 6);
    for (let t = first; t < end; t++) {
      if (facing) {
        const lean = facing[0] * faces[4 * t] + facing[1] * faces[4 * t + 1] + facing[2] * faces[4 * t + 2];
        if ((sheets?.[t] ? Math.abs(lean) : lean) <= SLIDING_SINE) continue;
      }
      for (let row = 0; row < 3; row++) {
        let low = Infinity;
        let high = -Infinity;
        for (let corner = 0; corner < 3; corner++) {
          const vertex = 3 * indices[3 * t + corner];
          let value = placement[4 * row + 3];
          for (let k = 0; k < 3; k++)
            value +=
              placement[4 * row + k] * positions[vertex + k] + insetting[4 * row + k] * outward[vertex + k];
          records[at + CORNERS + 3 * corner + row] = value;
          if (value < low) low = value;
          if (value > high) high = value;
        }
        records[at + row] = low;
        records[at + row + 3] = high;
        if (low < boxes[6 * leaf + row]) boxes[6 * leaf + row] = low;
        if (high > boxes[6 * leaf + row + 3]) boxes[6 * leaf + row + 3] = high;
      }
      at += RECORD;
    }
    this.runs[2 * leaf + 1] = triangles.length = at;
  }
}
