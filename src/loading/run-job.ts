/** Runs a job in a worker, or on the page where no worker starts. */
import { loadCode } from '../formats/failure.js';
import { copyInto } from '../math/collections/typed-arrays.js';
import { runInTasks, type Steps } from '../math/steps.js';
import { SectionViewerError } from '../model/errors.js';
import { fromFailure, toFailure } from '../worker/messages.js';
import type { FromWorker, Host, Job, Result, ToWorker } from '../worker/messages.js';
import { fileUrls } from '../network/addresses.js';
import { checkFile } from '../network/modules.js';
import { packModel, unpackModel, type ModelChunk } from '../worker/model-chunks.js';
import { pool } from './worker-pool.js';

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

function* sendJob(worker: Worker, job: Job): Steps {
  if (!('model' in job)) return worker.postMessage(job, Array.isArray(job.input) ? [] : [job.input.buffer]);
  const { model, ...rest } = job;
  // The page keeps its model. Large arrays are copied here in steps, as `postMessage` would do it at one go.
  const copies: [Uint8Array, Uint8Array][] = [];
  const blankFor = (array: Uint8Array): Uint8Array => {
    const blank = new (array.constructor as Uint8ArrayConstructor)(array.length);
    copies.push([blank, array]);
    return blank;
  };
  for (const [chunk, transfer] of packModel(model, blankFor)) {
    for (const [blank, array] of copies.splice(0)) yield* copyInto(blank, array);
    worker.postMessage({ kind: 'chunk', chunk } satisfies ToWorker, transfer);
    yield;
  }
  worker.postMessage(rest satisfies ToWorker);
}

function runIn(worker: Worker, job: Job, host: Host, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const chunks: ModelChunk[] = [];
    worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === 'progress') host.progress(data.share);
      else if (data.kind === 'chunk') chunks.push(data.chunk);
      else if (data.kind === 'done') resolve(data.result ?? unpackModel(chunks));
      else if (data.kind === 'failed') reject(fromFailure(data.failure));
      else if (data.kind === 'fetch') {
        const result = await host.fetch!(data.need).catch(toFailure);
        const transfer = result instanceof Uint8Array ? [result.buffer] : [];
        worker.postMessage({ kind: 'fetched', id: data.id, result } satisfies ToWorker, transfer);
      }
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      const cause = (event as ErrorEvent).message ?? 'it may have run out of memory';
      const name =
        job.kind === 'load'
          ? job.name
          : job.kind === 'draw'
            ? 'The drawing'
            : job.kind === 'explode'
              ? 'explode'
              : 'KTX2';
      reject(new SectionViewerError('limit', `${name}: the worker stopped (${cause})`));
    };
    runInTasks(sendJob(worker, job), signal).catch(reject);
  });
}

const WORKER = "The viewer's worker";

async function runOnPage(job: Job, host: Host, signal: AbortSignal): Promise<Result> {
  const { perform, setAddresses } = await loadCode(WORKER, import('../worker/worker.js'));
  setAddresses(fileUrls());
  signal.throwIfAborted();
  // Work on the page can be stopped only where it reports.
  return perform(job, { ...host, progress: (share) => (signal.throwIfAborted(), host.progress(share)) });
}

/** Undefined if the worker did not start. */
async function runInWorker(job: Job, host: Host, signal: AbortSignal): Promise<Result | undefined> {
  const thread = await pool.take(signal);
  let worker: Worker | null = null;
  let result: Result | undefined;
  try {
    worker = await unlessAborted(thread.ready, signal);
    if (worker) result = await unlessAborted(runIn(worker, job, host, signal), signal);
    return result;
  } finally {
    if (worker) worker.onmessage = worker.onerror = worker.onmessageerror = null;
    pool.giveBack(thread, result !== undefined);
  }
}

/**
 * A job's input bytes are handed over, and so lost to the caller. Rejects with the signal's reason once aborted.
 * `onPage` is called if no worker can do it.
 */
export async function runJob(
  job: Job,
  host: Host,
  signal: AbortSignal,
  onPage?: () => void,
): Promise<Result> {
  if (!pool.forbidden) {
    let result = await runInWorker(job, host, signal);
    if (result !== undefined) return result;
    // A worker does not say why it failed. Only one that fails when its script can be had is forbidden.
    await unlessAborted(loadCode(WORKER, checkFile('worker.js')), signal);
    pool.stopIdle();
    result = await runInWorker(job, host, signal);
    if (result !== undefined) return result;
    pool.forbid();
  }
  onPage?.();
  return unlessAborted(runOnPage(job, host, signal), signal).catch((error) => {
    throw signal.aborted ? error : fromFailure(toFailure(error));
  });
}
