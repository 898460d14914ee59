import type { DrawingRequest } from '../drawing/draw.js';
import type { ManualRequest } from '../drawing/manual/request.js';
import type { Pdf } from '../drawing/pdf/draw-pdf.js';
import { SHIPPED_FONT } from '../drawing/pdf/typesetter.js';
import { badOption, FONT_SYNTAX, isFontOption } from '../drawing/request.js';
import type { Model } from '../model/model.js';
import type { Bytes } from '../worker/messages.js';
import { downloadPart, downloadShipped, nameOfUrl } from './download.js';
import { runJob } from './run-job.js';
import { withoutMaterials } from './without-materials.js';

interface Watch {
  onProgress(share: number): void;
  signal: AbortSignal;
}

/** The text of a vector drawing. The worker gets a copy of the geometry. Once aborted, rejects with the signal's reason. */
export async function drawInWorker(
  model: Model,
  format: 'svg' | 'dxf',
  request: DrawingRequest,
  options: Watch,
): Promise<string> {
  const host = { progress: (share: number) => options.onProgress(share) };
  const job = { kind: 'draw', model: withoutMaterials(model), format, request } as const;
  return (await runJob(job, host, options.signal)) as string;
}

/** Text that is no URL is passed on as it is, to fail as a download does. */
function absolute(url: string): string {
  try {
    return new URL(url, document.baseURI).href;
  } catch {
    return url;
  }
}

async function fontBytes(font: unknown, signal: AbortSignal): Promise<Bytes> {
  if (!isFontOption(font)) throw badOption('font', font, FONT_SYNTAX);
  if (font instanceof ArrayBuffer) return new Uint8Array(font);
  if (ArrayBuffer.isView(font))
    return new Uint8Array(font.buffer as ArrayBuffer, font.byteOffset, font.byteLength);
  const name = /^(data|blob):/i.test(`${font}`) ? 'The font' : `The font ${nameOfUrl(`${font}`)}`;
  const url = absolute(`${font}`);
  return (await downloadPart(url, name, { credentials: 'same-origin', signal })).bytes;
}

/** The same for a PDF. */
export async function pdfInWorker(
  model: Model,
  request: DrawingRequest | ManualRequest,
  fontOption: unknown,
  { onProgress, signal }: Watch,
): Promise<Pdf> {
  const font = fontOption === undefined ? undefined : await fontBytes(fontOption, signal);
  const host = {
    progress: onProgress,
    fetch: () => downloadShipped(SHIPPED_FONT, `The font ${SHIPPED_FONT}`, signal),
  };
  const job = {
    kind: 'draw',
    model: withoutMaterials(model),
    format: 'pdf',
    request,
    font,
  } as const;
  return (await runJob(job, host, signal)) as Pdf;
}
