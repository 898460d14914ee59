/** What `section-viewer pack` stores in `asset.extras.sectionViewer`. This is a stored format: see docs/packing.md. */
import type { GLTF } from '@loaders.gl/gltf';

export const PACK_VERSION = 1;

/** Any further fields of a `Scene`, a `Group` or a `MeshInstance` are stored beside the named ones. */
export type Fields = Record<string, unknown>;

export interface PackedRecord {
  version: number;
  checksum: number;
  scene: Fields;
  /** Parents come first. */
  groups: (Fields & { parent?: number })[];
  /** The matrix is by columns, and left out where it is the identity. */
  instances: (Fields & { parent?: number; mesh: number; matrix?: number[] })[];
  /** One for each glTF mesh. With an origin, the source had doubles, which are stored as floats from there. */
  meshes: { origin?: number[] }[];
  /** One for each glTF material: how much of it the source gave. */
  materials: ('none' | 'color' | 'all')[];
}

/** FNV-1a, over the record and all of the glTF that it stands in for or counts on. */
export function checksumOf(json: GLTF, record: PackedRecord): number {
  const { scene, scenes, nodes, meshes, materials, images } = json;
  const text = JSON.stringify([scene, scenes, nodes, meshes, materials, images, { ...record, checksum: 0 }]);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
