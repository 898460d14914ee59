/** Starting a worker, wherever the package is served from. */
import type { FromWorker, ToWorker } from '../worker/messages.js';
import { fileUrls } from '../network/addresses.js';
import { sampleArrived } from './sample.js';

/** A blocked worker does not always say so. */
const START_TIMEOUT_MS = 20_000;

export interface Thread {
  /** Null if the worker is forbidden, fails to start or was stopped first. */
  ready: Promise<Worker | null>;
  /** Has the worker fetch scripts ahead of its job. */
  expect(scripts: string[]): void;
  stop(): void;
}

export function spawn(): Thread {
  const files = fileUrls();
  let worker: Worker | undefined;
  let loader = '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let resolve: (worker: Worker | null) => void;
  const ready = new Promise<Worker | null>((settle) => (resolve = settle));
  const settle = (result: Worker | null): void => {
    clearTimeout(timer);
    if (loader) URL.revokeObjectURL(loader);
    resolve(result);
  };
  const stop = (): void => {
    worker?.terminate();
    settle(null);
  };

  try {
    const url = files['worker.js'];
    if (new URL(url).origin !== globalThis.origin || globalThis.origin === 'null') {
      // A worker's script must have the page's origin, but may import from any other.
      const script = `import(${JSON.stringify(url)}).catch(() => postMessage({ kind: 'unable' }))`;
      loader = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    }
    // A page without an origin, such as a file, cannot start a module from a blob.
    worker = new Worker(loader || url, { type: loader ? 'classic' : 'module', name: 'section-viewer' });
    worker.onerror = stop;
    // Jobs use `onmessage`.
    worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === 'ready') settle(worker!);
      else if (data.kind === 'unable') stop();
      else if (data.kind === 'sample') sampleArrived(data.model);
    });
    timer = setTimeout(stop, START_TIMEOUT_MS);
  } catch {
    stop();
  }

  const expect = (scripts?: string[]): void => {
    const post = (): void => worker?.postMessage({ kind: 'setup', files, scripts } satisfies ToWorker);
    // Messages wait for a worker's own script, but not for one that it imports.
    if (loader) void ready.then(post);
    else post();
  };
  expect();
  return { ready, expect, stop };
}
