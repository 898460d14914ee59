/**
 * Where the model's geometry lies on the GPU. Most parts get a copy of their shape, in place in unit space, so that any
 * number share a draw. A shape whose copies would be too large is stored once, and instanced.
 */
import { mat4 } from 'gl-matrix';
import { diagonalOf, type Bounds } from '../../math/box.js';
import { cofactorsOf, product } from '../../math/matrix.js';
import { identity, type Matrix, type Vec3 } from '../../math/vector.js';
import type { Model, Part, Shape } from '../../model/model.js';
import { sphereMatrix } from '../projection.js';
import type { Steps } from '../../math/steps.js';

/** One copy of a shape in the buffers. */
export interface Slot {
  shape: Shape;
  /** The one part that it is, or all its instances. */
  parts: Part[];
  firstVertex: number;
  /** Were the slots' triangles listed one slot after another. */
  firstTriangle: number;
  /** Applied to positions as they are uploaded. It brings them within the unit sphere. */
  bake: Float64Array;
  /** The same for normals, but for their length. */
  bakeNormals: Float64Array;
  /** `bake` is a mirror, so triangles are turned over. */
  mirrored: boolean;
  instanced: boolean;
}

/** The most triangles that copies may add: of one shape, and in all. */
const MOST_COPIED_OF_ONE = 200_000;
const MOST_COPIED = 1_000_000;
const SLOTS_A_STEP = 200;

export const invert = (m: Matrix): Matrix => (mat4.invert(identity(), m) as Matrix | null) ?? identity();

export class BufferLayout {
  readonly slots: Slot[] = [];
  /** By part id. */
  readonly slotOf: Slot[] = [];
  /** By part id: from an instanced slot's vertices to unit space. */
  readonly placements: (Matrix | undefined)[] = [];
  readonly inverses: Matrix[] = [];
  /** The middle and the half sizes of each part in unit space, and then of the whole. */
  readonly boxes: Float32Array;
  /** By part id. */
  readonly indexCounts: Uint32Array;
  /** By part id: its place by size, largest first. A small part's cap is painted over a large one's. */
  readonly ranks: Uint32Array;
  instances = 0;
  vertices = 0;
  triangles = 0;

  constructor(readonly model: Model) {
    const { length } = model.parts;
    this.ranks = new Uint32Array(length);
    this.indexCounts = new Uint32Array(length);
    this.boxes = new Float32Array(6 * length + 6);
  }

  *build(copies: boolean): Steps {
    const { shapes, parts, focus, bounds } = this.model;
    const toUnit = invert(sphereMatrix(focus));
    const users = shapes.map((): Part[] => []);
    for (const part of parts) {
      users[part.shape].push(part);
      this.setBox(part.id, part.bounds, toUnit);
      this.indexCounts[part.id] = shapes[part.shape].indices.length;
    }
    this.setBox(parts.length, bounds, toUnit);
    yield;
    const added = shapes.map(({ indices }, shape) => ((users[shape].length - 1) * indices.length) / 3);
    let copied = 0;
    for (const index of [...shapes.keys()].sort((a, b) => added[a] - added[b])) {
      const shape = shapes[index];
      if (!copies || added[index] > MOST_COPIED_OF_ONE || (copied += added[index]) > MOST_COPIED) {
        this.addInstanced(shape, users[index], toUnit);
        yield;
        continue;
      }
      for (const part of users[index]) {
        this.add(shape, [part], product(toUnit, part.matrix), part.mirrored);
        if (this.slots.length % SLOTS_A_STEP === 0) yield;
      }
    }
    const sizes = parts.map((part) => diagonalOf(part.bounds));
    [...parts.keys()].sort((a, b) => sizes[b] - sizes[a]).forEach((id, rank) => (this.ranks[id] = rank));
  }

  private addInstanced(shape: Shape, parts: Part[], toUnit: Matrix): void {
    const box = Array.from(shape.tree.boxes.subarray(0, 6));
    const sphere = sphereMatrix({ min: box.slice(0, 3) as Vec3, max: box.slice(3) as Vec3 });
    this.add(shape, parts, invert(sphere), false).instanced = true;
    this.instances += parts.length;
    for (const { id, matrix } of parts)
      this.inverses[id] = invert((this.placements[id] = product(product(toUnit, matrix), sphere)));
  }

  private setBox(index: number, { min, max }: Bounds, toUnit: Matrix): void {
    for (let k = 0; k < 3; k++) {
      this.boxes[6 * index + k] = (toUnit[0] * (min[k] + max[k])) / 2 + toUnit[12 + k];
      this.boxes[6 * index + 3 + k] = (toUnit[0] * (max[k] - min[k])) / 2;
    }
  }

  private add(shape: Shape, parts: Part[], bake: Matrix, mirrored: boolean): Slot {
    const cofactors = cofactorsOf(bake);
    const scale = (mirrored ? -1 : 1) / Math.hypot(cofactors[0], cofactors[1], cofactors[2]);
    const slot: Slot = {
      shape,
      parts,
      firstVertex: this.vertices,
      firstTriangle: this.triangles,
      // Plain arrays come in several kinds, and a loop that meets more than one is slower.
      bake: new Float64Array(bake),
      bakeNormals: new Float64Array(cofactors.map((value) => value * scale)),
      mirrored,
      instanced: false,
    };
    this.vertices += shape.positions.length / 3;
    this.triangles += shape.indices.length / 3;
    this.slots.push(slot);
    for (const { id } of parts) this.slotOf[id] = slot;
    return slot;
  }
}
