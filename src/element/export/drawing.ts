import { PICTURE_ASPECT, type ManualRequest } from '../../drawing/manual/request.js';
import {
  badOption,
  type DrawingFormat,
  type DrawingOptions,
  type DrawingRequest,
  type PdfOptions,
} from '../../drawing/request.js';
import type { Figure } from '../../figure/figure.js';
import { stepIndexOf } from '../../figure/step-option.js';
import { drawInWorker, pdfInWorker } from '../../loading/draw-in-worker.js';
import { stepRequestOf } from '../../markup/step-request.js';
import { cached } from '../../math/collections/maps.js';
import type { Model } from '../../model/model.js';
import type { AnnotationLayer } from '../annotations/annotation-layer.js';
import { labelSpecOf, Markup } from '../annotations/markup.js';
import { holdersOf } from '../children/viewer-child.js';
import type { StepPlayer } from '../steps/step-player.js';
import type { ModelView } from '../state/model-view.js';
import { languageOf } from '../text/formatter.js';
import { treeOf } from './tree-of.js';

type Annotations = Pick<Figure, 'labels' | 'dimensions'>;

export interface DrawingJob {
  element: Element;
  modelView: ModelView;
  /** Null for an element that has never been in a page. */
  layer: Pick<AnnotationLayer, 'specs' | 'measurements'> | null;
  player: StepPlayer;
  warn(message: string): void;
  onProgress(share: number): void;
  signal: AbortSignal;
}

/** Kept by step, so that each fault is warned of once. */
const markups = new WeakMap<ModelView, Map<Element | null, Markup>>();

const isDisplayed = ({ element }: { element: Element }): boolean =>
  getComputedStyle(element).display !== 'none';

/** For a step that is not on the screen, or an element that has never been in a page. */
function readChildren({ element, modelView, warn }: DrawingJob, step: Element | null): Annotations {
  const known = markups.get(modelView) ?? new Map<Element | null, Markup>();
  markups.set(modelView, known);
  const markup = cached(
    known,
    step,
    () => new Markup(() => holdersOf(element, step), modelView.cut.model, warn),
  );
  return {
    labels: markup
      .labels()
      .filter(isDisplayed)
      .flatMap((label) => (label.at || label.parts.length ? labelSpecOf(label.element) : [])),
    dimensions: markup
      .dimensions()
      .filter(isDisplayed)
      .flatMap(({ spec }) => spec ?? []),
  };
}

function annotationsOf(job: DrawingJob): Annotations {
  const { layer, player } = job;
  if (layer && player.annotated === player.current) return layer.specs();
  const { labels, dimensions } = readChildren(job, player.current);
  return { labels, dimensions: [...dimensions, ...(layer?.measurements ?? [])] };
}

const indexOf = ({ player }: DrawingJob, step: unknown): number =>
  stepIndexOf(
    step,
    player.steps.map(({ id }) => id),
  );

/** A step that is asked for is drawn as it is written, without what the visitor has done to it. */
function requestOf(job: DrawingJob, options: DrawingOptions): [Model, DrawingRequest] {
  const { element, modelView, player } = job;
  const { aspect, covered } = modelView.optics();
  const occasion = { aspect, covered, title: '', language: languageOf(element), options };
  const step = options.step === undefined ? null : player.steps[indexOf(job, options.step)];
  const resolver = step ? modelView.resolve(player.shownBy(step)) : modelView.atRest();
  const annotations = step ? readChildren(job, step) : annotationsOf(job);
  return [resolver.model, resolver.drawingRequest(annotations, occasion)];
}

/** The pages do not depend on the viewer's shape, so that they are those of the command. */
function manualOf(job: DrawingJob, options: DrawingOptions): [Model, ManualRequest] {
  const { element, modelView, player, warn } = job;
  const occasion = { aspect: PICTURE_ASPECT, title: '', language: languageOf(element), options };
  const asked = options.step === undefined ? [...player.steps.keys()] : [indexOf(job, options.step)];
  const steps = asked.map((index) => {
    const step = player.steps[index];
    const shown = player.shownBy(step);
    const toDraw = {
      figure: { ...shown, ...readChildren(job, step) },
      resolver: modelView.resolve(shown),
      index,
      count: player.steps.length,
      heading: `${step.heading ?? ''}`.trim(),
      caption: treeOf(step.childNodes),
    };
    return stepRequestOf(toDraw, occasion, warn);
  });
  return [modelView.cut.model, { steps }];
}

/** A `Blob` for a PDF, and else the text. */
export async function drawingOf(
  job: DrawingJob,
  format: DrawingFormat | 'pdf',
  given: PdfOptions,
): Promise<string | Blob> {
  if (typeof (given ?? {}) !== 'object') throw badOption('The options', given, 'an object');
  // The font goes by itself, as a URL cannot be sent to a worker.
  const { font, ...options } = given ?? {};
  if (format !== 'pdf') {
    const [model, request] = requestOf(job, options);
    return drawInWorker(model, format, request, job);
  }
  const [model, request] = job.player.steps.length ? manualOf(job, options) : requestOf(job, options);
  const { bytes, warnings } = await pdfInWorker(model, request, font, job);
  for (const warning of warnings) job.warn(warning);
  return new Blob([bytes], { type: 'application/pdf' });
}
