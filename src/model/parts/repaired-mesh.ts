import type { Matrix } from '../../math/vector.js';
import { repairMesh } from '../repair/repair-mesh.js';
import type { MeshInstance, Primitive } from '../scene.js';
import { findBodies, type Bodies } from '../solids/bodies.js';
import { weldPrimitives, type HalfEdgeMesh } from '../topology/welded-mesh.js';

/** A mesh that is repaired and sorted into bodies, but not yet laid out as shapes. */
export interface RepairedMesh extends Bodies {
  mesh: HalfEdgeMesh;
}

/** Each body of its mesh becomes a part. */
export interface RepairedInstance {
  repaired: RepairedMesh;
  matrix: Matrix;
  name: string;
  /** The scene's instances that it stands for. */
  members: MeshInstance[];
}

export function repairPrimitives(
  primitives: Primitive[],
  splitBodies: boolean,
  rounding?: number,
): RepairedMesh {
  const mesh = repairMesh(weldPrimitives(primitives, rounding));
  return { mesh, ...findBodies(mesh, splitBodies) };
}
