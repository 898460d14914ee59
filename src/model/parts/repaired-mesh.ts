import { withScratch } from '../../math/collections/scratch.js';
import type { Matrix } from '../../math/vector.js';
import { repairMesh } from '../repair/repair-mesh.js';
import type { Mesh, MeshInstance, Primitive } from '../scene.js';
import { findBodies, type Bodies } from '../solids/bodies.js';
import { colorOf, surfaceMaterial, weldPrimitives, type HalfEdgeMesh } from '../topology/welded-mesh.js';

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
  const welded = withScratch(() => weldPrimitives(primitives, rounding));
  const mesh = withScratch(() => repairMesh(welded));
  return { mesh, ...withScratch(() => findBodies(mesh, splitBodies)) };
}

const differOnlyInColor = (a: Primitive, b: Primitive): boolean =>
  (['positions', 'indices', 'normals', 'uvs'] as const).every((key) => a[key] === b[key]) &&
  surfaceMaterial(a.material) === surfaceMaterial(b.material);

/** Repairs a geometry once for all the plain colours that it comes in. Their results hold the same `bodies`. */
export function meshRepairer(splitBodies: boolean): (mesh: Mesh) => RepairedMesh {
  const known = new Map<unknown, { primitive: Primitive; repaired: RepairedMesh }>();
  return ({ primitives }) => {
    const [primitive] = primitives;
    if (primitives.length > 1 || primitive.colors) return repairPrimitives(primitives, splitBodies);
    const key = primitive.indices ?? primitive.positions;
    const first = known.get(key);
    if (first && differOnlyInColor(first.primitive, primitive)) {
      const { mesh } = first.repaired;
      const attributes = { ...mesh.attributes, color: colorOf(primitive) };
      return { ...first.repaired, mesh: { ...mesh, attributes } };
    }
    const repaired = repairPrimitives(primitives, splitBodies);
    known.set(key, { primitive, repaired });
    return repaired;
  };
}
