/** Starting a worker, wherever the package is served from. */
import type { Format } from '../model/scene.js';
import type { FromWorker, ToWorker } from '../worker/messages.js';
import { shippedFiles } from './file-urls.js';

/** A blocked worker does not always say so. */
const START_TIMEOUT_MS = 20_000;

/**
 * Up to version 7, Vite's dev server runs a copy of the package's scripts from its cache, and leaves the other
 * files where they were installed.
 */
const VITE_CACHE = /\/node_modules\/\.(?:vite|cache)\b[^?]*\/deps[^/]*\//;

export const fileUrls = (): Record<string, string> =>
  Object.fromEntries(
    Object.entries(shippedFiles()).map(([name, url]) => [
      name,
      url.href.replace(VITE_CACHE, '/node_modules/section-viewer/dist/'),
    ]),
  );

export interface Thread {
  /** Null if the worker is forbidden, fails to start or was stopped first. */
  ready: Promise<Worker | null>;
  /** Has the worker fetch a reader's code ahead of its job. */
  expect(likely: Format | undefined): void;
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
    if (new URL(url).origin !== globalThis.origin) {
      // A worker's script must have the page's origin, but may import from any other.
      const script = `import(${JSON.stringify(url)}).catch(() => postMessage({ kind: 'unable' }))`;
      loader = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    }
    worker = new Worker(loader || url, { type: 'module', name: 'section-viewer' });
    worker.onerror = stop;
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
      data.kind === 'ready' ? settle(worker!) : stop();
    timer = setTimeout(stop, START_TIMEOUT_MS);
  } catch {
    stop();
  }

  const expect = (likely: Format | undefined): void => {
    const post = (): void => worker?.postMessage({ kind: 'setup', files, likely } satisfies ToWorker);
    // Messages wait for a worker's own script, but not for one that it imports.
    if (loader) void ready.then(post);
    else post();
  };
  expect(undefined);
  return { ready, expect, stop };
}
