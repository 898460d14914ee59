import { loadCode } from '../../formats/failure.js';
import type { Model } from '../../model/model.js';
import { composeManual } from '../manual/compose-manual.js';
import type { ManualRequest } from '../manual/request.js';
import { inSteps } from '../progress.js';
import { warnOfIgnored, type DrawingRequest } from '../request.js';
import { composeSheet } from '../sheet/compose-sheet.js';
import type { FontSources } from './typesetter.js';

export interface Pdf {
  bytes: Uint8Array<ArrayBuffer>;
  warnings: string[];
}

export async function drawPdf(
  model: Model,
  request: DrawingRequest | ManualRequest,
  fonts: FontSources,
  progress: (share: number) => void = () => {},
): Promise<Pdf> {
  const { writeManual, writePdf } = await loadCode('The PDF code', import('./write-pdf.js'));
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  for (const each of 'steps' in request ? request.steps.map(({ drawing }) => drawing) : [request])
    warnOfIgnored(each, warn);
  const bytes =
    'steps' in request
      ? await writeManual(composeManual(model, request, inSteps(progress), warn), fonts, warn)
      : await writePdf(composeSheet(model, request, inSteps(progress), warn), fonts, warn);
  progress(1);
  return { bytes, warnings };
}
