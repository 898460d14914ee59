import type { OcctNode, OcctResult } from 'occt-import-js';
import { identity } from '../../math/vector.js';
import { checkLimit } from '../../model/limits.js';
import type { Group, MeshInstance, Primitive } from '../../model/scene.js';
import type { Reader } from '../reader.js';
import { counted, malformed, unsupported } from '../shared/problems.js';
import { decode, meshOf, nameOf } from '../step/decoder.js';
import { recordsOf } from './records.js';

const BREP_SOLID = 186;
/** Entity types: surfaces, bounded and trimmed surfaces, solids, faces and shells. */
const SURFACES = new Set([
  108, 114, 118, 120, 122, 128, 140, 143, 144, 186, 190, 192, 194, 196, 198, 510, 514,
]);
/** Primitives, swept solids and Boolean trees. */
const CSG = new Set([150, 152, 154, 156, 158, 160, 162, 164, 168, 180]);

/** Most files hold a solid as loose faces. These are put into one mesh, in which they can close. */
function instancesOf({ root, meshes }: OcctResult): { instances: MeshInstance[]; hasLooseFaces: boolean } {
  const instances: MeshInstance[] = [];
  let hasLooseFaces = false;
  function visit(node: OcctNode, parent: Group | null, outer: Primitive[] | null): void {
    const group = { name: nameOf(node), parent };
    // A node with one face is that face, and not a part.
    const loose = outer && !node.children.length && node.meshes.length === 1 ? outer : [];
    for (const source of node.meshes.map((i) => meshes[i])) {
      const mesh = meshOf(source);
      if (source.brep_faces.length === 1) for (const primitive of mesh.primitives) loose.push(primitive);
      else if (mesh.primitives.length)
        instances.push({ name: nameOf(source) || group.name, parent: group, mesh, matrix: identity() });
    }
    for (const child of node.children) visit(child, group, loose);
    if (loose === outer || !loose.length) return;
    hasLooseFaces = true;
    instances.push({ name: group.name, parent: group, mesh: { primitives: loose }, matrix: identity() });
  }
  visit(root, null, null);
  checkLimit('parts', instances.length);
  return { instances, hasLooseFaces };
}

export const read: Reader = async (file, context) => {
  const { bytes, entries } = recordsOf(file);
  const csg = entries.filter(({ type, isIndependent }) => CSG.has(type) && isIndependent).length;
  if (!entries.some(({ type }) => SURFACES.has(type))) {
    throw entries.some(({ type }) => CSG.has(type))
      ? unsupported('it is an IGES file that has only CSG solids, which are not read')
      : malformed('it is an IGES file that has no solids or surfaces');
  }
  const warnings = new Set(csg ? [`Left out ${counted(csg, 'CSG solid')}: this kind is not read.`] : []);
  if (entries.some(({ type }) => type === 416))
    warnings.add('The assembly refers to other files, whose parts are left out.');

  const result = await decode('IGES', bytes, context, warnings);
  const { instances = [], hasLooseFaces = false } = result ? instancesOf(result) : {};
  if (!instances.length)
    throw malformed('it is an IGES file that is damaged: no surface could be read from it');
  const solids = entries.filter(({ type, isBlanked }) => type === BREP_SOLID && !isBlanked).length;
  const lost = solids - result!.meshes.length;
  if (lost > 0) warnings.add(`Left out ${counted(lost, 'solid')} that could not be meshed.`);
  const splitBodies = hasLooseFaces || !solids;
  return { format: 'iges', instances, splitBodies, units: 'mm', upAxis: 'z', warnings: [...warnings] };
};
