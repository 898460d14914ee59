/** Loading in Node. It reads from the disk alone, never from a network. */
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { aboutFile, messageOf } from '../formats/failure.js';
import type { ReadContext } from '../formats/reader.js';
import { SectionViewerError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import { baseName, findPath, isDiskPath, unescaped } from '../worker/file-paths.js';
import { shippedFiles } from '../network/file-urls.js';

type Bytes = Uint8Array<ArrayBuffer>;

export interface LoadOptions {
  /** What messages and drawings call the model. The default is the file's name. For a page's bytes, `page.html#id` names a viewer. */
  name?: string;
  /** Files that the model or the page refers to, by relative path. Those not given are looked for beside it. */
  sideFiles?: Record<string, ArrayBuffer | ArrayBufferView>;
  /** For a page: the model's path, `file:` URL or bytes, in place of the `src` attribute. */
  src?: string | URL | ArrayBuffer | ArrayBufferView;
}

export const bytesOf = (data: ArrayBuffer | ArrayBufferView): Bytes =>
  ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);

export async function readBytes(path: string | URL): Promise<Bytes> {
  try {
    const found = await stat(path);
    if (!found.isFile()) throw new SectionViewerError('network', 'it is not a file');
    checkLimit('bytes', found.size);
    const bytes = bytesOf(await readFile(path));
    return bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice();
  } catch (error) {
    if (error instanceof SectionViewerError) throw error;
    const missing = (error as { code?: string }).code === 'ENOENT';
    throw new SectionViewerError('network', missing ? 'there is no such file' : messageOf(error));
  }
}

/** Follows a relative path as Windows would, ignoring case. */
export async function follow(folder: string, path: string): Promise<string | undefined> {
  for (const step of path.split(/[\\/]/)) {
    if (/^\.{0,2}$/.test(step)) {
      folder = join(folder, step);
      continue;
    }
    const names: string[] = await readdir(folder).catch(() => []);
    const name = names.includes(step) ? step : names[findPath(names, step)];
    if (!name) return undefined;
    folder = join(folder, name);
  }
  return folder;
}

async function readBeside(model: string | undefined, reference: string): Promise<Bytes> {
  if (model === undefined) throw new SectionViewerError('network', 'it is not among the side files given');
  const relative = isDiskPath(reference) ? [] : [unescaped(reference), reference];
  for (const path of [...relative, baseName(reference)]) {
    const found = await follow(dirname(model), path);
    if (found) return readBytes(found);
  }
  throw new SectionViewerError('network', 'there is no such file');
}

export function pathOf(source: string | URL): string {
  if (typeof source === 'string' && !/^(file:|https?:\/\/)/i.test(source)) return source;
  if (new URL(source).protocol === 'file:') return fileURLToPath(source);
  throw new SectionViewerError('network', `${source}: only local files are read, so download it first`);
}

export type Source = string | URL | ArrayBuffer | ArrayBufferView;

/** A file's bytes, and the way to its side files and decoders. */
export interface OpenSource {
  bytes: Bytes;
  context: ReadContext;
  /** Undefined where it was given as bytes. */
  path: string | undefined;
}

/** `among` is the file's own place among the side files. See `openInput` for a source that may be a page. */
export async function openSource(source: Source, options: LoadOptions = {}, among = ''): Promise<OpenSource> {
  const path = typeof source === 'string' || source instanceof URL ? pathOf(source) : undefined;
  const { name = path ? basename(path) : 'model', sideFiles = {} } = options;
  const blame = (what: string) => (error: unknown) => Promise.reject(aboutFile(what, error));
  const bytes =
    path === undefined ? bytesOf(source as ArrayBuffer).slice() : await readBytes(path).catch(blame(name));
  const given = Object.keys(sideFiles);
  return {
    bytes,
    path,
    context: {
      name,
      skipMaps: true,
      progress() {},
      async sideFile(reference) {
        const index = findPath(given, reference, among);
        if (index >= 0) return bytesOf(sideFiles[given[index]]).slice();
        return readBeside(path, reference).catch(blame(unescaped(reference)));
      },
      wasm: (decoder) => readBytes(shippedFiles()[`${decoder}.wasm`]).catch(blame(`the ${decoder} decoder`)),
    },
  };
}
