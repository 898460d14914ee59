/** A sheet as a PDF of one page. */
import * as pdfkit from 'pdfkit';
import { toBytes } from 'pdfkit/output';
import Helvetica from 'pdfkit/standard-fonts/Helvetica';
import { loadCode } from '../../formats/failure.js';
import { oneLine } from '../annotations/lettering.js';
import type { Sheet } from '../sheet/sheet.js';
import { graphicsOf, textsOf, type PageText } from './page-content.js';
import { STANDARD_LETTERS, type FontSources, type Typesetter } from './typesetter.js';

const POINTS_PER_MILLIMETRE = 72 / 25.4;
const SHARE_BEFORE = { start: 0, middle: 0.5, end: 1 };

async function typesetterFor(
  lines: string[],
  fonts: FontSources,
  warn: (message: string) => void,
): Promise<Typesetter> {
  if (!fonts.own && lines.every((line) => STANDARD_LETTERS.test(line))) {
    pdfkit.registerStdFonts?.(Helvetica);
    return (text) => [{ text, font: 'Helvetica' }];
  }
  const { embeddedFonts } = await loadCode('The font code', import('./embedded-fonts.js'));
  return embeddedFonts(lines, fonts, warn);
}

/** Poppler places such text by the font and matrix in force at its end, by when PDFKit has put back its own. */
function withActualText(document: pdfkit.PDFDocument, actual: string, size: number, set: () => void): void {
  const flip = (): unknown => document.transform(1, 0, 0, -1, 0, document.page.height);
  document.save();
  flip();
  document
    .addContent(`/${document._font.id} ${size.toFixed(6)} Tf`)
    .markContent('Span', { actual })
    .save();
  flip();
  set();
  document.restore().endMarkedContent().restore();
}

function setText(document: pdfkit.PDFDocument, line: PageText, typeset: Typesetter): void {
  const [x, y, size, room] = [...line.at, line.size, line.width].map((mm) => mm * POINTS_PER_MILLIMETRE);
  const runs = typeset(line.text);
  const widths = runs.map(({ text, font, features }) =>
    document.font(font, size).widthOfString(text, { features }),
  );
  const width = widths.reduce((sum, each) => sum + each, 0);
  document.save().transform(width > room ? room / width : 1, 0, 0, 1, x, document.page.height - y);
  let left = -width * SHARE_BEFORE[line.anchor];
  runs.forEach(({ text, font, features, actual }, i) => {
    const set = (): unknown =>
      document.text(text, left, 0, { features, lineBreak: false, baseline: 'alphabetic' });
    document.font(font, size);
    if (actual) withActualText(document, actual, size, set);
    else set();
    left += widths[i];
  });
  document.restore();
}

export async function writePdf(
  sheet: Sheet,
  fonts: FontSources,
  warn: (message: string) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const texts = textsOf(sheet)
    .map((line) => ({ ...line, text: oneLine(line.text).normalize() }))
    .filter(({ text }) => text);
  const typeset = await typesetterFor(
    texts.map(({ text }) => text),
    fonts,
    warn,
  );

  const size = [sheet.width, sheet.height].map((mm) => mm * POINTS_PER_MILLIMETRE);
  const title = oneLine(sheet.title);
  // PDFKit needs a date, and makes the file's identifier from it. It is fixed, and hidden from what is written.
  const info = { CreationDate: new Date(0), Title: title };
  const document = new pdfkit.PDFDocument({ size, margin: 0, font: null, info, displayTitle: !!title });
  document.info = Object.defineProperty(title ? { Title: title } : {}, 'CreationDate', {
    value: info.CreationDate,
  });
  const bytes = toBytes(document);

  const scale = +POINTS_PER_MILLIMETRE.toFixed(8);
  document.addContent(`q ${scale} 0 0 ${-scale} 0 ${size[1].toFixed(6)} cm\n${graphicsOf(sheet)}Q`);
  for (const line of texts) setText(document, line, typeset);
  document.end();
  return bytes;
}
