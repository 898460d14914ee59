/** Decodes a model's textures, once for all the viewers that show it. */
import { SectionViewerError } from '../model/errors.js';
import type { Model } from '../model/model.js';
import type { Texture } from '../model/scene.js';
import { transcodeInWorker } from './transcode-in-worker.js';

/** A model and its decoded textures. A texture that could not be decoded has no entry. */
export interface TexturedModel {
  model: Model;
  images: ReadonlyMap<Texture, ImageBitmap>;
}

const MAX_TEXTURE_PX = 4096;
const AS_STORED: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };

const decoded = new WeakMap<Model, Promise<{ textured: TexturedModel; warnings: string[] }>>();

async function sourceOf(bytes: Texture['bytes']): Promise<ImageBitmapSource> {
  if (String.fromCharCode(...bytes.subarray(1, 4)) !== 'KTX') return new Blob([bytes]);
  return transcodeInWorker(bytes, MAX_TEXTURE_PX);
}

export async function decodeImage(bytes: Texture['bytes']): Promise<ImageBitmap> {
  const image = await createImageBitmap(await sourceOf(bytes), AS_STORED);
  if (Math.max(image.width, image.height) <= MAX_TEXTURE_PX) return image;
  const [resizeWidth, resizeHeight] = [image.width, image.height].map((size) =>
    Math.min(size, MAX_TEXTURE_PX),
  );
  return createImageBitmap(image, { ...AS_STORED, resizeWidth, resizeHeight }).finally(() => image.close());
}

/** The warning for a failure of `decodeImage`. A browser's own message adds nothing. */
export const undecodable = ({ name }: Texture, error: unknown): string =>
  `The texture "${name}" could not be decoded, and is left out${error instanceof SectionViewerError ? `: ${error.message}` : ''}.`;

async function decodeAll(model: Model): Promise<{ textured: TexturedModel; warnings: string[] }> {
  const textures = new Set(
    model.shapes.flatMap(({ surfaces }) => surfaces.flatMap(({ material }) => material?.texture ?? [])),
  );
  const images = new Map<Texture, ImageBitmap>();
  const warnings = [...model.warnings];
  await Promise.all(
    [...textures].map((texture) =>
      decodeImage(texture.bytes).then(
        (image) => images.set(texture, image),
        (error) => warnings.push(undecodable(texture, error)),
      ),
    ),
  );
  return { textured: { model, images }, warnings };
}

export function withTextures(model: Model): Promise<{ textured: TexturedModel; warnings: string[] }> {
  if (!decoded.has(model)) decoded.set(model, decodeAll(model));
  return decoded.get(model)!;
}
