import type { Model } from '../model/model.js';
import { compose } from './compose.js';
import { badOption, type DrawingFormat, type DrawingRequest } from './request.js';
import { writeDxf } from './writers/dxf.js';
import { writeSvg } from './writers/svg.js';

export type { DrawingFormat, DrawingOptions, DrawingRequest } from './request.js';

/** The text of a vector drawing. `progress` is called with shares that rise to 1, a hundred times at most. */
export function draw(
  model: Model,
  format: DrawingFormat,
  request: DrawingRequest,
  progress?: (share: number) => void,
  warn?: (message: string) => void,
): string {
  if (format !== 'svg' && format !== 'dxf') throw badOption('format', format, '"svg" or "dxf"');
  let reported = 0;
  const figure = compose(model, request, format === 'dxf', (share) => {
    if (share >= reported + 0.01) progress?.((reported = share));
  });
  for (const omission of figure.annotations?.omissions ?? []) warn?.(omission);
  const text = format === 'svg' ? writeSvg(figure) : writeDxf(figure);
  progress?.(1);
  return text;
}
