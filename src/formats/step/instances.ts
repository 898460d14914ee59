/** Turns the decoder's meshes, which are already in place, into instances. */
import type { OcctMesh, OcctNode, OcctResult } from 'occt-import-js';
import { GrowableArray } from '../../math/collections/growable.js';
import { identity } from '../../math/vector.js';
import { checkLimit } from '../../model/limits.js';
import type { Group, Mesh, MeshInstance } from '../../model/scene.js';
import { materialOf, toSrgb } from '../shared/materials.js';
import type { Body, Occurrence } from './products.js';

/** What exporters and the decoder call things that have no name. */
const PLACEHOLDER =
  /^(SOLID|SHELL|COMPOUND|COMPSOLID|FACE|ASSEMBLY|NONE|=>.*|Open CASCADE STEP translator.*)$/;

interface Found {
  source: OcctMesh;
  name: string;
  parent: Group;
}

const nameOf = ({ name }: { name: string }): string => name.trim().replace(PLACEHOLDER, '');

/** One primitive for each colour of face, all on one list of vertices. */
function meshOf({ attributes, index, color, brep_faces: faces }: OcctMesh, body: Body | undefined): Mesh {
  const positions = Float64Array.from(attributes.position.array);
  const given = attributes.normal?.array;
  const normals = given?.length === positions.length ? Float32Array.from(given) : undefined;
  const stated = body?.faceColors ?? [];
  // Where the decoder has split or dropped faces, they can no longer be told apart by their order.
  const isAligned = stated.length === faces.length && !faces.some((face) => face.color);
  const whole = color?.map(toSrgb) ?? body?.color ?? (stated.includes(undefined) ? undefined : stated[0]);

  const batches = new Map<string, { rgb?: number[]; indices: GrowableArray<Uint32Array> }>();
  faces.forEach(({ first, last, color }, face) => {
    if (last < first) return;
    const rgb = (isAligned ? stated[face] : color?.map(toSrgb)) ?? whole;
    const batch = batches.get(`${rgb}`) ?? { rgb, indices: new GrowableArray(Uint32Array) };
    batches.set(`${rgb}`, batch);
    for (let i = 3 * first; i < 3 * last + 3; i++) batch.indices.push(index.array[i]);
  });
  const primitives = [...batches.values()].map(({ rgb, indices }) => ({
    positions,
    normals,
    indices: indices.view(),
    material: rgb ? materialOf(rgb) : null,
  }));
  return { primitives };
}

/** True if the decoder's mesh may be this body's: no name says otherwise, and it has about as many faces. */
function fits({ source }: Found, { body, product }: Occurrence): boolean {
  const plain = (name: string): string => name.replace(/[^a-z\d]/gi, '');
  const name = plain(nameOf(source));
  if (name) return name === plain(product.name) || name === plain(body.name);
  return Math.abs(source.brep_faces.length - body.faceColors.length) <= body.faceColors.length / 10;
}

/** The stated assembly is used if it accounts for every mesh, in order. Otherwise the decoder's own tree is. */
export function instancesOf({ root, meshes }: OcctResult, occurrences: Occurrence[]): MeshInstance[] {
  checkLimit(
    'triangles',
    meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0),
  );
  const found: Found[] = [];
  function visit(node: OcctNode, parent: Group | null): void {
    const group = { name: nameOf(node), parent };
    for (const i of node.meshes)
      found.push({ source: meshes[i], name: nameOf(meshes[i]) || group.name, parent: group });
    for (const child of node.children) visit(child, group);
  }
  visit(root, null);

  const isMatched = found.length === occurrences.length && found.every((one, i) => fits(one, occurrences[i]));
  return found
    .map(({ source, name, parent }, i) => {
      if (!isMatched) return { name, parent, mesh: meshOf(source, undefined), matrix: identity() };
      const { body, product, group } = occurrences[i];
      const names = [nameOf(product), nameOf(body)];
      if (product.bodies.length > 1) names.reverse();
      return { name: names[0] || names[1], parent: group, mesh: meshOf(source, body), matrix: identity() };
    })
    .filter(({ mesh }) => mesh.primitives.length > 0);
}
