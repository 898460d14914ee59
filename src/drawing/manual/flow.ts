/** Sets the text of a manual's pages. What does not fit beside its picture runs on to further pages. */
import { sumOf } from '../../math/collections/sum.js';
import type { Vec4 } from '../../math/vector.js';
import type { PdfPage, StyledLine, StyledText } from '../pdf/typesetter.js';
import { Marks } from '../sheet/marks.js';
import { columnsIn } from './columns.js';
import type { Manual, StepPage } from './compose-manual.js';
import { GREY, LEADING, opensTable, spaceBefore, TYPE, type Paragraph } from './paragraphs.js';
import { joined, shownOf, wrap } from './wrap.js';

/** In ems. */
export type Measure = (line: StyledLine) => number;

/** In millimetres. */
const [INDENT, MARKER_GAP, CELL_GAP, SMALL, RULE] = [6.5, 1.8, 2, 2.8, 0.15];

/** One line of each of a paragraph's cells. Its texts are placed from its left end and its baseline. */
interface Row {
  texts: StyledText[];
  size: number;
  before: number;
  /** It stays in one column with the next. */
  leads: boolean;
  /** The ends of each line under it. */
  rules: number[][];
}

const plain = (text: string): StyledLine => {
  const line = joined([{ text: text.replaceAll('\n', ' ') }]);
  return { text: shownOf(line.text), rtl: line.rtl };
};

function rowsOf(paragraphs: Paragraph[], index: number, width: number, measure: Measure): Row[] {
  const { kind, cells, depth, marker, grid } = paragraphs[index];
  const { size, between = 0, style, color, leads = opensTable(paragraphs, index) } = TYPE[kind];
  const wholes = cells.map((spans) => joined(spans, style));
  const { rtl } = grid ? joined([{ text: grid.letter }]) : wholes[0];
  const markerWidth = marker ? measure({ text: marker }) * size + MARKER_GAP : 0;
  const indent = Math.min(Math.max(depth * INDENT, markerWidth), width / 2);
  const shapes = grid?.cells ?? [{ span: 1, continues: false }];
  const pitch = (width - indent + CELL_GAP) / sumOf(shapes, ({ span }) => span);
  let end = indent;
  const boxes = shapes.map(({ span }) => {
    const x = end;
    end += span * pitch;
    return { x, end: Math.min(end, width), room: Math.max(span * pitch - CELL_GAP, pitch / 2) };
  });
  const isTied = shapes.some(({ continues }) => continues);
  const rules = boxes
    .filter((_, i) => grid && !shapes[i].continues)
    .map(({ x, end }) => [x, end].map((along) => (rtl ? width - along : along)));
  // Text that reads from the right has its columns and its markers mirrored.
  const placed = (line: StyledLine, x: number, room: number, atEnd: boolean): StyledText => ({
    ...line,
    at: [rtl ? width - x : x, 0],
    anchor: atEnd === rtl ? 'start' : 'end',
    size,
    width: room,
    color,
  });
  const columns = wholes.map((whole, i) => wrap(whole, (line) => measure(line) * size <= boxes[i].room));
  const count = Math.max(1, ...columns.map((lines) => lines.length));
  return Array.from({ length: count }, (_, row) => ({
    texts: [
      ...(marker && !row ? [placed({ text: marker, rtl }, indent - MARKER_GAP, markerWidth, true)] : []),
      ...columns.flatMap((lines, i) =>
        lines[row] ? placed(lines[row], boxes[i].x, boxes[i].room, false) : [],
      ),
    ],
    size,
    before: row ? between : spaceBefore(paragraphs, index),
    // Neither a paragraph's first line nor its last stands alone.
    leads: leads || isTied || (count > 1 && (row === 0 || row === count - 2)),
    rules: row === count - 1 ? rules : [],
  }));
}

const heightOf = ({ before, size }: Row): number => before + LEADING * size;

/** Sets the rows from `first` on, and gives the first that is left. */
function fill(page: PdfPage, [left, bottom, , top]: Vec4, rows: Row[], first: number): number {
  if (first === rows.length) return first;
  let y = top + rows[first].before;
  let end = first;
  for (let room = y - bottom; end < rows.length && heightOf(rows[end]) <= room + 1e-6; end++)
    room -= heightOf(rows[end]);
  let kept = end;
  while (kept < rows.length && kept > first && rows[kept - 1].leads) kept--;
  if (kept > first) end = kept;
  const rules = new Marks('table');
  for (const row of rows.slice(first, end)) {
    y -= heightOf(row);
    const baseline = y + (LEADING - 1) * row.size;
    for (const text of row.texts) page.texts.push({ ...text, at: [left + text.at[0], baseline] });
    for (const ends of row.rules) rules.line(ends.map((x) => [left + x, y - 0.6]), RULE); // prettier-ignore
  }
  page.sheet.strokes.push(...rules.strokes);
  return end;
}

/** With an ellipsis where it is too long for one line. */
function smallLine(text: string, at: [number, number], width: number, measure: Measure): StyledText {
  const fits = (line: StyledLine): boolean => (measure(line) + 1) * SMALL <= width;
  const [first = { text: '' }, more] = wrap(joined([plain(text.slice(0, 1000))]), fits);
  return { text: first.text + (more ? '…' : ''), at, anchor: 'start', size: SMALL, width, color: GREY };
}

function pagesOfStep(
  { name, sheet, tints, paragraphs, columns, area }: StepPage,
  measure: Measure,
): PdfPage[] {
  const [left, bottom, right, top] = area;
  const width = columns[0][2] - columns[0][0];
  const rows = paragraphs.flatMap((_, i) => rowsOf(paragraphs, i, width, measure));
  const pages: PdfPage[] = [{ sheet, tints, texts: [], name: plain(name).text }];
  let next = columns.reduce((first, column) => fill(pages[0], column, rows, first), 0);
  while (next < rows.length) {
    const head = smallLine(name, [left, top - SMALL], right - left, measure);
    const page = { sheet: { ...sheet, views: [], strokes: [], texts: [] }, texts: [head] };
    const more = columnsIn([left, bottom, right, top - 3 * SMALL], width);
    next = more.reduce((first, column) => fill(page, column, rows, first), next);
    pages.push(page);
  }
  return pages;
}

/** All that `pagesOf` may set, for choosing the fonts. */
export const linesIn = ({ title, pages }: Manual): string[] => [
  plain(title).text,
  '0123456789 /-…',
  ...pages.flatMap(({ paragraphs }) =>
    paragraphs.flatMap(({ cells, marker }) => [marker, ...cells.map((spans) => shownOf(joined(spans).text))]),
  ),
];

export function pagesOf(manual: Manual, measure: Measure): PdfPage[] {
  const pages = manual.pages.flatMap((step) => pagesOfStep(step, measure));
  const [left, bottom, right] = manual.pages[0].area;
  const y = bottom / 2;
  const title = smallLine(manual.title, [left, y], right - left - 30, measure);
  pages.forEach(({ texts }, i) => {
    texts.push(title);
    if (pages.length > 1)
      texts.push({ ...title, text: `${i + 1} / ${pages.length}`, at: [right, y], anchor: 'end' });
  });
  return pages;
}
