/** From a `Scene` to a compressed GLB. */
import { GLBWriter, type GLTF } from '@loaders.gl/gltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { checksumOf, PACK_VERSION, type PackedRecord } from '../../formats/gltf/packed-record.js';
import { cached } from '../../math/collections/maps.js';
import { isSingular } from '../../math/matrix.js';
import { identity } from '../../math/vector.js';
import { bakeTransform } from '../../model/parts/bake-transform.js';
import type { Mesh, MeshInstance, Scene } from '../../model/scene.js';
import { BinaryWriter } from './binary.js';
import { MaterialWriter, toLinear } from './materials.js';
import { nodesOf, type Placement } from './nodes.js';
import { recordOf } from './record.js';
import { boxOf, storedMesh, type StoredPrimitive } from './vertices.js';

/** Sixteen bits of linear light tell all the bytes of sRGB apart. */
const LINEAR_WORDS = Uint16Array.from({ length: 256 }, (_, byte) => Math.round(65535 * toLinear(byte / 255)));

/** As when a model is prepared: one that cannot be placed is left out, and one scaled flat becomes a mesh of its own. */
function placeable(instance: MeshInstance): MeshInstance[] {
  const { mesh, matrix } = instance;
  if (!matrix.every((value) => Math.abs(value) < 1e38)) return [];
  if (!isSingular(matrix)) return [instance];
  const primitives = mesh.primitives.map((primitive) => bakeTransform(primitive, matrix));
  return [{ ...instance, mesh: { primitives }, matrix: identity() }];
}

/** `warnings` is told of what glTF cannot hold. */
export async function writeGlb(scene: Scene, warnings: Set<string>): Promise<Uint8Array<ArrayBuffer>> {
  await MeshoptEncoder.ready;
  const extensions = new Map([['EXT_meshopt_compression', true]]);
  const binary = new BinaryWriter();
  const materials = new MaterialWriter(binary, extensions, warnings);

  function writePrimitive(primitive: StoredPrimitive): object {
    const { positions, indices, normals, colors, uvs } = primitive;
    const { index, textured } = materials.add(primitive);
    const box = boxOf([positions]);
    const words =
      colors && Uint16Array.from(colors, (byte, i) => (i % 4 < 3 ? LINEAR_WORDS[byte] : 257 * byte));
    if (normals) extensions.set('KHR_mesh_quantization', true);
    return {
      attributes: {
        POSITION: binary.addAccessor('POSITION', positions, { min: box.slice(0, 3), max: box.slice(3) }),
        NORMAL: normals && binary.addAccessor('NORMAL', normals),
        COLOR_0: words && binary.addAccessor('COLOR_0', words),
        TEXCOORD_0: textured ? binary.addAccessor('TEXCOORD_0', uvs!) : undefined,
      },
      indices: binary.addAccessor('indices', indices),
      material: index,
    };
  }

  const meshes: object[] = [];
  const origins: PackedRecord['meshes'] = [];
  const numbers = new Map<Mesh, number>();
  const placements = scene.instances.flatMap(placeable).flatMap((instance): Placement[] => {
    const mesh = cached(numbers, instance.mesh, () => {
      const { primitives, origin } = storedMesh(instance.mesh);
      if (!primitives.length) return -1;
      origins.push({ origin });
      return meshes.push({ primitives: primitives.map(writePrimitive) }) - 1;
    });
    return mesh < 0 ? [] : [{ ...instance, mesh, ...origins[mesh] }];
  });

  const record: PackedRecord = {
    version: PACK_VERSION,
    checksum: 0,
    ...recordOf(scene, placements),
    meshes: origins,
    materials: materials.given,
  };
  const data = binary.finish();
  const json = {
    asset: { version: '2.0', generator: 'section-viewer pack', extras: { sectionViewer: record } },
    extensionsUsed: [...extensions.keys()],
    extensionsRequired: [...extensions.keys()].filter((name) => extensions.get(name)),
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: nodesOf(placements, scene),
    meshes,
    ...materials.finish(),
    ...data.json,
  };
  record.checksum = checksumOf(json as GLTF, record);
  return new Uint8Array(GLBWriter.encodeSync({ json, binary: data.binary } as never, {}));
}
