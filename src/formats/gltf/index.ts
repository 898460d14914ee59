/** glTF 2, as JSON or GLB. */
import type { GLTFMeshPrimitive, GLTFNode } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import { product } from '../../math/matrix.js';
import { identity, type Matrix } from '../../math/vector.js';
import type { Mesh, MeshInstance, Primitive, Scene } from '../../model/scene.js';
import { loadCode } from '../failure.js';
import { warnIfDoubtful } from '../names.js';
import type { ReadContext, Reader } from '../reader.js';
import { malformed } from '../shared/problems.js';
import { loadBuffers, type Buffers } from './buffers.js';
import { openContainer, type Container } from './container.js';
import type { DecodeDraco } from './draco.js';
import { dracoOf, geometryReader, type Geometry } from './geometry.js';
import { listScene, type ListedPart, type SceneListing } from './hierarchy.js';
import { deferred, itemAt, listOf, numberOr, textOf } from './json.js';
import { loadMaterials, type MappedMaterial } from './materials.js';
import { readPacked } from './packed.js';
import { morph, skin } from './pose.js';
import { buildPrimitive } from './primitives.js';
import { textureLoader } from './textures.js';
import { instanceMatrices, jointReader } from './transforms.js';

async function loadDraco(context: ReadContext): Promise<DecodeDraco> {
  const [wasm, { createDraco }] = await Promise.all([
    context.wasm('draco'),
    loadCode('the Draco decoder', import('./draco.js')),
  ]);
  return createDraco(wasm);
}

interface Sources {
  buffers: Buffers;
  mappedMaterials: Map<unknown, MappedMaterial>;
  geometryOf(primitive: GLTFMeshPrimitive): Geometry;
  warnings: Set<string>;
}

/** Gives a part once, or once for each GPU instance. */
function placer(
  { surfaces }: SceneListing,
  { buffers, mappedMaterials, geometryOf, warnings }: Sources,
): (part: ListedPart) => MeshInstance[] {
  const { json } = buffers;
  const meshes = new Map<string, Mesh>();
  const skins = new Map<unknown, Matrix[]>();
  let jointsOf: ReturnType<typeof jointReader> | undefined;

  // Meshes that name the same accessors and materials are instances too.
  const contents = new Map<string, number>();
  const contentIds = new Map<unknown, number>();
  const contentOf = (mesh: unknown): number =>
    cached(contentIds, mesh, () => cached(contents, JSON.stringify(surfaces.get(mesh)), () => contents.size));

  const weightsOf = (node: GLTFNode): number[] =>
    listOf(node.weights ?? itemAt(json.meshes, node.mesh, 'mesh').weights).map((weight) =>
      numberOr(weight, 0),
    );

  const isSkinned = (node: GLTFNode): boolean =>
    node.skin !== undefined &&
    surfaces.get(node.mesh)!.some(({ attributes }) => attributes.JOINTS_0 !== undefined);

  function primitivesOf(node: GLTFNode, matrix: Matrix): Primitive[] {
    const weights = weightsOf(node);
    return surfaces.get(node.mesh)!.map((source) => {
      const geometry = geometryOf(source);
      const primitive = buildPrimitive(geometry, mappedMaterials.get(source.material));
      if (weights.some(Boolean)) morph(primitive, source, geometry, weights);
      if (isSkinned(node)) {
        const joints = cached(skins, node.skin, () => (jointsOf ??= jointReader(buffers))(node.skin));
        skin(primitive, geometry, joints, matrix);
      }
      return primitive;
    });
  }

  return ({ name, parent, nodes, matrix }) => {
    const key = JSON.stringify(nodes.map((node) => [contentOf(node.mesh), weightsOf(node), node.skin]));
    const mesh = cached(meshes, key, () => ({
      primitives: nodes.flatMap((node) => primitivesOf(node, matrix)),
    }));
    // Joints place a skinned mesh, and its node does not.
    const place = isSkinned(nodes[0]) ? identity() : matrix;
    const matrices = instanceMatrices(buffers, nodes[0])?.map((instance) => product(place, instance)) ?? [
      place,
    ];
    return matrices.flatMap((matrix) => {
      if (matrix.every(Number.isFinite)) return { name, parent, mesh, matrix };
      warnings.add('A part whose transform is not finite is left out.');
      return [];
    });
  };
}

async function readPlain(container: Container, context: ReadContext): Promise<Scene> {
  const warnings = new Set<string>();
  const listing = listScene(container.json, warnings);
  if (listing.parts.length === 0) {
    throw malformed(
      `its scene has no triangles${warnings.size > 0 ? ', and points and lines are not shown' : ''}`,
    );
  }

  const primitives = [...listing.surfaces.values()].flat();
  const materials = new Set(
    primitives.map(({ material }) => material).filter((index) => index !== undefined),
  );
  const loadingBuffers = loadBuffers(container, context);
  const [buffers, draco, mappedMaterials] = await Promise.all([
    loadingBuffers,
    primitives.some(dracoOf) ? deferred(loadDraco(context)) : undefined,
    loadMaterials(
      container.json,
      materials,
      textureLoader(container.json, loadingBuffers, context),
      warnings,
    ),
  ]);

  const place = placer(listing, {
    buffers,
    mappedMaterials,
    geometryOf: geometryReader(buffers, draco),
    warnings,
  });
  const instances = listing.parts.flatMap((part, index) => {
    context.progress(index / listing.parts.length);
    return place(part);
  });
  if (!container.isUtf8) {
    for (const { name } of [...listOf(container.json.nodes), ...instances].filter(Boolean))
      warnIfDoubtful(textOf(name), warnings);
  }
  if (instances.length === 0) throw malformed('none of its parts has a finite transform');
  return { format: 'gltf', instances, splitBodies: false, units: 'm', upAxis: 'y', warnings: [...warnings] };
}

export const read: Reader = async (bytes, context) => {
  const container = openContainer(bytes);
  if (!container.json.asset?.extras?.sectionViewer) return readPlain(container, context);
  return readPacked(container.json, (json) => readPlain({ ...container, json }, context));
};
