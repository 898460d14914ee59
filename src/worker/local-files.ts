/** A model and its side files, as dropped on a page or chosen in a file dialog. */
import { aboutFile, messageOf } from '../formats/failure.js';
import { formatOf } from '../formats/read.js';
import { SectionViewerError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import type { Bytes, NamedBlob } from './messages.js';
import { baseName, findPath, likelyFormat, unescaped } from './file-paths.js';

async function readBlob({ blob }: NamedBlob): Promise<Bytes> {
  checkLimit('bytes', blob.size);
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (error) {
    throw new SectionViewerError('network', `it could not be read (${messageOf(error)})`);
  }
}

/** Names only set the order in which files are tried. */
const rankOf = ({ path }: NamedBlob): number =>
  // macOS adds a "._" twin of each file to archives and memory sticks.
  /\.(bin|mtl|png|jpe?g|webp|avif|ktx2|bmp|tga)$/i.test(path) || baseName(path).startsWith('.')
    ? 2
    : likelyFormat(path)
      ? 0
      : 1;

/** The first file whose bytes are a model's. Failing that, the complaint is about the likeliest one. */
export async function chooseModel(
  files: NamedBlob[],
): Promise<{ path: string; bytes: Bytes; warnings: string[] }> {
  let complaint: Error | undefined;
  for (const file of [...files].sort((a, b) => rankOf(a) - rankOf(b))) {
    try {
      const bytes = await readBlob(file);
      await formatOf(bytes);
      const others = files.filter((other) => other !== file && rankOf(other) === 0).map(({ path }) => path);
      const warnings = others.length > 0 ? [`Only ${file.path} is shown, and not ${others.join(', ')}.`] : [];
      return { path: file.path, bytes, warnings };
    } catch (error) {
      complaint ??= aboutFile(baseName(file.path), error);
    }
  }
  throw complaint ?? new SectionViewerError('format', 'No file was given.');
}

export function findSideFile(files: NamedBlob[], from: string, reference: string): NamedBlob | undefined {
  const paths = files.map(({ path }) => path);
  return files[findPath(paths, reference, from)];
}

export async function readSideFile(files: NamedBlob[], from: string, reference: string): Promise<Bytes> {
  try {
    const file = findSideFile(files, from, reference);
    if (!file) throw new SectionViewerError('network', 'it is not among the files given');
    return await readBlob(file);
  } catch (error) {
    throw aboutFile(unescaped(reference), error);
  }
}
