import type { DrawingRequest } from '../drawing/draw.js';
import type { Model } from '../model/model.js';
import { runJob } from './run-job.js';

/** The text of a vector drawing. The worker gets a copy of the geometry. Once aborted, rejects with the signal's reason. */
export async function drawInWorker(
  model: Model,
  format: 'svg' | 'dxf',
  request: DrawingRequest,
  options: { onProgress(share: number): void; signal: AbortSignal },
): Promise<string> {
  const host = { progress: (share: number) => options.onProgress(share) };
  // Materials would bring their images along.
  const shapes = model.shapes.map((shape) => ({
    ...shape,
    surfaces: shape.surfaces.map(({ node }) => ({ node, material: null })),
  }));
  const job = { kind: 'draw', model: { ...model, shapes }, format, request } as const;
  return (await runJob(job, host, options.signal)) as string;
}
