/** Where each shape lies in the GPU's buffers, and how each part is placed from there. */
import { mat4 } from 'gl-matrix';
import { product } from '../../math/matrix.js';
import type { Model, Part, Shape } from '../../model/model.js';
import { diagonalOf } from '../../math/box.js';
import { identity, type Matrix, type Vec3 } from '../../math/vector.js';
import { sphereMatrix } from '../projection.js';

export interface ShapeSlot {
  shape: Shape;
  firstVertex: number;
  firstTriangle: number;
  uses: number;
  /** Applied to the vertices as they are uploaded. */
  bake: Matrix;
  /** Some of it is textured with holes, or is translucent. */
  seeThrough: boolean;
}

export interface PartSlot {
  part: Part;
  slot: ShapeSlot;
  /** From the file's coordinates to the shape's. */
  inverse: Matrix;
  /** From the uploaded vertices to unit space. Null for a shape with one use, which is uploaded in place. */
  placement: Matrix | null;
  /** Its place in `Layout.bySize`. */
  rank: number;
}

export interface Layout {
  shapes: ShapeSlot[];
  parts: PartSlot[];
  /** Largest first: housings hide most, and a small part's cap is painted over a large one's. */
  bySize: PartSlot[];
  vertices: number;
  triangles: number;
}

const inverted = (m: Matrix): Matrix => (mat4.invert(identity(), m) as Matrix | null) ?? identity();

export function layoutOf(model: Model): Layout {
  const toUnit = inverted(sphereMatrix(model.bounds));
  let vertices = 0;
  let triangles = 0;
  const shapes = model.shapes.map((shape): ShapeSlot => {
    const seeThrough = shape.surfaces.some(({ material }) => material && material.alphaMode !== 'opaque');
    const slot = {
      shape,
      firstVertex: vertices,
      firstTriangle: triangles,
      uses: 0,
      bake: toUnit,
      seeThrough,
    };
    vertices += shape.positions.length / 3;
    triangles += shape.indices.length / 3;
    return slot;
  });
  for (const part of model.parts) shapes[part.shape].uses++;

  const spheres = shapes.map((slot) => {
    if (slot.uses < 2) return null;
    const box = Array.from(slot.shape.tree.boxes.subarray(0, 6));
    const sphere = sphereMatrix({ min: box.slice(0, 3) as Vec3, max: box.slice(3) as Vec3 });
    slot.bake = inverted(sphere);
    return sphere;
  });
  const parts = model.parts.map((part): PartSlot => {
    const [slot, sphere] = [shapes[part.shape], spheres[part.shape]];
    const placed = product(toUnit, part.matrix);
    if (!sphere) slot.bake = placed;
    return {
      part,
      slot,
      inverse: inverted(part.matrix),
      placement: sphere && product(placed, sphere),
      rank: 0,
    };
  });
  const sizes = model.parts.map((part) => diagonalOf(part.bounds));
  const bySize = parts.toSorted((a, b) => sizes[b.part.id] - sizes[a.part.id]);
  bySize.forEach((part, rank) => (part.rank = rank));
  return { shapes, parts, bySize, vertices, triangles };
}
