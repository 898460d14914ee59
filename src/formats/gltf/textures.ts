/** Textures: their images, still encoded, and the coordinates that they read. */
import type { GLTF, GLTFTexture } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import type { Texture } from '../../model/scene.js';
import type { ReadContext } from '../reader.js';
import { CLAMP_TO_EDGE, LINEAR, MIRRORED_REPEAT, NEAREST, REPEAT } from '../shared/materials.js';
import { malformed } from '../shared/problems.js';
import { readUri, type Buffers } from './buffers.js';
import { extensionOf, itemAt, listOf, numberOr, numbersOr, textOf } from './json.js';

export interface TextureInfo {
  index: number;
  texCoord?: number;
  extensions?: unknown;
}

/** A texture, with the set of coordinates that it reads and their 2×3 transform, by columns. */
export interface MappedTexture {
  texture: Texture;
  uvSet: string;
  transform: number[];
}

/** The side file of a map is not fetched. Rejects with the cause alone. */
export type LoadTexture = (info: TextureInfo, isMap: boolean) => Promise<MappedTexture>;

type Image = Pick<Texture, 'name' | 'bytes' | 'sideFile'>;

const WRAP_MODES = [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT];
const IMAGE_EXTENSIONS = ['EXT_texture_webp', 'EXT_texture_avif', 'KHR_texture_basisu', 'MSFT_texture_dds'];

function mappingOf(info: TextureInfo): Omit<MappedTexture, 'texture'> {
  const transform = extensionOf<Record<string, unknown>>(info, 'KHR_texture_transform') ?? {};
  const [width, height] = numbersOr(transform.scale, [1, 1]);
  const turn = numberOr(transform.rotation, 0);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return {
    uvSet: `TEXCOORD_${numberOr(transform.texCoord ?? info.texCoord, 0)}`,
    transform: [
      width * cos,
      -width * sin,
      height * sin,
      height * cos,
      ...numbersOr(transform.offset, [0, 0]),
    ],
  };
}

/** A PNG or JPEG fallback comes first, as it needs no decoder. */
const sourceOf = (texture: GLTFTexture): unknown =>
  texture.source ??
  IMAGE_EXTENSIONS.map((name) => extensionOf<GLTFTexture>(texture, name)).find(Boolean)?.source;

/** Side files start to load at once, while the buffers are still on their way. */
export function textureLoader(json: GLTF, buffers: Promise<Buffers>, context: ReadContext): LoadTexture {
  const contents = new Map<unknown, Promise<Texture['bytes']>>();
  const textures = new Map<string, Promise<Texture>>();

  async function loadImage(index: unknown, isMap: boolean): Promise<Image> {
    const image = itemAt(json.images, index, 'image');
    const uri = textOf(image.uri);
    const reference = /^data:/i.test(uri) ? '' : uri;
    const name = reference || textOf(image.name) || `image ${index}`;
    if (isMap && (reference || context.skipMaps)) {
      const sideFile = reference ? { reference, blob: context.localFile?.(reference) } : undefined;
      return { name, bytes: new Uint8Array(), sideFile };
    }
    const bytes = await cached(contents, index, async () =>
      uri ? readUri(uri, context) : (await buffers).view(image.bufferView).slice(),
    );
    if (String.fromCharCode(...bytes.subarray(0, 3)) === 'DDS')
      throw malformed(`${name} is a DDS image, which is not decoded`);
    return { name, bytes };
  }

  return async (info, isMap) => {
    const texture = itemAt(json.textures, info.index, 'texture');
    const source = sourceOf(texture);
    const sampler = listOf(json.samplers)[numberOr(texture.sampler, -1)];
    const [wrapS, wrapT] = [sampler?.wrapS, sampler?.wrapT].map(
      (mode) => WRAP_MODES.find((known) => known === mode) ?? REPEAT,
    );
    const sampling = { wrapS, wrapT, magFilter: sampler?.magFilter === NEAREST ? NEAREST : LINEAR };
    const loading = cached(textures, JSON.stringify([source, sampling, isMap]), async () => ({
      ...(await loadImage(source, isMap)),
      ...sampling,
    }));
    return { texture: await loading, ...mappingOf(info) };
  };
}
