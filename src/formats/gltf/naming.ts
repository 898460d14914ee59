/** What a user would call one part, and by which name. */
import type { GLTF, GLTFNode } from '@loaders.gl/gltf';
import { extensionOf, itemAt, listOf, textOf } from './json.js';
import { instanceCount, localMatrix } from './transforms.js';

/** What exporters call things that their author did not name. */
const PLACEHOLDER =
  /^(|node|nodes|mesh|meshes|object|geometry|geom|primitive|instance|empty|group|scene|root|rootnode|world|default|unnamed|untitled|undefined|null)[\s_.#-]*\d*$|^=>\[[\d:]+\]$|^NAUO\d+$/i;

export const nameOf = (item: { name?: string }): string => textOf(item.name).trim();

export const isMeaningful = (name: string): boolean => !PLACEHOLDER.test(name);

/** The first name that tells something, else the first that there is. */
export const bestName = (names: string[]): string => names.find(isMeaningful) ?? names.find(Boolean) ?? '';

export const isVisible = (node: GLTFNode): boolean =>
  extensionOf<{ visible?: boolean }>(node, 'KHR_node_visibility')?.visible !== false;

/**
 * True where the children of a named node only split its shape by material: they lie in one place, each has a
 * material of its own, and none has a name, or only one made of the node's and the material's.
 */
export function splitsByMaterial(json: GLTF, parent: GLTFNode, children: GLTFNode[]): boolean {
  const name = nameOf(parent);
  if (children.length < 2 || parent.mesh !== undefined || !isMeaningful(name)) return false;
  const place = localMatrix(children[0]).join();
  const materials = new Set<unknown>();
  return children.every((child) => {
    if (child.mesh === undefined || child.skin !== undefined || listOf(child.children).length > 0)
      return false;
    const mesh = itemAt(json.meshes, child.mesh, 'mesh');
    const primitives = listOf(mesh.primitives);
    const material = primitives[0]?.material;
    if (primitives.length !== 1 || materials.has(material)) return false;
    materials.add(material);
    const materialName = material === undefined ? '' : nameOf(itemAt(json.materials, material, 'material'));
    const isDerived = (own: string): boolean =>
      !own || own === name || own.replace(/_\d+$/, '') === `${name}_${materialName}`;
    return (
      isDerived(nameOf(child)) &&
      (isDerived(nameOf(mesh)) || !isMeaningful(nameOf(mesh))) &&
      instanceCount(json, child) === undefined &&
      localMatrix(child).join() === place
    );
  });
}
