import { SectionViewerError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import type { Format, Scene } from '../model/scene.js';
import { detectFormat } from './detect.js';
import { aboutFile, loadCode, requireWebAssembly } from './failure.js';
import type { ReadContext, Reader } from './reader.js';

const READERS: Record<Format, () => Promise<{ read: Reader }>> = {
  gltf: () => import('./gltf/index.js'),
  stl: () => import('./stl/index.js'),
  obj: () => import('./obj/index.js'),
  ply: () => import('./ply/index.js'),
  '3mf': () => import('./3mf/index.js'),
  step: () => import('./step/index.js'),
};

export const loadReader = async (format: Format): Promise<Reader> =>
  (await loadCode(`the ${format} reader`, READERS[format]())).read;

/** Reads any supported format. Rejects only with a `SectionViewerError` that starts with the file's name. */
export async function readScene(bytes: Uint8Array<ArrayBuffer>, context: ReadContext): Promise<Scene> {
  try {
    checkLimit('bytes', bytes.length);
    if (bytes.length === 0) throw new SectionViewerError('format', 'it is empty');
    // Readers get a plain array that fills its buffer: no Node `Buffer`, and no offset to upset alignment.
    const whole = new Uint8Array(bytes.length === bytes.buffer.byteLength ? bytes.buffer : (bytes as never));
    const read = await loadReader(detectFormat(whole));
    return await read(whole, {
      ...context,
      async wasm(decoder) {
        requireWebAssembly();
        return context.wasm(decoder);
      },
    });
  } catch (error) {
    throw aboutFile(context.name, error);
  }
}
