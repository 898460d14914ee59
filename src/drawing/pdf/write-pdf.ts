/** A sheet as a PDF of one page, or a manual as one of several. */
import * as pdfkit from 'pdfkit';
import { toBytes } from 'pdfkit/output';
import Helvetica from 'pdfkit/standard-fonts/Helvetica';
import HelveticaBold from 'pdfkit/standard-fonts/HelveticaBold';
import { loadCode } from '../../formats/failure.js';
import { oneLine } from '../annotations/lettering.js';
import { splitAtStrokes } from '../annotations/marked-text.js';
import type { Manual } from '../manual/compose-manual.js';
import { linesIn, pagesOf } from '../manual/flow.js';
import type { Tint } from '../manual/tints.js';
import { joined } from '../manual/wrap.js';
import type { Sheet } from '../sheet/sheet.js';
import { graphicsOf, textsOf } from './page-content.js';
import { filled, Pen } from './pen.js';
import { measureText, POINTS_PER_MILLIMETRE, setText } from './set-text.js';
import {
  STANDARD_LETTERS,
  type FontSources,
  type PdfPage,
  type Run,
  type StyledText,
  type Typesetter,
} from './typesetter.js';

type Warn = (message: string) => void;
type Bytes = Uint8Array<ArrayBuffer>;

const inHelvetica: Typesetter = ({ text, styles }) => {
  const runs: Run[] = [];
  for (let from = 0, to = 1; from < text.length; from = to++) {
    const style = styles?.[from];
    while (to < text.length && styles?.[to] === style) to++;
    runs.push({ text: text.slice(from, to), font: style?.bold ? 'Helvetica-Bold' : 'Helvetica', style });
  }
  return runs;
};

async function typesetterFor(lines: string[], fonts: FontSources, warn: Warn): Promise<Typesetter> {
  if (!fonts.own && lines.every((line) => STANDARD_LETTERS.test(line))) {
    pdfkit.registerStdFonts?.(Helvetica, HelveticaBold);
    return inHelvetica;
  }
  const { embeddedFonts } = await loadCode('The font code', import('./embedded-fonts.js'));
  return embeddedFonts(lines, fonts, warn);
}

const textsOn = (sheet: Sheet): StyledText[] =>
  textsOf(sheet)
    .map((line) => {
      const spans = splitAtStrokes(oneLine(line.text)).map((text, i) => ({ text, strike: i % 2 === 1 }));
      const { text, styles } = joined(spans);
      return { ...line, text, styles };
    })
    .filter(({ text }) => text);

const linesOn = (sheet: Sheet): string[] => textsOn(sheet).map(({ text }) => text);

function openDocument({ width, height }: Sheet, given: string, lang?: string): pdfkit.PDFDocument {
  const size = [width, height].map((mm) => mm * POINTS_PER_MILLIMETRE);
  const title = oneLine(given);
  // PDFKit needs a date, and makes the file's identifier from it. It is fixed, and hidden from what is written.
  const info = { CreationDate: new Date(0), Title: title };
  const document = new pdfkit.PDFDocument({ size, margin: 0, font: null, info, displayTitle: !!title, lang });
  document.info = Object.defineProperty(title ? { Title: title } : {}, 'CreationDate', {
    value: info.CreationDate,
  });
  return document;
}

function tinted({ color, rects }: Tint): string {
  const pen = new Pen();
  return filled(
    rects.map((rect) => pen.rect(rect)),
    color,
  );
}

function writePages(document: pdfkit.PDFDocument, pages: PdfPage[], typeset: Typesetter): Promise<Bytes> {
  const bytes = toBytes(document);
  const scale = +POINTS_PER_MILLIMETRE.toFixed(8);
  pages.forEach(({ sheet, tints = [], texts, name }, i) => {
    if (i) document.addPage();
    if (name && pages.length > 1) document.outline.addItem(name);
    const graphics = tints.map(tinted).join('') + graphicsOf(sheet);
    document.addContent(`q ${scale} 0 0 ${-scale} 0 ${document.page.height.toFixed(6)} cm\n${graphics}Q`);
    for (const line of [...texts, ...textsOn(sheet)]) if (line.text) setText(document, line, typeset);
  });
  document.end();
  return bytes;
}

export async function writePdf(sheet: Sheet, fonts: FontSources, warn: Warn): Promise<Bytes> {
  const typeset = await typesetterFor(linesOn(sheet), fonts, warn);
  return writePages(openDocument(sheet, sheet.title), [{ sheet, texts: [] }], typeset);
}

export async function writeManual(manual: Manual, fonts: FontSources, warn: Warn): Promise<Bytes> {
  const sheets = manual.pages.map(({ sheet }) => sheet);
  const typeset = await typesetterFor([...linesIn(manual), ...sheets.flatMap(linesOn)], fonts, warn);
  const document = openDocument(sheets[0], manual.title, manual.language);
  const pages = pagesOf(manual, (line) => measureText(document, line, typeset));
  return writePages(document, pages, typeset);
}
