import { SectionViewerError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import type { Format, Scene } from '../model/scene.js';
import { detectFormat } from './detect.js';
import { aboutFile, loadCode, requireWebAssembly } from './failure.js';
import * as gltf from './gltf/index.js';
import type { ReadContext, Reader } from './reader.js';

const READERS: Record<Format, () => Promise<{ read: Reader }>> = {
  // Most models are glTF, and are spared a round trip.
  gltf: async () => gltf,
  ifc: () => import('./ifc/index.js'),
  stl: () => import('./stl/index.js'),
  obj: () => import('./obj/index.js'),
  ply: () => import('./ply/index.js'),
  '3mf': () => import('./3mf/index.js'),
  step: () => import('./step/index.js'),
  iges: () => import('./iges/index.js'),
};

const loadReader = async (format: Format): Promise<Reader> =>
  (await loadCode(`the ${format} reader`, READERS[format]())).read;

/** Rejects with the cause alone. */
export async function formatOf(bytes: Uint8Array): Promise<Format | 'gzip'> {
  return String.fromCharCode(...bytes.subarray(0, 8)) === 'glTF\x02\0\0\0' ? 'gltf' : detectFormat(bytes);
}

/** Reads any supported format. Rejects only with a `SectionViewerError` that starts with the file's name. */
export async function readScene(bytes: Uint8Array<ArrayBuffer>, context: ReadContext): Promise<Scene> {
  try {
    checkLimit('bytes', bytes.length);
    if (bytes.length === 0) throw new SectionViewerError('format', 'it is empty');
    // Readers get a plain array that fills its buffer: no Node `Buffer`, and no offset to upset alignment.
    const whole = new Uint8Array(bytes.length === bytes.buffer.byteLength ? bytes.buffer : (bytes as never));
    const format = await formatOf(whole);
    const file =
      format === 'gzip' || format === '3mf'
        ? (await loadCode('the archive reader', import('./archive.js'))).unpack(whole, context)
        : { format, bytes: whole, context };
    const read = await loadReader(file.format);
    return await read(file.bytes, {
      ...file.context,
      async wasm(decoder) {
        requireWebAssembly();
        return context.wasm(decoder);
      },
    });
  } catch (error) {
    throw aboutFile(context.name, error);
  }
}
