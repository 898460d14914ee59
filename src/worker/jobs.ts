/** Runs a job in a worker, or on the page where no worker starts. */
import { loadCode } from '../formats/failure.js';
import { SectionViewerError } from '../model/errors.js';
import type { Model } from '../model/model.js';
import { fromFailure, toFailure } from './messages.js';
import type { FromWorker, Host, Job, ToWorker } from './messages.js';
import { packModel, unpackModel, type Parcel } from './parcels.js';
import { pool } from './pool.js';

const BUSY_MS = 20;

/** Gives a function to await in a long loop, which lets the page run whenever the loop has had its turn. */
export function pacer(signal: AbortSignal): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > BUSY_MS) {
      // Unlike a timer, a message is not slowed in a background tab.
      const { port1, port2 } = new MessageChannel();
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
      port1.close();
      since = performance.now();
    }
    signal.throwIfAborted();
  };
}

export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

async function sendJob(worker: Worker, job: Job, signal: AbortSignal): Promise<void> {
  if (job.kind === 'load') return worker.postMessage(job, Array.isArray(job.input) ? [] : [job.input.buffer]);
  const { model, ...rest } = job;
  const pause = pacer(signal);
  for (const [parcel] of packModel(model)) {
    worker.postMessage({ kind: 'parcel', parcel } satisfies ToWorker);
    await pause();
  }
  worker.postMessage(rest satisfies ToWorker);
}

function runIn(worker: Worker, job: Job, host: Host, signal: AbortSignal): Promise<Model | string> {
  return new Promise((resolve, reject) => {
    const parcels: Parcel[] = [];
    worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === 'progress') host.progress(data.share);
      else if (data.kind === 'parcel') parcels.push(data.parcel);
      else if (data.kind === 'done') resolve(data.text ?? unpackModel(parcels));
      else if (data.kind === 'failed') reject(fromFailure(data.failure));
      else if (data.kind === 'fetch') {
        const result = await host.fetch!(data.need).catch(toFailure);
        const transfer = result instanceof Uint8Array ? [result.buffer] : [];
        worker.postMessage({ kind: 'fetched', id: data.id, result } satisfies ToWorker, transfer);
      }
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      const cause = (event as ErrorEvent).message ?? 'it may have run out of memory';
      const name = job.kind === 'load' ? job.name : 'The drawing';
      reject(new SectionViewerError('limit', `${name}: the worker stopped (${cause})`));
    };
    sendJob(worker, job, signal).catch(reject);
  });
}

async function runOnPage(job: Job, host: Host, signal: AbortSignal): Promise<Model | string> {
  const { perform } = await loadCode("The viewer's worker.js", import('./worker.js'));
  signal.throwIfAborted();
  // Work on the page can be stopped only where it reports.
  return perform(job, { ...host, progress: (share) => (signal.throwIfAborted(), host.progress(share)) });
}

/** A load job's bytes are handed over, and so lost to the caller. Rejects with the signal's reason once aborted. */
export async function runJob(job: Job, host: Host, signal: AbortSignal): Promise<Model | string> {
  if (!pool.forbidden) {
    const thread = await pool.take(signal);
    let worker: Worker | null = null;
    let result: Model | string | undefined;
    try {
      worker = await unlessAborted(thread.ready, signal);
      if (worker) return (result = await unlessAborted(runIn(worker, job, host, signal), signal));
      pool.forbidden = true;
    } finally {
      if (worker) worker.onmessage = worker.onerror = worker.onmessageerror = null;
      pool.giveBack(thread, result !== undefined);
    }
  }
  return unlessAborted(runOnPage(job, host, signal), signal).catch((error) => {
    throw signal.aborted ? error : fromFailure(toFailure(error));
  });
}
