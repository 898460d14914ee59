import type { DrawingFormat, DrawingRequest, PdfOptions } from '../../drawing/request.js';
import type { Figure } from '../../figure/figure.js';
import { drawInWorker, pdfInWorker } from '../../loading/draw-in-worker.js';
import { cached } from '../../math/collections/maps.js';
import type { Model } from '../../model/model.js';
import type { AnnotationLayer } from '../annotations/annotation-layer.js';
import { labelSpecOf, Markup } from '../annotations/markup.js';
import { holdersOf } from '../children/viewer-child.js';
import type { StepPlayer } from '../steps/step-player.js';
import type { ModelView } from '../state/model-view.js';
import { languageOf } from '../text/formatter.js';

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

function requestOf(job: DrawingJob, options: PdfOptions): [Model, DrawingRequest] {
  const { element, modelView } = job;
  const { aspect, covered } = modelView.optics();
  const occasion = { aspect, covered, title: '', language: languageOf(element), options };
  const resolver = modelView.atRest();
  return [resolver.model, resolver.drawingRequest(annotationsOf(job), occasion)];
}

/** A `Blob` for a PDF, and else the text. */
export async function drawingOf(
  job: DrawingJob,
  format: DrawingFormat | 'pdf',
  options: PdfOptions,
): Promise<string | Blob> {
  const [model, request] = requestOf(job, options);
  if (format !== 'pdf') return drawInWorker(model, format, request, job);
  const { bytes, warnings } = await pdfInWorker(model, request, job);
  for (const warning of warnings) job.warn(warning);
  return new Blob([bytes], { type: 'application/pdf' });
}
