/** The heavy work. In a worker this module answers the page; where workers are forbidden the page calls `perform`. */
import { SHIPPED_FONT } from '../drawing/pdf/typesetter.js';
import { loadCode } from '../formats/failure.js';
import type { Model } from '../model/model.js';
import { setAddresses } from '../network/addresses.js';
import { preload } from '../network/modules.js';
import { buildModel } from './build-model.js';
import { chooseModel, findSideFile, readSideFile } from './local-files.js';
import { fromFailure, toFailure } from './messages.js';
import type { Bytes, Failure, FromWorker, Host, Job, LoadJob, Result, ToWorker } from './messages.js';
import { packModel, unpackModel, type ModelChunk } from './model-chunks.js';
import { baseName } from './file-paths.js';
import { rising, spaced } from './progress.js';
import { warmUp } from './warm-up.js';

export { setAddresses };

async function load({ name, input, creaseAngle }: LoadJob, host: Host): Promise<Model> {
  const local = Array.isArray(input);
  const { path, bytes, warnings } = local
    ? await chooseModel(input)
    : { path: name, bytes: input, warnings: [] };
  const model = await buildModel(
    bytes,
    {
      name: baseName(path),
      progress: host.progress,
      sideFile: (sideFile) => (local ? readSideFile(input, path, sideFile) : host.fetch!({ sideFile })),
      localFile: (reference) => (local ? findSideFile(input, path, reference)?.blob : undefined),
      wasm: (decoder) => host.fetch!({ decoder }),
    },
    creaseAngle,
  );
  return { ...model, warnings: [...warnings, ...model.warnings] };
}

export async function perform(job: Job, { fetch, progress }: Host): Promise<Result> {
  const host = { fetch, progress: rising(progress) };
  if (job.kind === 'load') return load(job, host);
  if (job.kind === 'transcode') {
    const { transcode } = await loadCode('the KTX2 transcoder', import('../formats/ktx2/index.js'));
    return transcode(job.input, job.maxSize, () => fetch!({ decoder: 'basis' }));
  }
  if (job.kind === 'explode') {
    const { plan } = await loadCode('The planner', import('./planner.js'));
    return plan(job.model, job.rules, host.progress);
  }
  const { draw, drawPdf } = await loadCode('The drawing code', import('../drawing/draw.js'));
  if (job.format === 'pdf') {
    const fonts = { own: job.font, shipped: () => fetch!({ sideFile: SHIPPED_FONT }) };
    return drawPdf(job.model, job.request, fonts, host.progress);
  }
  return draw(job.model, job.format, job.request, host.progress);
}

/** The page gives a worker one job at a time. */
function serve(): void {
  const send = (message: FromWorker, transfer: Transferable[] = []): void =>
    postMessage(message, { transfer });
  const awaited = new Map<number, (result: Bytes | Failure) => void>();
  const chunks: ModelChunk[] = [];
  let fetches = 0;
  const host: Host = {
    progress: spaced((share) => send({ kind: 'progress', share })),
    fetch: (need) =>
      new Promise((resolve, reject) => {
        const id = fetches++;
        awaited.set(id, (result) =>
          result instanceof Uint8Array ? resolve(result) : reject(fromFailure(result)),
        );
        send({ kind: 'fetch', id, need });
      }),
  };

  addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
    if (data.kind === 'setup') {
      setAddresses(data.files);
      if (data.scripts) {
        preload(data.scripts);
        warmUp((model) => send({ kind: 'sample', model }));
      }
    } else if (data.kind === 'chunk') {
      chunks.push(data.chunk);
    } else if (data.kind === 'fetched') {
      awaited.get(data.id)?.(data.result);
      awaited.delete(data.id);
    } else {
      try {
        const job =
          data.kind === 'draw' || data.kind === 'explode'
            ? { ...data, model: unpackModel(chunks.splice(0)) }
            : data;
        const result = await perform(job, host);
        if (typeof result === 'string' || 'moves' in result) return send({ kind: 'done', result });
        if ('bytes' in result) return send({ kind: 'done', result }, [result.bytes.buffer]);
        if ('rgba' in result) return send({ kind: 'done', result }, [result.rgba.buffer]);
        for (const [chunk, transfer] of packModel(result)) send({ kind: 'chunk', chunk }, transfer);
        send({ kind: 'done' });
      } catch (error) {
        send({ kind: 'failed', failure: toFailure(error) });
      }
    }
  });
  send({ kind: 'ready' });
}

if ('DedicatedWorkerGlobalScope' in globalThis) serve();
