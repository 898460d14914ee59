import type { DrawingRequest } from '../drawing/draw.js';
import type { Model } from '../model/model.js';
import { runJob } from './run-job.js';

/** The text of a vector drawing. The worker gets a copy of the model. Once aborted, rejects with the signal's reason. */
export async function drawInWorker(
  model: Model,
  format: 'svg' | 'dxf',
  request: DrawingRequest,
  options: { onProgress(share: number): void; signal: AbortSignal },
): Promise<string> {
  const host = { progress: (share: number) => options.onProgress(share) };
  return (await runJob({ kind: 'draw', model, format, request }, host, options.signal)) as string;
}
