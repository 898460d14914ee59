/** What a model will probably need, told from its name and its first bytes, so that it is fetched alongside. */
import type { Format } from '../model/scene.js';
import { likelyFormat } from '../worker/file-paths.js';
import type { Bytes, Decoder } from '../worker/messages.js';
import { fetchDecoder } from './side-files.js';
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

/** Fetches for one model what is foreseen, and holds a decoder until the worker asks for it. */
export class Preloader {
  private readonly decoders = new Map<Decoder, Promise<Bytes>>();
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

  /** The bytes go to the worker, so they are given only once. */
  take(decoder: Decoder): Promise<Bytes> | undefined {
    const bytes = this.decoders.get(decoder);
    this.decoders.delete(decoder);
    return bytes;
  }

  /** Stops what has turned out not to be needed. */
  close(): void {
    this.controller.abort();
    this.decoders.clear();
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
