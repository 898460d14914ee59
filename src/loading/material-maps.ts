/** Fetches and decodes the maps that only realistic shading reads, once for all the viewers that ask. */
import { aboutFile, messageOf } from '../formats/failure.js';
import { cached } from '../math/collections/maps.js';
import { sumOf } from '../math/collections/sum.js';
import { checkLimit } from '../model/limits.js';
import type { Model } from '../model/model.js';
import type { Texture } from '../model/scene.js';
import { unescaped } from '../worker/file-paths.js';
import type { Bytes } from '../worker/messages.js';
import { addresses, fetchSideFile } from './side-files.js';
import { decodeWithin, materialsOf, TEXTURE_BUDGET_PX, type TexturedModel } from './textures.js';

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

async function loadAll({ model, images }: TexturedModel): Promise<LoadedMaps> {
  const finishes = [...new Set(materialsOf(model).flatMap(({ finish }) => finish ?? []))];
  const warnings = new Set(finishes.flatMap((finish) => finish.warnings ?? []));
  // A map that serves as colour and as data is on the GPU twice.
  const [colors, data] = [true, false].map((isColor) => {
    const maps = finishes.flatMap((finish) => Object.entries(finish.maps));
    return new Set(maps.flatMap(([name, { texture }]) => ((name === 'emissive') === isColor ? texture : [])));
  });
  // Its own, since the model's lease may be long released.
  const controller = new AbortController();
  const files = new Map<unknown, Promise<Bytes | undefined>>();
  const loaded = await Promise.all(
    [...data, ...colors].map(async (texture): Promise<[Texture, Bytes][]> => {
      const bytes = await cached(files, texture.sideFile?.reference ?? texture.bytes, () =>
        bytesOf(texture, model, controller.signal).catch(
          (error) => void warnings.add(`A texture is left out: ${messageOf(error)}.`),
        ),
      );
      return bytes ? [[texture, bytes]] : [];
    }),
  );
  // This ends the bodies of refused answers.
  controller.abort();
  const left = TEXTURE_BUDGET_PX - sumOf([...images.values()], ({ width, height }) => width * height);
  const maps = await decodeWithin(left, loaded.flat(), (message) => warnings.add(message));
  return { maps, warnings: [...warnings] };
}

/** Never rejects: a map that is missing or damaged costs a warning. */
export function loadMaps(textured: TexturedModel): Promise<LoadedMaps> {
  const { parts } = textured.model;
  if (!loadings.has(parts)) loadings.set(parts, loadAll(textured));
  return loadings.get(parts)!;
}
