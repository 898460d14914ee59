/** Turns the decoder's tree and meshes, which are already in place, into placements. */
import type { OcctMesh, OcctNode, OcctResult } from 'occt-import-js';
import { checkLimit } from '../../model/limits.js';
import type { Group, Mesh, Placement } from '../../model/scene.js';
import { identity } from '../../model/vector.js';
import { List } from '../shared/list.js';
import { materialOf } from '../shared/looks.js';
import { counted } from '../shared/problems.js';

/** What Open CASCADE calls things that the file does not name. */
const PLACEHOLDER =
  /^(SOLID|SHELL|COMPOUND|COMPSOLID|FACE|ASSEMBLY|NONE|=>.*|Open CASCADE STEP translator.*)$/;

const nameOf = ({ name }: { name: string }): string => name.trim().replace(PLACEHOLDER, '');

const toSrgb = (linear: number): number =>
  linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : 12.92 * linear;

/** One primitive for each colour of face, all on one list of vertices. */
function meshOf({ attributes, index, color, brep_faces: faces }: OcctMesh): Mesh {
  const positions = Float64Array.from(attributes.position.array);
  const given = attributes.normal?.array;
  const normals = given?.length === positions.length ? Float32Array.from(given) : undefined;
  const batches = new Map<string, { rgb?: number[]; indices: List<Uint32Array> }>();
  for (const face of faces) {
    if (face.last < face.first) continue;
    const rgb = face.color ?? color;
    const batch = batches.get(`${rgb}`) ?? { rgb, indices: new List(Uint32Array) };
    batches.set(`${rgb}`, batch);
    for (let i = 3 * face.first; i < 3 * face.last + 3; i++) batch.indices.push(index.array[i]);
  }
  const primitives = [...batches.values()].map(({ rgb, indices }) => ({
    positions,
    normals,
    indices: indices.view(),
    material: rgb ? materialOf(rgb.map(toSrgb)) : null,
  }));
  return { primitives };
}

export function placementsOf({ root, meshes }: OcctResult, warnings: string[]): Placement[] {
  checkLimit(
    'triangles',
    meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0),
  );
  const placements: Placement[] = [];
  function visit(node: OcctNode, parent: Group | null): void {
    const group = { name: nameOf(node), parent };
    for (const source of node.meshes.map((i) => meshes[i])) {
      const mesh = meshOf(source);
      const name = nameOf(source) || group.name;
      if (mesh.primitives.length) placements.push({ name, parent: group, mesh, matrix: identity() });
    }
    for (const child of node.children) visit(child, group);
  }
  visit(root, null);
  const lost = meshes.flatMap((mesh) => mesh.brep_faces).filter(({ first, last }) => last < first).length;
  if (lost) warnings.push(`Skipped ${counted(lost, 'face')} that could not be meshed.`);
  return placements;
}
