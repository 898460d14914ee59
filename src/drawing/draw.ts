import type { Model } from '../model/model.js';
import { compose } from './compose.js';
import { inSteps } from './progress.js';
import { badOption, warnOfIgnored, type DrawingFormat, type DrawingRequest } from './request.js';
import { composeSheet } from './sheet/compose-sheet.js';
import { writeDxfSheet } from './writers/dxf-sheet.js';
import { writeSvgSheet } from './writers/svg-sheet.js';
import { writeDxf } from './writers/dxf.js';
import { writeSvg } from './writers/svg.js';

export { drawPdf } from './pdf/draw-pdf.js';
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
  const report = inSteps(progress);
  warnOfIgnored(request, warn);
  let text;
  if (request.options?.sheet === undefined) {
    const drawing = compose(model, request, format === 'dxf', report);
    for (const omission of drawing.annotations?.omissions ?? []) warn?.(omission);
    text = format === 'svg' ? writeSvg(drawing) : writeDxf(drawing);
  } else {
    const sheet = composeSheet(model, request, report, warn, format === 'dxf');
    text = format === 'svg' ? writeSvgSheet(sheet) : writeDxfSheet(sheet);
  }
  progress?.(1);
  return text;
}
