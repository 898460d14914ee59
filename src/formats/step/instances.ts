/** Puts each body's meshes wherever the assembly uses it. */
import { cached } from '../../math/collections/maps.js';
import { checkLimit } from '../../model/limits.js';
import type { Group, Mesh, MeshInstance } from '../../model/scene.js';
import { materialOf } from '../shared/materials.js';
import type { Body } from './bodies.js';
import { nameOf } from './decoder.js';
import type { Occurrence } from './products.js';
import { areTwins, extentOf, type Extent } from './twins.js';

type Meshes = Map<Body, Mesh[]>;

/** Drops the tessellated bodies that repeat an exact one of their product, or that together repeat them all. */
function withoutTwins(siblings: Occurrence[], meshes: Meshes, known: Map<Body, boolean>): Occurrence[] {
  const exact = siblings.filter(({ body }) => body.kind === 'brep');
  const others = siblings.filter(({ body }) => body.kind !== 'brep');
  if (!exact.length) return siblings;
  if (others.some(({ body }) => !known.has(body))) {
    const extent = (list: Occurrence[]): Extent =>
      extentOf(list.flatMap(({ body, matrix }) => meshes.get(body)!.map((mesh) => ({ mesh, matrix }))));
    const extents = exact.map((one) => extent([one]));
    const twins = others.map((other) => {
      const own = extent([other]);
      return extents.some((one) => areTwins(one, own));
    });
    const isWhole = !twins.includes(true) && areTwins(extent(exact), extent(others));
    others.forEach(({ body }, i) => known.set(body, isWhole || twins[i]));
  }
  return siblings.filter(({ body }) => !known.get(body));
}

export function instancesOf(occurrences: Occurrence[], meshes: Meshes): MeshInstance[] {
  const products = new Map<Group, Occurrence[]>();
  for (const one of occurrences)
    if (meshes.get(one.body)?.length) cached(products, one.group, () => []).push(one);

  const variants = new Map<Mesh, Map<string, Mesh>>();
  function painted(mesh: Mesh, { color, inherited }: Occurrence): Mesh {
    if (!color && (!inherited || mesh.primitives.every(({ material }) => material))) return mesh;
    return cached(
      cached(variants, mesh, () => new Map<string, Mesh>()),
      `${color}/${inherited}`,
      () => ({
        primitives: mesh.primitives.map((primitive) => ({
          ...primitive,
          material: color ? materialOf(color) : (primitive.material ?? materialOf(inherited!)),
        })),
      }),
    );
  }

  const instances: MeshInstance[] = [];
  const twins = new Map<Body, boolean>();
  let triangles = 0;
  for (const [parent, all] of products) {
    const siblings = withoutTwins(all, meshes, twins);
    for (const occurrence of siblings) {
      const { body, matrix } = occurrence;
      const names = [nameOf(parent), nameOf(body)];
      if (siblings.length > 1) names.reverse();
      for (const mesh of meshes.get(body)!) {
        for (const { indices } of mesh.primitives) triangles += indices!.length / 3;
        checkLimit(
          'parts',
          instances.push({ name: names[0] || names[1], parent, mesh: painted(mesh, occurrence), matrix }),
        );
      }
    }
  }
  checkLimit('triangles', triangles);
  return instances;
}
