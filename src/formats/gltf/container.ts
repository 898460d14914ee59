import { GLBLoader, type GLTF } from '@loaders.gl/gltf';
import { messageOf } from '../failure.js';
import { malformed, unsupported } from '../shared/problems.js';
import { decodeText, isUtf8, toAsciiCompatible } from '../text.js';
import { isObject, listOf, textOf } from './json.js';

export interface Container {
  json: GLTF;
  /** A GLB's binary chunk. */
  binary?: Uint8Array<ArrayBuffer>;
  /** As the JSON should be. If not, its names are a guess. */
  isUtf8: boolean;
}

const [GLB_MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const SPACE = 32;

const READ_EXTENSIONS =
  /^(KHR_(draco_mesh_compression|mesh_quantization|node_visibility|texture_(transform|basisu))|(EXT|KHR)_meshopt_compression|EXT_(mesh_gpu_instancing|texture_(webp|avif))|MSFT_texture_dds)$/;

/** Light, gloss, sound, behaviour and metadata change neither shape nor colour, whichever vendor defines them. */
const HARMLESS_EXTENSIONS =
  /^(KHR|EXT|ADOBE)_materials_(?!common|displace)|_(lights?|audio|physics|collision|animation|interactivity|xmp|metadata|features|articulations|lod|packing|manifold|outline|(select|hover)ability)(_|$)|^VRM/;

const otherVersion = (version: string): Error =>
  unsupported(`it is glTF version ${version}, and only version 2 is read`);

/** What is no version at all is a converter's junk, and leaves the structure to decide. */
function checkVersion(version: string): void {
  if (/^[13-9](\.\d+)*$/.test(version)) throw otherVersion(version);
}

function openBinary(bytes: Uint8Array<ArrayBuffer>, header: DataView): Container {
  if (bytes.length < 20) throw malformed('it is cut short within its header');
  const word = (at: number): number => (at + 4 > bytes.length ? 0 : header.getUint32(at, true));
  checkVersion(`${word(4)}`);
  const needed = Math.max(word(8), 20 + word(12));
  if (needed > bytes.length)
    throw malformed(`it is cut short: it has ${bytes.length} of its ${needed} bytes`);

  /** The first of its type. A chunk's padding may be missing, or left out of its length. */
  function chunk(type: number): Uint8Array<ArrayBuffer> | undefined {
    for (let at = 12; at + 8 <= bytes.length; at += 8 + word(at)) {
      const aligned = at + (-at & 3);
      if (word(aligned + 4) === type || at + word(at) > bytes.length) at = aligned;
      if (word(at + 4) === type) return bytes.subarray(at + 8, at + 8 + word(at));
    }
    return undefined;
  }
  const text = trimmed(chunk(JSON_CHUNK) ?? new Uint8Array());
  // The loader trips over unpadded and empty chunks, so it is given a GLB of the JSON alone.
  const plain = new Uint8Array(20 + text.length);
  new Uint32Array(plain.buffer, 0, 5).set([GLB_MAGIC, 2, plain.length, text.length, JSON_CHUNK]);
  plain.set(text, 20);
  try {
    const { json } = GLBLoader.parseSync(plain.buffer, { glb: { byteOffset: 0 } });
    return { json: json as GLTF, binary: chunk(BINARY_CHUNK), isUtf8: isUtf8(text) };
  } catch (error) {
    throw malformed(`its chunks or its JSON are damaged (${messageOf(error)})`);
  }
}

/** Without padding, or the end-of-file byte of DOS. */
function trimmed(text: Uint8Array): Uint8Array {
  let end = text.length;
  while (text[end - 1] <= SPACE) end--;
  return text.subarray(0, end);
}

function openText(bytes: Uint8Array): Container {
  const text = trimmed(toAsciiCompatible(bytes));
  try {
    return { json: JSON.parse(decodeText(text)), isUtf8: isUtf8(text) };
  } catch (error) {
    throw malformed(`its JSON is damaged or cut short (${messageOf(error)})`);
  }
}

/** Serializers write null, or the index -1, for what is not set. In a list null stands for NaN, and stays. */
function dropNulls(json: object): void {
  for (const stack = [json]; stack.length;) {
    const owner = stack.pop() as Record<string, unknown>;
    if (Array.isArray(owner)) {
      for (const item of owner) if (isObject(item)) stack.push(item);
      continue;
    }
    for (const key in owner) {
      if (owner[key] === null || (owner[key] === -1 && /^(material|skin|scene)$/.test(key)))
        delete owner[key];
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
  checkVersion(textOf(json.asset?.version));
  // Version 1 keeps things by name, and not in lists.
  if (isObject(json.meshes) && !Array.isArray(json.meshes) && Object.values(json.meshes).some(isObject))
    throw otherVersion('1');
  const unknown = listOf(json.extensionsRequired).filter(
    (name) => !READ_EXTENSIONS.test(textOf(name)) && !HARMLESS_EXTENSIONS.test(textOf(name)),
  );
  if (unknown.length > 0) {
    const names = unknown.map(textOf).join(', ');
    throw unsupported(`it requires a glTF extension that is not supported: ${names}`);
  }
  return container;
}
