import { GLBLoader, type GLTF } from '@loaders.gl/gltf';
import { messageOf } from '../failure.js';
import { malformed, unsupported } from '../shared/problems.js';
import { decodeText, toAsciiCompatible } from '../text.js';
import { isObject, listOf, textOf } from './json.js';

export interface Container {
  json: GLTF;
  /** A GLB's binary chunk. */
  binary?: Uint8Array<ArrayBuffer>;
}

const GLB_MAGIC = 0x46546c67;
const SPACE = 32;

/** Those that are read, then those that change only light, gloss or metadata, and so can be passed over. */
const KNOWN_EXTENSIONS = new Set(
  `KHR_draco_mesh_compression EXT_meshopt_compression KHR_meshopt_compression KHR_mesh_quantization
  EXT_mesh_gpu_instancing KHR_node_visibility KHR_texture_transform EXT_texture_webp EXT_texture_avif
  KHR_materials_pbrSpecularGlossiness KHR_materials_emissive_strength KHR_materials_unlit KHR_texture_basisu

  MSFT_texture_dds KHR_lights_punctual EXT_lights_image_based KHR_animation_pointer
  KHR_xmp_json_ld KHR_materials_anisotropy KHR_materials_clearcoat KHR_materials_diffuse_transmission
  KHR_materials_dispersion KHR_materials_ior KHR_materials_iridescence
  KHR_materials_sheen KHR_materials_specular KHR_materials_transmission
  KHR_materials_variants KHR_materials_volume`.split(/\s+/),
);

const otherVersion = (version: string | number): Error =>
  unsupported(`it is glTF version ${version}, and only version 2 is read`);

function openBinary(bytes: Uint8Array<ArrayBuffer>, header: DataView): Container {
  if (bytes.length < 20) throw malformed('it is cut short within its header');
  const [version, length, jsonLength] = [4, 8, 12].map((at) => header.getUint32(at, true));
  if (version !== 2) throw otherVersion(version);
  const needed = Math.max(length, 20 + jsonLength);
  if (needed > bytes.length)
    throw malformed(`it is cut short: it has ${bytes.length} of its ${needed} bytes`);
  // Some exporters pad the JSON with zeros, as they do the binary chunk.
  for (let at = 19 + jsonLength; at > 20 && !bytes[at]; at--) bytes[at] = SPACE;
  let glb;
  try {
    glb = GLBLoader.parseSync(bytes.buffer, { glb: { byteOffset: 0 } });
  } catch (error) {
    throw malformed(`its chunks or its JSON are damaged (${messageOf(error)})`);
  }
  const [chunk] = glb.binChunks;
  const binary = chunk && bytes.subarray(chunk.byteOffset, chunk.byteOffset + chunk.byteLength);
  return { json: glb.json as GLTF, binary };
}

function openText(bytes: Uint8Array): Container {
  const text = toAsciiCompatible(bytes);
  let end = text.length;
  // Padding, or the end-of-file byte of DOS.
  while (text[end - 1] <= SPACE) end--;
  try {
    return { json: JSON.parse(decodeText(text.subarray(0, end))) };
  } catch (error) {
    throw malformed(`its JSON is damaged or cut short (${messageOf(error)})`);
  }
}

/** Serializers write null for a property that is not set. In a list it stands for NaN, and stays. */
function dropNulls(json: object): void {
  for (const stack = [json]; stack.length;) {
    const owner = stack.pop() as Record<string, unknown>;
    if (Array.isArray(owner)) {
      for (const item of owner) if (isObject(item)) stack.push(item);
      continue;
    }
    for (const key in owner) {
      if (owner[key] === null) delete owner[key];
      else if (isObject(owner[key])) stack.push(owner[key]);
    }
  }
}

/** Opens a GLB or a JSON file, and refuses versions and required extensions that would be misread. */
export function openContainer(bytes: Uint8Array<ArrayBuffer>): Container {
  if (bytes.byteOffset > 0) bytes = new Uint8Array(bytes);
  const header = new DataView(bytes.buffer);
  const isBinary = bytes.length >= 4 && header.getUint32(0, true) === GLB_MAGIC;
  const container = isBinary ? openBinary(bytes, header) : openText(bytes);
  const { json } = container;
  if (!isObject(json) || !(json.asset || json.meshes)) throw malformed('it is JSON, but not glTF');
  dropNulls(json);
  const version = textOf(json.asset?.version) || '2';
  if (parseInt(version) !== 2) throw otherVersion(version);
  const unknown = listOf(json.extensionsRequired).filter((name) => !KNOWN_EXTENSIONS.has(name));
  if (unknown.length > 0) {
    const names = unknown.map(textOf).join(', ');
    throw unsupported(`it requires a glTF extension that is not supported: ${names}`);
  }
  return container;
}
