import { aboutFile } from '../formats/failure.js';
import { readScene } from '../formats/read.js';
import type { ReadContext } from '../formats/reader.js';
import type { Model } from '../model/model.js';
import { prepareModel } from '../model/prepare.js';
import { endWarmUp } from './warm-up.js';

const READING_SHARE = 0.3;

/** The whole way from a file's bytes to a `Model`, the same in a worker, on a page and in Node. */
export async function buildModel(
  bytes: Uint8Array<ArrayBuffer>,
  context: ReadContext,
  creaseAngle: number,
): Promise<Model> {
  const scene = await readScene(bytes, {
    ...context,
    progress: (share) => context.progress(share * READING_SHARE),
  });
  endWarmUp();
  try {
    return prepareModel(scene, {
      creaseAngle,
      progress: (share) => context.progress(READING_SHARE + share * (1 - READING_SHARE)),
    });
  } catch (error) {
    throw aboutFile(context.name, error);
  }
}
