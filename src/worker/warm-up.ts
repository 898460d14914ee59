/**
 * Code that has not run yet is several times slower than it will be, and a worker has nothing to do while its model
 * downloads. So it prepares a sample until then, in short tasks that let its messages through.
 */
import type { Model } from '../model/model.js';
import { prepareModel } from '../model/prepare.js';
import { sampleScene } from '../model/sample-scene.js';

/** More gain nothing. */
const ROUNDS = 30;

let roundsLeft = ROUNDS;
let timer: ReturnType<typeof setTimeout> | undefined;

/** `share` is given the first result. */
export function warmUp(share: (sample: Model) => void): void {
  if (timer !== undefined) return;
  const scene = sampleScene();
  const round = (): void => {
    if (roundsLeft-- <= 0) return;
    const model = prepareModel(scene);
    if (roundsLeft === ROUNDS - 1) share(model);
    timer = setTimeout(round);
  };
  timer = setTimeout(round);
}

/** For when the real work starts. */
export function endWarmUp(): void {
  roundsLeft = 0;
}
