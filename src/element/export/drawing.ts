import type { DrawingFormat, DrawingRequest, PdfOptions } from '../../drawing/request.js';
import type { Figure } from '../../figure/figure.js';
import { drawInWorker, pdfInWorker } from '../../loading/draw-in-worker.js';
import { labelSpecOf, Markup } from '../annotations/markup.js';
import type { ModelView } from '../state/model-view.js';
import { languageOf } from '../text/formatter.js';

type Annotations = Pick<Figure, 'labels' | 'dimensions'>;

export interface DrawingJob {
  element: Element;
  modelView: ModelView;
  /** Null for an element that has never been in a page, whose children are then read here. */
  layer: { specs(): Annotations } | null;
  warn(message: string): void;
  onProgress(share: number): void;
  signal: AbortSignal;
}

/** Kept, so that each fault is warned of once. */
const markups = new WeakMap<ModelView, Markup>();

function readChildren({ element, modelView, warn }: DrawingJob): Annotations {
  const markup = markups.get(modelView) ?? new Markup(element, modelView.cut.model, warn);
  markups.set(modelView, markup);
  return {
    labels: markup
      .labels()
      .flatMap((label) => (label.at || label.parts.length ? labelSpecOf(label.element) : [])),
    dimensions: markup.dimensions().flatMap(({ spec }) => spec ?? []),
  };
}

function requestOf(job: DrawingJob, options: PdfOptions): DrawingRequest {
  const { element, modelView, layer } = job;
  const { aspect, covered } = modelView.optics();
  const occasion = { aspect, covered, title: '', language: languageOf(element), options };
  return modelView.resolver.drawingRequest(layer?.specs() ?? readChildren(job), occasion);
}

/** A `Blob` for a PDF, and else the text. */
export async function drawingOf(
  job: DrawingJob,
  format: DrawingFormat | 'pdf',
  options: PdfOptions,
): Promise<string | Blob> {
  const [{ model }, request] = [job.modelView.source, requestOf(job, options)];
  if (format !== 'pdf') return drawInWorker(model, format, request, job);
  const { bytes, warnings } = await pdfInWorker(model, request, job);
  for (const warning of warnings) job.warn(warning);
  return new Blob([bytes], { type: 'application/pdf' });
}
