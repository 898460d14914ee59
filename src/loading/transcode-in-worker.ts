import type { Pixels } from '../model/scene.js';
import type { Bytes, Host } from '../worker/messages.js';
import { runJob } from './run-job.js';
import { fetchDecoder } from './side-files.js';

/** One image at a time: one worker then loads the transcoder, and the others stay free for models. */
let queue: Promise<unknown> = Promise.resolve();

/** The pixels of a KTX2 image. The worker gets a copy of the bytes. */
export async function transcodeInWorker(bytes: Bytes, maxSize: number): Promise<ImageData> {
  const controller = new AbortController();
  const { signal } = controller;
  const host: Host = { progress() {}, fetch: () => fetchDecoder('basis', signal) };
  const job = queue
    .then(() => runJob({ kind: 'transcode', input: bytes.slice(), maxSize }, host, signal))
    .finally(() => controller.abort());
  queue = job.then(
    () => {},
    () => {},
  );
  const { rgba, width, height } = (await job) as Pixels;
  return new ImageData(new Uint8ClampedArray(rgba.buffer), width, height);
}
