import { identity } from '../../math/vector.js';
import type { Reader } from '../reader.js';
import { joinLines } from '../shared/lines.js';
import { malformed } from '../shared/problems.js';
import { toAsciiCompatible } from '../text.js';
import { loadMaterials } from './mtl.js';
import { ObjFile } from './parse.js';
import { primitiveMaker } from './primitives.js';

export const read: Reader = async (bytes, context) => {
  const file = new ObjFile(joinLines(toAsciiCompatible(bytes)), (share) => context.progress(0.8 * share));
  if (!file.parts.length) throw malformed('it has no faces: it holds only points or curves, or is cut short');
  const materials = new Set(file.parts.flatMap(({ runs }) => [...runs.keys()]).filter(Boolean));
  const mappedMaterials = await loadMaterials(file.libraries, materials, context, file.warnings);
  const primitiveOf = primitiveMaker(file);
  const instances = file.parts.map(({ name, parent, runs }) => ({
    name,
    parent,
    mesh: {
      primitives: [...runs].map(([material, faces]) => primitiveOf(faces, mappedMaterials.get(material))),
    },
    matrix: identity(),
  }));
  const splitBodies = instances.length === 1 && !instances[0].name;
  return { format: 'obj', instances, splitBodies, units: null, upAxis: 'y', warnings: [...file.warnings] };
};
