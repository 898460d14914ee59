/** Reads a viewer's tree as the element reads itself: what cannot be used costs one warning, and is left out. */
import type { DimensionSpec, LabelSpec } from '../annotations/annotation.js';
import {
  DIMENSION_SETTINGS,
  LABEL_SETTINGS,
  PART_SETTINGS,
  readingColors,
  STEP_SETTINGS,
} from '../figure/child-settings.js';
import { dimensionOf, missingPoints, type Figure } from '../figure/figure.js';
import { SETTINGS } from '../figure/settings.js';
import { placeOf, stepSyntax, type Step } from '../figure/steps.js';
import { attributeOf, ignored, ParsedValues, type Table } from '../figure/table.js';
import type { PartRule } from '../section/part-style.js';
import { parseColor } from './css-color.js';
import { displayOf, lineOf, linesOf } from './shown-text.js';
import {
  childrenNamed,
  descendantsOf,
  FIGURE_TAGS,
  isElement,
  type MarkupElement,
  type MarkupNode,
} from './tree.js';

type Warn = (message: string) => void;

export interface CaptionedStep extends Step {
  caption: MarkupNode[];
}

export interface MarkupFigure {
  /** As written, or empty. */
  src: string;
  /** The viewer's own. `figureOfStep` lays a step over it. */
  figure: Figure;
  steps: CaptionedStep[];
  /** The index of the step that the viewer opens on. */
  shown: number;
}

const PART_TABLE = readingColors(PART_SETTINGS, parseColor);

function valuesOf<T extends Table>(
  { tag, attributes }: MarkupElement,
  table: T,
  warn: Warn,
): ParsedValues<T> {
  const parsed = new ParsedValues(table, (message) =>
    warn(tag === 'section-viewer' ? message : `<${tag}> ${message}`),
  );
  for (const [name, { kind }] of Object.entries(table)) {
    const text = attributes[attributeOf(name)];
    if (text !== undefined) parsed.set(name, kind === 'flag' || text);
  }
  return parsed;
}

function ruleOf(element: MarkupElement, warn: Warn): PartRule | [] {
  const { match, ...style } = valuesOf(element, PART_TABLE, warn).stated;
  return match ? { match, ...style } : [];
}

function labelOf(element: MarkupElement, warn: Warn): LabelSpec | [] {
  const { match, at } = valuesOf(element, LABEL_SETTINGS, warn).values;
  const leftOut: string[] = [];
  const text = linesOf(element.children, (tag) => leftOut.push(tag));
  if (at || match) return { match: match || undefined, at, text, ...(leftOut.length && { leftOut }) };
  // An attribute that cannot be read has had its own warning.
  if (!element.attributes.at) warn('<section-label> needs match or at.');
  return [];
}

function dimensionIn(element: MarkupElement, warn: Warn): DimensionSpec | [] {
  const { values, stated } = valuesOf(element, DIMENSION_SETTINGS, warn);
  const missing = missingPoints(values);
  if (!missing.length) return dimensionOf(values, lineOf(element.children));
  const absent = missing.filter((name) => !element.attributes[name]);
  if (absent.length && (stated.type || !element.attributes.type?.trim()))
    warn(`<section-dimension> of type ${values.type} needs ${absent.join(' and ')}.`);
  return [];
}

function childrenOf(holder: MarkupElement, warn: Warn): Omit<Figure, 'settings'> {
  const shown = (tag: string): MarkupElement[] =>
    childrenNamed(holder, tag).filter((child) => displayOf(child) !== 'none');
  return {
    parts: childrenNamed(holder, 'section-part').flatMap((part) => ruleOf(part, warn)),
    labels: shown('section-label').flatMap((label) => labelOf(label, warn)),
    dimensions: shown('section-dimension').flatMap((dimension) => dimensionIn(dimension, warn)),
  };
}

/** Markdown wraps a tag in a `<p>` when it stands on a line with others, and the figure would be wrong unnoticed. */
function warnOfStrays(holder: MarkupElement, warn: Warn): void {
  for (const child of holder.children.filter(isElement)) {
    if (child.tag === 'section-step' && holder.tag === 'section-viewer') continue;
    for (const parent of [child, ...descendantsOf(child)]) {
      if (parent.tag === 'section-step') continue;
      for (const { tag } of parent.children.filter(isElement)) {
        if (!FIGURE_TAGS.has(tag) && tag !== 'section-step') continue;
        const home = tag === 'section-step' ? 'section-viewer' : holder.tag;
        warn(
          `<${tag}> was ignored, as it is inside a <${parent.tag}>. It must be a direct child of its <${home}>.`,
        );
      }
    }
  }
}

/** All of a step's content but its parts, labels and dimensions. */
export const captionNodesOf = (step: MarkupElement): MarkupNode[] =>
  step.children.filter((node) => !isElement(node) || !FIGURE_TAGS.has(node.tag));

function stepOf(element: MarkupElement, warn: Warn): CaptionedStep {
  const { heading = '', ...settings } = valuesOf(element, STEP_SETTINGS, warn).stated;
  warnOfStrays(element, warn);
  const id = element.attributes.id ?? '';
  return { id, heading, settings, ...childrenOf(element, warn), caption: captionNodesOf(element) };
}

function shownOf(text: string, steps: Step[], warn: Warn): number {
  if (!steps.length) return 0;
  const ids = steps.map(({ id }) => id);
  const place = placeOf(text, ids);
  if (!(place > -1 && place < ids.length))
    warn(ignored('step', { ...SETTINGS.step, accepts: stepSyntax(ids) }, text));
  return Math.max(Math.min(Math.round(place || 0), ids.length - 1), 0);
}

export function readFigure(viewer: MarkupElement, warn: Warn): MarkupFigure {
  const settings = valuesOf(viewer, SETTINGS, warn).values;
  const figure = { settings, ...childrenOf(viewer, warn) };
  warnOfStrays(viewer, warn);
  const steps = childrenNamed(viewer, 'section-step').map((step) => stepOf(step, warn));
  return { src: settings.src, figure, steps, shown: shownOf(settings.step, steps, warn) };
}
