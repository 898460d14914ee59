import type { DrawingFormat, DrawingOptions } from '../../drawing/request.js';
import { drawInWorker } from '../../loading/draw-in-worker.js';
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

export function drawingOf(job: DrawingJob, format: DrawingFormat, options: DrawingOptions): Promise<string> {
  const { modelView, settings, title } = job;
  const camera = modelView.restingView();
  const { hatch, units } = modelView;
  const request = {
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
  return drawInWorker(modelView.source.model, format, request, job);
}
