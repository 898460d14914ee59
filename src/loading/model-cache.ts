/** The page's side of loading: who holds which model, and fetching what the worker needs. */
import { aboutFile } from '../formats/failure.js';
import { sumOf } from '../math/collections/sum.js';
import { copyInto } from '../math/collections/typed-arrays.js';
import { runInTasks } from '../math/steps.js';
import { SectionViewerError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import type { Model } from '../model/model.js';
import { type Download, download, nameOfUrl } from './download.js';
import { Preloader } from './preloader.js';
import { runJob } from './run-job.js';
import type { Bytes, Host, LoadJob, NamedBlob } from '../worker/messages.js';
import { baseName, likelyFormat } from '../worker/file-paths.js';
import { pool } from './worker-pool.js';
import { rising } from '../worker/progress.js';
import { addresses, fetchDecoder, fetchSideFile } from './side-files.js';

/** A string is an absolute URL. */
export type ModelSource = string | Blob | ArrayBuffer | ArrayBufferView | readonly File[] | FileList;

export interface AcquireOptions {
  withCredentials: boolean;
  creaseAngle: number;
  /** When the viewer was given this source, by `performance.now()`. A copy that had expired by then is not shared. */
  askedAt?: number;
  /** Rises to 1, and is never called before `acquireModel` returns or after `release`. */
  onProgress(share: number): void;
  /** Called as soon as the file is known to be large or to have several parts, for the holder that started it. */
  onLarge?(): void;
}

export interface ModelLease {
  /** Rejects with a `SectionViewerError`, also when the last holder lets go before it is ready. */
  model: Promise<Model>;
  release(): void;
}

interface Loading {
  model: Promise<Model>;
  share: number;
  /** One progress listener for each holder. */
  holders: Set<(share: number) => void>;
  controller: AbortController;
  /** When the first of its files goes out of date, by `performance.now()`. */
  expires: number;
}

const DOWNLOAD_SHARE = 0.4;
const LARGE_BYTES = 100_000;
const NO_WORKER =
  'No worker could start, so the model was read on the main thread, which holds up the page. A content security policy may forbid workers: see worker-src.';

/** By URL and credentials; a source without a URL has a key that no other has. */
const loadings = new Map<string | symbol, Loading>();

/** By tag, so that objects from another frame count too. */
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function namedBlob(blob: unknown): NamedBlob {
  if (!/^(Blob|File)$/.test(tagOf(blob))) {
    throw new SectionViewerError('format', 'it is not a File, a Blob, an ArrayBuffer or a list of Files');
  }
  const { webkitRelativePath, name } = blob as Partial<File>;
  return { path: webkitRelativePath || name || 'model', blob: blob as Blob };
}

/** The worker takes the bytes that it is given, so it gets a copy. */
async function copyOf(source: ArrayBuffer | ArrayBufferView, signal: AbortSignal): Promise<Bytes> {
  checkLimit('bytes', source.byteLength);
  const copy = new Uint8Array(source.byteLength);
  if (copy.length === 0) return copy;
  const [buffer, offset] = ArrayBuffer.isView(source) ? [source.buffer, source.byteOffset] : [source, 0];
  await runInTasks(copyInto(copy, new Uint8Array(buffer, offset, copy.length)), signal);
  return copy;
}

async function openLocal(
  source: Exclude<ModelSource, string>,
  preloader: Preloader,
  signal: AbortSignal,
): Promise<Pick<LoadJob, 'name' | 'input'>> {
  try {
    if (ArrayBuffer.isView(source) || tagOf(source).endsWith('ArrayBuffer')) {
      preloader.named('model');
      return { name: 'model', input: await copyOf(source as ArrayBuffer, signal) };
    }
    const isList = Array.isArray(source) || tagOf(source) === 'FileList';
    const input = (isList ? [...(source as File[])] : [source]).map(namedBlob);
    const name = baseName((input.find(({ path }) => likelyFormat(path)) ?? input[0])?.path ?? 'model');
    preloader.named(name);
    return { name, input };
  } catch (error) {
    throw aboutFile('model', error);
  }
}

async function load(
  source: ModelSource,
  options: AcquireOptions,
  preloader: Preloader,
  signal: AbortSignal,
  report: (share: number) => void,
  received: (file: Download) => Download,
): Promise<Model> {
  const { withCredentials, creaseAngle } = options;
  const fetched = typeof source === 'string' ? DOWNLOAD_SHARE : 0;
  const address = { url: '', withCredentials };
  let file: Pick<LoadJob, 'name' | 'input'>;
  if (typeof source === 'string') {
    const name = nameOfUrl(source);
    const credentials = withCredentials ? 'include' : 'same-origin';
    const downloading = download(source, name, { credentials, signal }, (share, arrived) => {
      report(share * fetched);
      preloader.arrived(arrived);
    });
    preloader.named(name);
    const { bytes, url } = received(await downloading);
    address.url = url;
    preloader.downloaded(bytes, address);
    file = { name, input: bytes };
  } else {
    file = await openLocal(source, preloader, signal);
  }

  const size = Array.isArray(file.input) ? sumOf(file.input, ({ blob }) => blob.size) : file.input.length;
  if (size > LARGE_BYTES) options.onLarge?.();

  const host: Host = {
    // The last step is for the model's way back to the page.
    progress: (share) => report(fetched + share * (0.99 - fetched)),
    async fetch(need) {
      if ('decoder' in need) return preloader.takeDecoder(need.decoder) ?? fetchDecoder(need.decoder, signal);
      const download = preloader.takeSideFile(need.sideFile) ?? fetchSideFile(need.sideFile, address, signal);
      return received(await download).bytes;
    },
  };
  try {
    const warnings: string[] = [];
    const job = { kind: 'load', ...file, creaseAngle } as const;
    const model = (await runJob(job, host, signal, () => warnings.push(NO_WORKER))) as Model;
    addresses.set(model.parts, address);
    return { ...model, warnings: [...model.warnings, ...warnings] };
  } catch (error) {
    throw error instanceof SectionViewerError ? error : aboutFile(file.name, error);
  }
}

function forget(key: string | symbol, loading: Loading): void {
  if (loadings.get(key) === loading) loadings.delete(key);
  // A viewer that changes its `src` takes the next model at once, and can keep the worker.
  if (loadings.size === 0) setTimeout(() => loadings.size === 0 && pool.closeIdle());
}

function startLoading(key: string | symbol, source: ModelSource, options: AcquireOptions): Loading {
  const controller = new AbortController();
  const holders: Loading['holders'] = new Set();
  const report = rising((share) => {
    loading.share = share;
    holders.forEach((listener) => listener(share));
  });
  const received = (file: Download): Download => {
    loading.expires = Math.min(loading.expires, performance.now() + file.lifetime);
    return file;
  };
  const preloader = new Preloader(() => options.onLarge?.());
  const model = load(source, options, preloader, controller.signal, report, received)
    .finally(() => preloader.close())
    .then((model) => (report(1), model));
  const loading: Loading = { model, share: 0, holders, controller, expires: Infinity };
  model.catch(() => {
    controller.abort();
    forget(key, loading);
  });
  loadings.set(key, loading);
  return loading;
}

/** One URL is fetched and prepared once for all who hold it while it is fresh, with the crease angle of the first. */
export function acquireModel(source: ModelSource, options: AcquireOptions): ModelLease {
  const key = typeof source === 'string' ? `${options.withCredentials} ${source}` : Symbol();
  const known = loadings.get(key);
  const fresh = known && (options.askedAt ?? performance.now()) < known.expires;
  const loading = fresh ? known : startLoading(key, source, options);
  const listener = rising((share) => {
    try {
      if (loading.holders.has(listener)) options.onProgress(share);
    } catch (error) {
      // One holder's fault must not fail the others' model.
      reportError(error);
    }
  });
  loading.holders.add(listener);
  queueMicrotask(() => listener(loading.share));
  return {
    model: loading.model,
    release() {
      if (!loading.holders.delete(listener) || loading.holders.size > 0) return;
      loading.controller.abort(new SectionViewerError('network', 'Loading was cancelled.'));
      forget(key, loading);
    },
  };
}
