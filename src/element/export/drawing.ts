import type { DrawingFormat, DrawingOptions, DrawingRequest, PdfOptions } from '../../drawing/request.js';
import { drawInWorker, pdfInWorker } from '../../loading/draw-in-worker.js';
import type { Settings } from '../attributes/settings.js';
import type { ModelView } from '../state/model-view.js';
import { wordFor } from '../text/words.js';
import { annotationRequestOf, type AnnotationSource } from './annotation-request.js';

export interface DrawingJob {
  modelView: ModelView;
  settings: Settings;
  title: string;
  annotations: AnnotationSource;
  onProgress(share: number): void;
  signal: AbortSignal;
}

function requestOf(job: DrawingJob, options: DrawingOptions): DrawingRequest {
  const { modelView, settings, title } = job;
  const camera = modelView.restingView();
  const { hatch, units } = modelView;
  return {
    cutting: modelView.cutting(camera),
    hatch,
    camera,
    units,
    edges: settings.edges,
    title,
    options,
    annotations: annotationRequestOf(job.annotations, modelView, settings.words),
    words: settings.words,
    unitName: modelView.displayUnits.units
      ? wordFor(settings.words, 'unit', modelView.displayUnits.units)
      : '',
  };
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
  for (const warning of warnings) job.annotations.warn(warning);
  return new Blob([bytes], { type: 'application/pdf' });
}
