/** Gives back the scene from which `section-viewer pack` made a GLB. It loads only for such a file. */
import type { GLTF } from '@loaders.gl/gltf';
import type { Group, Mesh, Primitive, Scene } from '../../model/scene.js';
import { checksumOf, PACK_VERSION, type Fields, type PackedRecord } from './packed-record.js';

/** Undoes the tags that stand for what JSON cannot hold. */
function revive(value: unknown, groups: Group[]): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => revive(item, groups));
  const fields = value as Fields;
  if ('$null' in fields) return null;
  if ('$number' in fields) return Number(fields.$number);
  if ('$group' in fields) return groups[fields.$group as number];
  return Object.fromEntries(Object.entries(fields).map(([key, item]) => [key, revive(item, groups)]));
}

function restorePrimitive(primitive: Primitive, given: string, origin?: number[]): Primitive {
  let { positions, material } = primitive;
  if (origin) {
    positions = new Float64Array(positions);
    for (let i = 0; i < positions.length; i++) positions[i] += origin[i % 3];
  }
  if (given === 'none') material = null;
  else if (given === 'color') delete material!.finish;
  return { ...primitive, positions, material };
}

function obstacleTo(json: GLTF, record: PackedRecord): string | undefined {
  if (record.version > PACK_VERSION) return 'was packed by a later version of section-viewer';
  if (record.checksum !== checksumOf(json, record)) return 'was changed after it was packed';
  return undefined;
}

/** `readPlain` reads the file as any glTF, with other JSON in place of its own. */
export async function readPacked(json: GLTF, readPlain: (json: GLTF) => Promise<Scene>): Promise<Scene> {
  const record = (json.asset.extras as { sectionViewer: PackedRecord }).sectionViewer;
  const obstacle = obstacleTo(json, record);
  if (obstacle) {
    const scene = await readPlain(json);
    scene.warnings.push(`The file ${obstacle}, so it is read as plain glTF, in metres with y up.`);
    return scene;
  }

  // Each mesh once, as it lies, and with the images that glTF does not allow.
  const nodes = record.meshes.map((_, mesh) => ({ mesh }));
  const images = json.images?.map((image) => ({
    ...image,
    bufferView: image.extras?.original ?? image.bufferView,
  }));
  const library = await readPlain({ ...json, scenes: [], nodes, images });
  const meshes = record.meshes.map(({ origin }, index): Mesh => {
    const stored = json.meshes![index].primitives;
    const primitives = library.instances[index].mesh.primitives.map((primitive, k) =>
      restorePrimitive(primitive, record.materials[stored[k].material!], origin),
    );
    return { primitives };
  });

  const groups = record.groups.map(() => ({}) as Group);
  const revived = (fields: Fields): Group => revive(fields, groups) as Group;
  record.groups.forEach(({ parent = -1, ...fields }, index) =>
    Object.assign(groups[index], revived(fields), { parent: (parent < index && groups[parent]) || null }),
  );
  const instances = record.instances.map(({ parent = -1, mesh, matrix, ...fields }) => ({
    ...revived(fields),
    parent: groups[parent] ?? null,
    mesh: meshes[mesh],
    matrix: matrix ?? [...library.instances[mesh].matrix],
  }));
  const scene = revive(record.scene, groups) as Scene;
  return { ...scene, instances, warnings: [...scene.warnings, ...library.warnings] };
}
