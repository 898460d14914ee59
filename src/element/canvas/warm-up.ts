/**
 * Uses the time in which a model downloads. First a context and its programs are made. Then, since code that has not
 * run yet is several times slower than it will be, a sample is cut and laid out a few times, and never shown.
 */
import { Resolver } from '../../figure/resolver.js';
import { SETTINGS } from '../../figure/settings.js';
import { defaultsOf } from '../../figure/table.js';
import { withSample } from '../../loading/sample.js';
import { runUntil } from '../../math/steps.js';
import type { Model } from '../../model/model.js';
import { warmUpFrame, type WarmUp } from '../../render/warm-up.js';
import type { Analysis } from '../state/model-view.js';
import type { ViewerCanvas } from './viewer-canvas.js';

export interface WarmUpHost {
  picture(): WarmUp;
  hasModel(): boolean;
  /** Null until its code has loaded. */
  analysis(): Analysis | null;
  failed(error: unknown): void;
}

/** For the whole page, as its viewers share their code. More gain nothing. */
let roundsLeft = 8;

/** Gives a function that ends it. Each step has its own task, as some wait long for the GPU. */
export function warmUp(canvas: ViewerCanvas, host: WarmUpHost): () => void {
  let timer = 0;
  let endWait: (() => void) | undefined;

  function run(steps: Generator<void>): void {
    timer = window.setTimeout(() => {
      try {
        if (!steps.next().done) run(steps);
      } catch (error) {
        host.failed(error);
      }
    });
  }

  function* contextSteps(): Generator<void> {
    const picture = host.picture();
    yield;
    yield* canvas.warmUp(picture);
    yield;
    // A page's first formatted number is slow too, and the spoken description needs one.
    new Intl.NumberFormat().format(0);
    endWait = withSample((sample) => run(sampleSteps(sample, picture)));
  }

  function* sampleSteps(sample: Model, picture: WarmUp): Generator<void> {
    while (roundsLeft > 0) {
      for (const steps = round(sample, picture); ; yield) {
        if (host.hasModel()) return void (roundsLeft = 0);
        if (steps.next().done) break;
      }
      roundsLeft--;
    }
  }

  function* round(model: Model, picture: WarmUp): Generator<void> {
    const resolver = new Resolver(model, defaultsOf(SETTINGS), {
      cuttingCode: host.analysis,
      windowCode: () => null,
      invalidate() {},
      refuse() {},
      warn() {},
    });
    const { cut } = resolver;
    for (const steps = cut.prepare(); !runUntil(steps, performance.now() + 10);) yield;
    const view = resolver.view(resolver.optics(picture.width / picture.height));
    const cutting = cut.cutting(view);
    const cuts = cut.cuts();
    yield;
    host.analysis()?.areaOfSection(cut.shown, cuts[0]);
    yield;
    const { focus, tolerance } = cut;
    const source = { model, images: new Map() };
    yield* canvas.prepareUnseen({ ...warmUpFrame(picture), source, focus, tolerance, view, cutting, cuts });
  }

  run(contextSteps());
  return () => {
    clearTimeout(timer);
    endWait?.();
  };
}
