/** Lays out each step's page but for its text, which is set once the fonts are known. In millimetres, with y up. */
import { sumOf } from '../../math/collections/sum.js';
import type { Vec4 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import { itemsOf } from '../../model/parts/like-parts.js';
import { withCreaseAngle } from '../../model/shape/crease-angle.js';
import { wrapped } from '../annotations/lettering.js';
import { resolveOptions } from '../request.js';
import { composeSheet } from '../sheet/compose-sheet.js';
import { Marks, THIN } from '../sheet/marks.js';
import { SHEET_SIZES, sizeNamed } from '../sheet/options.js';
import { grown } from '../sheet/placing.js';
import type { Sheet } from '../sheet/sheet.js';
import { SHEET_WORDS } from '../sheet/words.js';
import { columnsIn, GUTTER } from './columns.js';
import { LEADING, paragraphOf, spaceBefore, TYPE, type Paragraph } from './paragraphs.js';
import { pictureOf } from './picture.js';
import type { ManualRequest, StepRequest } from './request.js';
import type { Tint } from './tints.js';

export interface StepPage {
  /** What the PDF's list of contents calls it, and the head of a page that its text runs on to. */
  name: string;
  sheet: Sheet;
  tints: Tint[];
  paragraphs: Paragraph[];
  /** The text fills these in turn. They have one width. */
  columns: Vec4[];
  /** Within the margins. The title and the page's number stand below it. */
  area: Vec4;
}

export interface Manual {
  title: string;
  language: string | undefined;
  pages: StepPage[];
}

const [PAGE_WIDTH, PAGE_HEIGHT] = SHEET_SIZES.A4;
const AREA: Vec4 = [16, 20, PAGE_WIDTH - 16, PAGE_HEIGHT - 16];
const COLUMN = 68;

/** Above a sheet's border the text has columns of this width, and at most this share of the height. */
const [SHEET_COLUMN, SHEET_SHARE, SHEET_MARGIN] = [124, 0.2, 10];

type Warn = (message: string) => void;
type Layout = Omit<StepPage, 'name'>;

const textOf = ({ place, heading, caption }: StepRequest): Paragraph[] => [
  paragraphOf('place', place),
  ...(heading ? [paragraphOf('title', heading)] : []),
  ...caption,
];

/** What the balloons' numbers stand for. */
function keyOf(model: Model, { drawing: { cutting, words } }: StepRequest, numbers: number[]): Paragraph[] {
  const rows = itemsOf(model)
    .filter(({ number }) => numbers.includes(number))
    .map(({ number, name, parts }) => {
      const count = parts.filter((part) => !cutting.styles[part].hide).length;
      return {
        ...paragraphOf('key', count > 1 ? `${name} × ${count}` : name),
        depth: 1,
        marker: `${number}`,
      };
    });
  return rows.length ? [paragraphOf('heading', (words ?? SHEET_WORDS).sheetParts), ...rows] : [];
}

function pageOf(model: Model, step: StepRequest, progress: (share: number) => void, warn: Warn): Layout {
  const [left, bottom, right, top] = AREA;
  const { view, tints, frame } = pictureOf(
    model,
    step,
    [left + COLUMN + GUTTER, bottom + 2, right, top],
    progress,
  );
  const { omissions = [], balloons = [] } = view.drawing.annotations ?? {};
  omissions.forEach(warn);
  const { regions, lines } = view.drawing;
  if (!regions.length && !tints.length && Object.values(lines).every(({ size }) => !size))
    warn('Nothing of the model is in view.');
  const marks = new Marks('border');
  if (frame) marks.rect(frame, THIN);
  const numbers = balloons.map(({ item }) => item);
  return {
    sheet: {
      title: '',
      width: PAGE_WIDTH,
      height: PAGE_HEIGHT,
      views: [view],
      strokes: marks.strokes,
      texts: [],
    },
    tints,
    paragraphs: [...textOf(step), ...keyOf(model, step, numbers)],
    columns: [[left, bottom, left + COLUMN, top]],
    area: AREA,
  };
}

/** By the widths of a broad font, so it is seldom too little. */
const roughHeightOf = (paragraphs: Paragraph[]): number =>
  sumOf([...paragraphs.entries()], ([i, { kind, cells }]) => {
    const { size } = TYPE[kind];
    const lines = cells.map(
      (spans) => wrapped(spans.map(({ text }) => text).join(''), SHEET_COLUMN / cells.length / size).length,
    );
    return spaceBefore(paragraphs, i) + Math.max(...lines) * LEADING * size;
  });

function sheetOf(model: Model, step: StepRequest, progress: (share: number) => void, warn: Warn): Layout {
  const [width, height] = SHEET_SIZES[sizeNamed(step.drawing.options.sheet)!];
  const area = grown([0, 0, width, height], -SHEET_MARGIN);
  const paragraphs = textOf(step);
  const band = Math.min(roughHeightOf(paragraphs), SHEET_SHARE * height);
  return {
    sheet: composeSheet(model, { ...step.drawing, headroom: band + 2 }, progress, warn),
    tints: [],
    paragraphs,
    columns: columnsIn([area[0], area[3] - band, area[2], area[3]], SHEET_COLUMN),
    area,
  };
}

export function composeManual(
  model: Model,
  { steps }: ManualRequest,
  progress: (share: number) => void,
  warn: Warn,
): Manual {
  for (const { drawing } of steps) resolveOptions(drawing.options, drawing.cutting.planes.length);
  const [{ drawing: { options, title, annotations } }] = steps; // prettier-ignore
  const isSheet = options.sheet !== undefined;
  if (!isSheet && options.scale !== undefined)
    warn("The scale was ignored, as a step's picture fills its page. Ask for a sheet to draw it to scale.");
  const pages = steps.map((step, i): StepPage => {
    const layout = (isSheet ? sheetOf : pageOf)(
      withCreaseAngle(model, step.creaseAngle),
      step,
      (share) => progress((i + share) / steps.length),
      (message) => warn(`${step.place}: ${message}`),
    );
    return { ...layout, name: step.heading || step.place };
  });
  return { title: `${options.titleBlock?.title ?? ''}` || title, language: annotations?.language, pages };
}
