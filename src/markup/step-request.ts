/** What a step's page is to show: in the page and in Node alike. */
import type { StepRequest } from '../drawing/manual/request.js';
import type { Figure } from '../figure/figure.js';
import type { Occasion, Resolver } from '../figure/resolver.js';
import { filled } from '../figure/words.js';
import type { DisplayMode } from '../render/frame.js';
import { partsMatching } from '../section/part-style.js';
import { captionOf } from './caption.js';
import type { MarkupNode } from './tree.js';

const SEE_THROUGH: DisplayMode[] = ['hidden-line', 'wireframe', 'x-ray'];

const PICTURE = 'A picture in a caption is left out of the PDF, and its alt stands in.';
const LEFT_OUT: Record<string, string | undefined> = {
  img: PICTURE,
  svg: PICTURE,
  math: 'A formula in a caption cannot be written on one line of the PDF, and its alttext stands in.',
};

export interface StepToDraw {
  /** The step's, laid over the viewer's, and resolved. */
  figure: Omit<Figure, 'settings'>;
  resolver: Resolver;
  /** From 0. */
  index: number;
  count: number;
  heading: string;
  caption: MarkupNode[];
}

export function stepRequestOf(
  { figure, resolver, index, count, heading, caption }: StepToDraw,
  occasion: Occasion,
  warn: (message: string) => void,
): StepRequest {
  const { displayMode, creaseAngle, words } = resolver.settings;
  const drawing = resolver.drawingRequest(figure, occasion);
  const given = drawing.options ?? {};
  if (given.sheet === undefined) {
    const {
      view = 'camera',
      hiddenLines = SEE_THROUGH.includes(displayMode),
      beyond = displayMode !== 'section',
    } = given;
    drawing.options = { ...given, view, hiddenLines, beyond };
  }
  const place = filled(words.stepNumber, { number: index + 1, count });
  const leftOut = new Set<string>();
  const blocks = captionOf(caption, (tag) =>
    leftOut.add(LEFT_OUT[tag] ?? `The <${tag}> in a caption is left out of the PDF.`),
  );
  for (const sentence of leftOut) warn(`${place}: ${sentence}`);
  const highlighted = figure.parts.flatMap(({ match, highlight }) =>
    highlight ? partsMatching(resolver.model, match) : [],
  );
  return { place, heading, caption: blocks, drawing, creaseAngle, highlighted };
}
