/** What a model will probably need, told from its name and its first bytes, so that it is fetched alongside. */
import { LIMITS } from '../model/limits.js';
import type { Format } from '../model/scene.js';
import { likelyFormat } from '../worker/file-paths.js';
import type { Bytes, Decoder } from '../worker/messages.js';
import type { Download } from './download.js';
import { fetchDecoder, fetchSideFile, type ModelAddress } from './side-files.js';
import { pool } from './worker-pool.js';

interface Foreseen {
  /** For the worker, by their plain names. */
  scripts: string[];
  decoder?: Decoder;
  /** It seems to have several parts. */
  assembly?: boolean;
}

/** How much of a file is looked at. */
const HEAD_BYTES = 2 ** 18;

/** A larger JSON would hold up the page. */
const PARSED_BYTES = 2 ** 19;

const OCCT = 'occt-import-js.js';

const BY_FORMAT: Record<Format, Foreseen> = {
  gltf: { scripts: [] },
  stl: { scripts: ['stl.js'] },
  obj: { scripts: ['obj.js'] },
  ply: { scripts: ['ply.js'] },
  '3mf': { scripts: ['archive.js', '3mf.js'] },
  step: { scripts: ['step.js', OCCT], decoder: 'occt', assembly: true },
  iges: { scripts: ['iges.js', OCCT], decoder: 'occt', assembly: true },
  ifc: { scripts: ['ifc.js', 'web-ifc-api.js'], decoder: 'web-ifc', assembly: true },
};

/** A glTF starts with its JSON, which names its compression. */
function foreseeByHead(head: Uint8Array): Foreseen {
  const text = new TextDecoder('latin1').decode(head.subarray(0, HEAD_BYTES));
  if (!/^(glTF|\s*\{)/.test(text)) return { scripts: [] };
  const assembly = text.indexOf('"mesh"') !== text.lastIndexOf('"mesh"');
  if (text.includes('"KHR_draco_mesh_compression"'))
    return { scripts: ['draco.js'], decoder: 'draco', assembly };
  return { scripts: text.includes('_meshopt_compression"') ? ['meshopt_decoder.js'] : [], assembly };
}

/** The file of a glTF's only buffer. Of several some may be unused, which only the reader can tell. */
function onlyBufferOf(bytes: Uint8Array): string | undefined {
  if (bytes.length > PARSED_BYTES || bytes[0] !== '{'.charCodeAt(0)) return undefined;
  try {
    const { asset, buffers } = JSON.parse(new TextDecoder().decode(bytes));
    const [{ uri, byteLength }] = buffers;
    const needed = asset.version === '2.0' && buffers.length === 1 && byteLength <= LIMITS.bytes;
    return needed && typeof uri === 'string' && !/^data:/i.test(uri) ? uri : undefined;
  } catch {
    // The reader will say what is wrong.
    return undefined;
  }
}

function takeFrom<Key, Value>(map: Map<Key, Value>, key: Key): Value | undefined {
  const value = map.get(key);
  map.delete(key);
  return value;
}

/** Fetches for one model what is foreseen, and holds a decoder or a buffer until the worker asks for it. */
export class Preloader {
  private readonly decoders = new Map<Decoder, Promise<Bytes>>();
  private readonly sideFiles = new Map<string, Promise<Download>>();
  private readonly controller = new AbortController();
  private seen = 0;

  constructor(private readonly onAssembly: () => void) {}

  /** Gets a worker going, too. */
  named(name: string): void {
    this.fetch(BY_FORMAT[likelyFormat(name) ?? 'gltf']);
  }

  /** Call as the file grows. */
  arrived(bytes: Uint8Array): void {
    // Looking again only at twice the length keeps the work small, however the bytes trickle in.
    if (this.seen >= HEAD_BYTES || bytes.length < 2 * this.seen) return;
    this.seen = bytes.length;
    const foreseen = foreseeByHead(bytes);
    if (foreseen.scripts.length || foreseen.assembly) this.fetch(foreseen);
  }

  /** Call once the file is whole. The worker may need a while yet to start and ask. */
  downloaded(bytes: Uint8Array, address: ModelAddress): void {
    const reference = onlyBufferOf(bytes);
    if (!reference) return;
    const download = fetchSideFile(reference, address, this.controller.signal);
    download.catch(() => null);
    this.sideFiles.set(reference, download);
  }

  /** The bytes go to the worker, so they are given only once. */
  takeDecoder(decoder: Decoder): Promise<Bytes> | undefined {
    return takeFrom(this.decoders, decoder);
  }

  takeSideFile(reference: string): Promise<Download> | undefined {
    return takeFrom(this.sideFiles, reference);
  }

  /** Stops what has turned out not to be needed. */
  close(): void {
    this.controller.abort();
    this.decoders.clear();
    this.sideFiles.clear();
  }

  private fetch({ scripts, decoder, assembly }: Foreseen): void {
    pool.warmUp(scripts);
    if (decoder && !this.decoders.has(decoder)) {
      this.decoders.set(decoder, fetchDecoder(decoder, this.controller.signal));
      this.decoders.get(decoder)!.catch(() => null);
    }
    if (assembly) this.onAssembly();
  }
}
