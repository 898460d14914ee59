/** Base colours and their textures. Whatever is wrong with a texture costs a warning, never the model. */
import type { GLTF, GLTFMaterial, GLTFTexture } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import type { Material, Texture } from '../../model/scene.js';
import { messageOf } from '../failure.js';
import type { ReadContext } from '../reader.js';
import {
  CLAMP_TO_EDGE,
  clamped,
  LINEAR,
  MIRRORED_REPEAT,
  NEAREST,
  REPEAT,
  toSrgb,
} from '../shared/materials.js';
import { malformed } from '../shared/problems.js';
import { readUri, type Buffers } from './buffers.js';
import { extensionOf, itemAt, listOf, numberOr, numbersOr, textOf } from './json.js';

interface TextureInfo {
  index: number;
  texCoord?: number;
  extensions?: unknown;
}

/** A material, with the set of texture coordinates that it reads and their 2×3 transform, by columns. */
export interface MappedMaterial {
  material: Material;
  uvSet: string;
  uvTransform: number[];
}

const WRAP_MODES = [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT];
const IMAGE_EXTENSIONS = ['EXT_texture_webp', 'EXT_texture_avif', 'KHR_texture_basisu', 'MSFT_texture_dds'];

function baseOf(material: GLTFMaterial): { factor: unknown; info: TextureInfo | undefined } {
  type Diffuse = { diffuseFactor?: number[]; diffuseTexture?: TextureInfo };
  const diffuse = extensionOf<Diffuse>(material, 'KHR_materials_pbrSpecularGlossiness');
  const base = material.pbrMetallicRoughness;
  return diffuse
    ? { factor: diffuse.diffuseFactor, info: diffuse.diffuseTexture }
    : { factor: base?.baseColorFactor, info: base?.baseColorTexture };
}

function mappingOf(info: TextureInfo | undefined): Omit<MappedMaterial, 'material'> {
  const transform = extensionOf<Record<string, unknown>>(info, 'KHR_texture_transform') ?? {};
  const [width, height] = numbersOr(transform.scale, [1, 1]);
  const turn = numberOr(transform.rotation, 0);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return {
    uvSet: `TEXCOORD_${numberOr(transform.texCoord ?? info?.texCoord, 0)}`,
    uvTransform: [
      width * cos,
      -width * sin,
      height * sin,
      height * cos,
      ...numbersOr(transform.offset, [0, 0]),
    ],
  };
}

const sourceOf = (texture: GLTFTexture): unknown =>
  texture.source ??
  IMAGE_EXTENSIONS.map((name) => extensionOf<GLTFTexture>(texture, name)).find(Boolean)?.source;

/** Side files start to load at once, while the buffers are still on their way. */
async function loadImage(
  json: GLTF,
  index: unknown,
  buffers: Promise<Buffers>,
  context: ReadContext,
): Promise<Pick<Texture, 'name' | 'bytes'>> {
  const image = itemAt(json.images, index, 'image');
  const uri = textOf(image.uri);
  const name = (/^data:/i.test(uri) ? '' : uri) || textOf(image.name) || `image ${index}`;
  const bytes = uri ? await readUri(uri, context) : (await buffers).view(image.bufferView).slice();
  const kind = /KTX|DDS/.exec(String.fromCharCode(...bytes.subarray(0, 4)));
  if (kind) throw malformed(`${name} is a ${kind[0] === 'KTX' ? 'KTX2' : 'DDS'} image, which is not decoded`);
  return { name, bytes };
}

/** The materials with these indices. */
export async function loadMaterials(
  json: GLTF,
  indices: Iterable<unknown>,
  buffers: Promise<Buffers>,
  context: ReadContext,
  warnings: Set<string>,
): Promise<Map<unknown, MappedMaterial>> {
  const images = new Map<unknown, ReturnType<typeof loadImage>>();
  const textures = new Map<unknown, Promise<Texture | null>>();

  async function loadTexture(index: unknown): Promise<Texture | null> {
    try {
      const texture = itemAt(json.textures, index, 'texture');
      const source = sourceOf(texture);
      const sampler = listOf(json.samplers)[numberOr(texture.sampler, -1)];
      const [wrapS, wrapT] = [sampler?.wrapS, sampler?.wrapT].map(
        (mode) => WRAP_MODES.find((known) => known === mode) ?? REPEAT,
      );
      const image = await cached(images, source, () => loadImage(json, source, buffers, context));
      return { ...image, wrapS, wrapT, magFilter: sampler?.magFilter === NEAREST ? NEAREST : LINEAR };
    } catch (error) {
      warnings.add(`A texture is left out: ${messageOf(error)}.`);
      return null;
    }
  }

  async function loadMaterial(index: unknown): Promise<[unknown, MappedMaterial]> {
    const source = itemAt(json.materials, index, 'material');
    const { factor, info } = baseOf(source);
    const [red, green, blue, alpha] = numbersOr(factor, [1, 1, 1, 1]);
    const alphaMode =
      source.alphaMode === 'MASK' ? 'mask' : source.alphaMode === 'BLEND' ? 'blend' : 'opaque';
    const material: Material = {
      color: [toSrgb(red), toSrgb(green), toSrgb(blue), alphaMode === 'opaque' ? 1 : clamped(alpha)],
      texture: info ? await cached(textures, info.index, () => loadTexture(info.index)) : null,
      alphaMode,
      alphaCutoff: numberOr(source.alphaCutoff, 0.5),
    };
    return [index, { material, ...mappingOf(info) }];
  }

  return new Map(await Promise.all([...indices].map(loadMaterial)));
}
