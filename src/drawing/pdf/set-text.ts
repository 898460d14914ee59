/** Measures a line of text, and sets it on a page. */
import type { PDFDocument } from 'pdfkit';
import { sumOf } from '../../math/collections/sum.js';
import { drawnSign, SIGN_WIDTH } from './signs.js';
import type { Run, StyledLine, StyledText, Typesetter } from './typesetter.js';

export const POINTS_PER_MILLIMETRE = 72 / 25.4;
const SHARE_BEFORE = { start: 0, middle: 0.5, end: 1 };

/** In ems. */
const [SCRIPT_SIZE, RISES] = [0.7, { sub: -0.15, sup: 0.35 }];
/** In degrees, as in Helvetica Oblique. */
const SLANT = 12;
/** A font file has one weight, so its bold is the outline stroked this wide, in ems. */
const BOLD_STROKE = 0.035;

/** Their height above the baseline and their thickness, in ems. */
const [STRIKE, UNDERLINE, LINE_THICKNESS] = [0.3, -0.13, 0.06];

const sizeOf = ({ style }: Run, size: number): number => (style?.script ? SCRIPT_SIZE * size : size);

const widthOf = (document: PDFDocument, run: Run, size: number): number =>
  run.sign
    ? SIGN_WIDTH * sizeOf(run, size)
    : document.font(run.font, sizeOf(run, size)).widthOfString(run.text, { features: run.features });

/** In ems. */
export const measureText = (document: PDFDocument, line: StyledLine, typeset: Typesetter): number =>
  sumOf(typeset(line), (run) => widthOf(document, run, 1));

/** Poppler places such text by the font and matrix in force at its end, by when PDFKit has put back its own. */
function withActualText(document: PDFDocument, actual: string, size: number, set: () => void): void {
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

export function setText(document: PDFDocument, line: StyledText, typeset: Typesetter): void {
  const [x, y, size, room] = [...line.at, line.size, line.width].map((mm) => mm * POINTS_PER_MILLIMETRE);
  const runs = typeset(line);
  const widths = runs.map((run) => widthOf(document, run, size));
  const width = widths.reduce((sum, each) => sum + each, 0);
  document.save().transform(width > room ? room / width : 1, 0, 0, 1, x, document.page.height - y);
  const color = line.color?.slice(0, 3).join(' ');
  if (color) document.addContent(`${color} rg ${color} RG`);
  let left = -width * SHARE_BEFORE[line.anchor];
  runs.forEach((run, i) => {
    const { text, font, features, actual, style: { bold, italic, script, strike, underline } = {} } = run;
    const [baseline, em] = [script ? -RISES[script] * size : 0, sizeOf(run, size)];
    const stroke = bold && typeof font !== 'string';
    const look = { fill: stroke, stroke, oblique: italic && SLANT };
    const set = (): unknown =>
      document.text(text, left, baseline, {
        ...look,
        features,
        lineBreak: false,
        baseline: 'alphabetic',
      });
    document.font(font, em);
    if (stroke) document.addContent(`${(BOLD_STROKE * size).toFixed(3)} w 1 j`);
    if (actual) withActualText(document, actual, em, set);
    else set();
    const draw = (operators: string): unknown =>
      document.save().transform(em, 0, 0, -em, left, baseline).addContent(operators).restore();
    if (run.sign) draw(drawnSign(run.sign));
    for (const height of [strike && STRIKE, underline && UNDERLINE])
      if (height) draw(`0 ${height} ${(widths[i] / em).toFixed(3)} ${LINE_THICKNESS} re f`);
    left += widths[i];
  });
  document.restore();
}
