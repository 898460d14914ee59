/** The page's annotations, and its way with numbers, as plain data for a drawing. */
import type { Annotations } from '../../annotations/annotation.js';
import type { AnnotationRequest } from '../../drawing/request.js';
import { labelSpecOf, Markup } from '../annotations/markup.js';
import type { ModelView } from '../state/model-view.js';
import { Formatter } from '../text/formatter.js';
import type { Words } from '../text/words.js';

export interface AnnotationSource {
  element: Element & { balloons: boolean };
  /** Null for an element that has never been in a page, whose children are then read here. */
  layer: { specs(): Annotations } | null;
  warn(message: string): void;
}

/** Kept, so that each fault is warned of once. */
const markups = new WeakMap<ModelView, Markup>();

function readChildren({ element, warn }: AnnotationSource, modelView: ModelView): Annotations {
  const markup = markups.get(modelView) ?? new Markup(element, modelView.cut.model, warn);
  markups.set(modelView, markup);
  return {
    labels: markup
      .labels()
      .flatMap((label) => (label.at || label.parts.length ? labelSpecOf(label.element) : [])),
    dimensions: markup.dimensions().flatMap(({ spec }) => spec ?? []),
    balloons: element.balloons,
  };
}

export function annotationRequestOf(
  source: AnnotationSource,
  modelView: ModelView,
  words: Words,
): AnnotationRequest {
  const display = modelView.displayUnits;
  const { language, withUnits } = new Formatter(source.element, words, display).numberStyle;
  const specs = source.layer?.specs() ?? readChildren(source, modelView);
  return { ...specs, display, language, lengthText: withUnits('{value}') };
}
