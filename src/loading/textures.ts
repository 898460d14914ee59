/** Decodes a model's textures, once for all the viewers that show it. */
import { cached } from '../math/collections/maps.js';
import { SectionViewerError } from '../model/errors.js';
import type { Model } from '../model/model.js';
import type { Material, Texture } from '../model/scene.js';
import { transcodeInWorker } from './transcode-in-worker.js';

/** A model and its decoded textures. A texture that could not be decoded has no entry. */
export interface TexturedModel {
  model: Model;
  images: ReadonlyMap<Texture, ImageBitmap>;
}

type Size = Record<'width' | 'height', number>;
/** An image and the textures that show it. Its size is within the limit for one image, and the bitmap's may not be yet. */
type Source = Size & { bytes: Texture['bytes']; users: Texture[]; image?: ImageBitmap };

const MAX_TEXTURE_PX = 4096;
/** For all of a model's textures and maps. A pixel takes 4 bytes as a bitmap, and 5⅓ on the GPU with its mipmaps. */
export const TEXTURE_BUDGET_PX = 2 * MAX_TEXTURE_PX ** 2;
const DECODED_AT_ONCE = 3;
const SCALED_DOWN = 'The largest textures are scaled down, as together they would take too much memory.';
const AS_STORED: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };

const decoded = new WeakMap<Model, Promise<{ textured: TexturedModel; warnings: string[] }>>();

async function sourceOf(bytes: Texture['bytes']): Promise<ImageBitmapSource> {
  if (String.fromCharCode(...bytes.subarray(1, 4)) !== 'KTX') return new Blob([bytes]);
  return transcodeInWorker(bytes, MAX_TEXTURE_PX);
}

const areaOf = ({ width, height }: Size): number => width * height;

const decode = async (bytes: Texture['bytes']): Promise<ImageBitmap> =>
  createImageBitmap(await sourceOf(bytes), AS_STORED);

/** The most pixels that any one of these may keep, so that all fit the budget. Small ones leave their share to the rest. */
function largestArea(areas: number[], budget: number): number {
  for (const [index, area] of areas.sort((a, b) => a - b).entries()) {
    const share = budget / (areas.length - index);
    if (area > share) return share;
    budget -= area;
  }
  return Infinity;
}

/**
 * Decodes the images, and scales the largest down until all fit the budget. Textures that hold the same bytes share a
 * bitmap, and count once each, as the GPU has a copy for each. Sizes are known only after decoding, so what does not
 * fit in the meantime is dropped, and decoded again.
 */
export async function decodeWithin(
  budget: number,
  textures: [Texture, Texture['bytes']][],
  warn: (message: string) => void,
): Promise<Map<Texture, ImageBitmap>> {
  const sources = new Map<Texture['bytes'], Source>();
  for (const [texture, bytes] of textures)
    cached(sources, bytes, () => ({ bytes, users: [], width: 0, height: 0 })).users.push(texture);

  async function forEach(action: (source: Source) => Promise<void>): Promise<void> {
    const queue = sources.values();
    const lane = async (): Promise<void> => {
      for (const source of queue) {
        await action(source).catch((error) => {
          sources.delete(source.bytes);
          // A browser's own message adds nothing.
          const cause = error instanceof SectionViewerError ? `: ${error.message}` : '';
          warn(`The texture "${source.users[0].name}" could not be decoded, and is left out${cause}.`);
        });
      }
    };
    await Promise.all(Array.from({ length: DECODED_AT_ONCE }, lane));
  }

  let held = 0;
  await forEach(async (source) => {
    const image = await decode(source.bytes);
    source.width = Math.min(image.width, MAX_TEXTURE_PX);
    source.height = Math.min(image.height, MAX_TEXTURE_PX);
    if ((held += areaOf(image)) <= budget) source.image = image;
    else image.close();
  });
  const most = largestArea(
    [...sources.values()].flatMap((source) => source.users.map(() => areaOf(source))),
    budget,
  );
  if (most < Infinity) warn(SCALED_DOWN);
  await forEach(async (source) => {
    const image = (source.image ??= await decode(source.bytes));
    const scale = Math.min(Math.sqrt(most / areaOf(source)), 1);
    const [resizeWidth, resizeHeight] = [source.width, source.height].map(
      (size) => Math.floor(size * scale) || 1,
    );
    if (resizeWidth * resizeHeight === areaOf(image)) return;
    const options = { ...AS_STORED, resizeWidth, resizeHeight, resizeQuality: 'medium' } as const;
    source.image = await createImageBitmap(image, options).finally(() => image.close());
  });
  return new Map(
    textures.flatMap(([texture, bytes]) =>
      sources.has(bytes) ? [[texture, sources.get(bytes)!.image!]] : [],
    ),
  );
}

export const materialsOf = ({ shapes }: Model): Material[] =>
  shapes.flatMap(({ surfaces }) => surfaces.flatMap(({ material }) => material ?? []));

async function decodeAll(model: Model): Promise<{ textured: TexturedModel; warnings: string[] }> {
  const materials = materialsOf(model);
  const textures = new Set(materials.flatMap(({ texture }) => texture ?? []));
  // Maps load later, if at all, and get what is left.
  const hasMaps = materials.some(({ finish }) => Object.keys(finish?.maps ?? {}).length);
  const warnings = [...model.warnings];
  const images = await decodeWithin(
    TEXTURE_BUDGET_PX / (hasMaps ? 2 : 1),
    [...textures].map((texture) => [texture, texture.bytes]),
    (message) => warnings.push(message),
  );
  return { textured: { model, images }, warnings };
}

export function withTextures(model: Model): Promise<{ textured: TexturedModel; warnings: string[] }> {
  if (!decoded.has(model)) decoded.set(model, decodeAll(model));
  return decoded.get(model)!;
}
