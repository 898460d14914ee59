/**
 * Code that has not run yet is several times slower than it will be, and a worker has nothing to do while its model
 * downloads. So it prepares a sample until then, in short tasks that let its messages through.
 */
import { prepareModel } from '../model/prepare.js';
import { sampleScene } from '../model/sample-scene.js';

/** More gain nothing. */
let roundsLeft = 30;
let timer: ReturnType<typeof setTimeout> | undefined;

export function warmUp(): void {
  if (timer !== undefined) return;
  const scene = sampleScene();
  const round = (): void => {
    if (roundsLeft-- <= 0) return;
    prepareModel(scene);
    timer = setTimeout(round);
  };
  timer = setTimeout(round);
}

/** For when the real work starts. */
export function endWarmUp(): void {
  roundsLeft = 0;
}
