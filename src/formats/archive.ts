/** Takes the one model out of a gzip or a zip, and finds its side files there. */
import { cached } from '../math/collections/maps.js';
import { SectionViewerError } from '../model/errors.js';
import { checkLimit, LIMITS } from '../model/limits.js';
import type { Format } from '../model/scene.js';
import { detectFormat } from './detect.js';
import { aboutFile } from './failure.js';
import type { ReadContext } from './reader.js';
import { gunzip } from './shared/gzip.js';
import { baseName, findPath, unescaped } from './shared/paths.js';
import { quoted, unsupported } from './shared/problems.js';
import { Zip } from './shared/zip.js';

type Bytes = Uint8Array<ArrayBuffer>;

const MAX_DEPTH = 4;
const MODEL = /\.(glb|gltf|stl|obj|ply|3mf|ste?p|p21|ige?s|ifc)(\.?(gz|z|zip))?$/i;
const SIDE_FILE = /\.(bin|mtl|png|jpe?g|webp|avif|ktx2|bmp|tga|docx|xlsx|pptx|od[ts])$/i;
/** Folders, hidden files, and the twin that macOS adds of each file. */
const CLUTTER = /[\\/]$|(^|[\\/])(__MACOSX[\\/]|\.[^\\/]*$)/;

const listOf = (names: string[]): string =>
  names.slice(0, 3).map(quoted).join(', ') + (names.length > 3 ? ' and more' : '');

/** Readers take an array that fills its buffer, and a stored entry does not. */
const own = (bytes: Bytes): Bytes => (bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice());

/** The model's name, or undefined where the zip is itself a 3MF package. */
function modelIn(zip: Zip): string | undefined {
  if (zip.has('_rels/.rels') || zip.has('3D/3dmodel.model')) return undefined;
  const names = zip.names.filter((name) => !CLUTTER.test(name));
  let complaint: Error | undefined;
  function holdsModel(name: string): boolean {
    try {
      return Boolean(detectFormat(zip.read(name)));
    } catch (error) {
      if ((error as SectionViewerError).code === 'unsupported') complaint ??= aboutFile(name, error);
      return false;
    }
  }
  let models = names.filter(
    (name) => MODEL.test(name) || (!baseName(name).includes('.') && holdsModel(name)),
  );
  if (!models.length && names.some((name) => /\.model$/i.test(name))) return undefined;
  if (!models.length) models = names.filter((name) => !SIDE_FILE.test(name) && holdsModel(name));
  if (models.length === 1) return models[0];
  if (models.length)
    throw unsupported(
      `it is a zip archive with several models (${listOf(models)}): unpack it and choose one`,
    );
  throw complaint ?? unsupported(`it is a zip archive with no model: it holds ${listOf(names) || 'nothing'}`);
}

/** Each entry is unpacked at most once, however many references lead to it, so the zip's size bounds them all. */
function sideFilesIn(zip: Zip, model: string): Pick<ReadContext, 'sideFile' | 'localFile'> {
  const { names, aliasNames } = zip;
  const spellings = [...names, ...aliasNames];
  const files = new Map<string, Bytes>();
  const blobs = new Map<Bytes, Blob>();
  function read(reference: string): Bytes {
    try {
      const name = names[findPath(spellings, reference, model) % names.length];
      if (name === undefined) throw new SectionViewerError('network', 'it is not in the archive');
      return cached(files, name, () => own(zip.read(name)));
    } catch (error) {
      throw aboutFile(unescaped(reference), error);
    }
  }
  return {
    sideFile: async (reference) => read(reference),
    localFile(reference) {
      const bytes = read(reference);
      return cached(blobs, bytes, () => new Blob([bytes]));
    },
  };
}

/** A 3MF package comes back as it is. The side files of a gzip are those beside it. */
export function unpack(
  bytes: Bytes,
  context: ReadContext,
): { format: Format; bytes: Bytes; context: ReadContext } {
  // Archives within archives share one limit.
  let unpacked = 0;
  function check(size: number): void {
    if (unpacked + size <= LIMITS.bytes) return;
    const limit = LIMITS.bytes.toLocaleString('en');
    throw new SectionViewerError('limit', `it unpacks to more than the limit of ${limit} bytes`);
  }
  for (let depth = 0; depth <= MAX_DEPTH; depth++) {
    const format = detectFormat(bytes);
    if (format === 'gzip') {
      bytes = gunzip(bytes, check);
      unpacked += bytes.length;
    } else if (format === '3mf') {
      const zip = new Zip(bytes);
      checkLimit('bytes', (unpacked += zip.size));
      const model = modelIn(zip);
      if (model === undefined) return { format, bytes, context };
      bytes = own(zip.read(model));
      context = { ...context, ...sideFilesIn(zip, model) };
    } else return { format, bytes, context };
  }
  throw new SectionViewerError('limit', `it has archives within archives, more than ${MAX_DEPTH} deep`);
}
