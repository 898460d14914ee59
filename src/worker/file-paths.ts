/** File names and references, as people and exporters write them. */
import type { Format } from '../model/scene.js';

const EXTENSIONS = new Map<string, Format>([
  ['glb', 'gltf'],
  ['gltf', 'gltf'],
  ['ifc', 'ifc'],
  ['stl', 'stl'],
  ['obj', 'obj'],
  ['ply', 'ply'],
  ['3mf', '3mf'],
  ['step', 'step'],
  ['stp', 'step'],
  ['iges', 'iges'],
  ['igs', 'iges'],
]);

/** Only a guess at what to try first: the bytes decide. */
export const likelyFormat = (name: string): Format | undefined =>
  EXTENSIONS.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());

export { baseName, findPath, isDiskPath, unescaped } from '../formats/shared/paths.js';
