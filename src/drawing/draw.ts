import { SectionViewerError } from '../model/errors.js';
import type { Model } from '../model/model.js';
import { resolveOptions, type DrawingFormat, type DrawingRequest } from './request.js';

export type { DrawingFormat, DrawingOptions, DrawingRequest } from './request.js';

/** The text of a vector drawing. `progress` runs from 0 to 1. */
export function draw(
  model: Model,
  format: DrawingFormat,
  request: DrawingRequest,
  progress?: (share: number) => void,
): string {
  resolveOptions(request.options, request.cutting.planes.length);
  progress?.(0);
  throw new SectionViewerError('unsupported', `A ${model.format} model cannot be drawn as ${format} yet`);
}
