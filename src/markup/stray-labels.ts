import type { Figure } from '../figure/figure.js';
import type { Model } from '../model/model.js';
import { partsMatching } from '../section/part-style.js';
import type { MarkupFigure } from './read-figure.js';
import { aboutStep } from './slips.js';

type Warn = (message: string) => void;

/** As on the element, a label for no part is warned of once, and is then no part of the figure. */
export function withoutStrayLabels(markup: MarkupFigure, model: Model, warn: Warn): MarkupFigure {
  const kept = <T extends Pick<Figure, 'labels'>>(holder: T, warn: Warn): T => ({
    ...holder,
    labels: holder.labels.filter(({ at, match }) => {
      if (at || partsMatching(model, match!).length) return true;
      warn(`<section-label> match="${match!.slice(0, 200)}" names no part of this model.`);
      return false;
    }),
  });
  return {
    ...markup,
    figure: kept(markup.figure, warn),
    steps: markup.steps.map((step, index) => kept(step, (message) => warn(aboutStep(index, message)))),
  };
}
