/** Fetches and decodes the maps that only realistic shading reads, once for all the viewers that ask. */
import { aboutFile, messageOf } from '../formats/failure.js';
import { cached } from '../math/collections/maps.js';
import { checkLimit } from '../model/limits.js';
import type { Model } from '../model/model.js';
import type { Texture } from '../model/scene.js';
import { unescaped } from '../worker/file-paths.js';
import type { Bytes } from '../worker/messages.js';
import { addresses, fetchSideFile } from './side-files.js';
import { decodeImage, undecodable, type TexturedModel } from './textures.js';

export interface LoadedMaps {
  /** A map that could not be loaded has no entry. Textures of one image hold the same bitmap. */
  maps: ReadonlyMap<Texture, ImageBitmap>;
  warnings: string[];
}

/** By a model's parts, which its copies for other crease angles share. */
const loadings = new WeakMap<Model['parts'], Promise<LoadedMaps>>();

async function readBlob(blob: Blob): Promise<Bytes> {
  checkLimit('bytes', blob.size);
  return new Uint8Array(await blob.arrayBuffer());
}

async function bytesOf({ bytes, sideFile }: Texture, model: Model, signal: AbortSignal): Promise<Bytes> {
  if (!sideFile) return bytes;
  const { reference, blob } = sideFile;
  if (blob) return readBlob(blob).catch((error) => Promise.reject(aboutFile(unescaped(reference), error)));
  return (await fetchSideFile(reference, addresses.get(model.parts), signal)).bytes;
}

async function loadAll(model: Model): Promise<LoadedMaps> {
  const finishes = [
    ...new Set(
      model.shapes.flatMap(({ surfaces }) => surfaces.flatMap(({ material }) => material?.finish ?? [])),
    ),
  ];
  const textures = new Set(finishes.flatMap(({ maps }) => Object.values(maps).map(({ texture }) => texture)));
  const warnings = new Set(finishes.flatMap((finish) => finish.warnings ?? []));
  // Its own, since the model's lease may be long released.
  const controller = new AbortController();

  const loadImage = (texture: Texture): Promise<ImageBitmap | undefined> =>
    bytesOf(texture, model, controller.signal).then(
      (bytes) => decodeImage(bytes).catch((error) => void warnings.add(undecodable(texture, error))),
      (error) => void warnings.add(`A texture is left out: ${messageOf(error)}.`),
    );

  const images = new Map<unknown, ReturnType<typeof loadImage>>();
  const maps = new Map<Texture, ImageBitmap>();
  await Promise.all(
    [...textures].map(async (texture) => {
      const image = await cached(images, texture.sideFile?.reference ?? texture.bytes, () =>
        loadImage(texture),
      );
      if (image) maps.set(texture, image);
    }),
  );
  // This ends the bodies of refused answers.
  controller.abort();
  return { maps, warnings: [...warnings] };
}

/** Never rejects: a map that is missing or damaged costs a warning. */
export function loadMaps({ model }: TexturedModel): Promise<LoadedMaps> {
  if (!loadings.has(model.parts)) loadings.set(model.parts, loadAll(model));
  return loadings.get(model.parts)!;
}
