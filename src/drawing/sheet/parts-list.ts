/** The list of items, which rises from the title block. */
import type { Vec4 } from '../../math/vector.js';
import type { Item } from '../../model/parts/like-parts.js';
import { widthOf } from '../annotations/lettering.js';
import { INSET, Marks, SMALL_TEXT, THICK, THIN } from './marks.js';
import { BLOCK_HEIGHT } from './title-block.js';
import type { SheetWords } from './words.js';

const [ROW, NUMBER_WIDTH, TEXT] = [5.5, 12, 3];
const NAME_WIDTHS = [36, 76];
/** The most of the sheet's width that the list takes. */
const WIDTH_SHARE = 1 / 3;

export interface PartsList {
  marks: Marks;
  /** One for each column. */
  boxes: Vec4[];
  listed: Item[];
}

/** Where not all fit, those with a balloon come first. */
export function partsList(frame: Vec4, items: Item[], ballooned: Set<number>, words: SheetWords): PartsList {
  const marks = new Marks('table');
  const widest = items.reduce((most, { name }) => Math.max(most, widthOf(name.slice(0, 100))), 0);
  const room = WIDTH_SHARE * (frame[2] - frame[0]);
  const nameWidth = Math.min(
    Math.max(widest * TEXT + 2 * INSET + 1, NAME_WIDTHS[0]),
    NAME_WIDTHS[1],
    room - 2 * NUMBER_WIDTH,
  );
  const width = nameWidth + 2 * NUMBER_WIDTH;
  const bottom = frame[1] + BLOCK_HEIGHT;
  const rows = Math.floor((frame[3] - bottom) / ROW) - 1;
  const listed = items
    .toSorted((a, b) => +ballooned.has(b.number) - +ballooned.has(a.number))
    .slice(0, rows * Math.max(1, Math.floor(room / width)))
    .sort((a, b) => a.number - b.number);

  const boxes: Vec4[] = [];
  for (let first = 0; first < listed.length; first += rows) {
    const left = frame[2] - width * (boxes.length + 1);
    const sides = [0, NUMBER_WIDTH, 2 * NUMBER_WIDTH, width].map((x) => left + x);
    const lines = [
      [words.sheetItem, words.sheetQuantity, words.sheetName],
      ...listed
        .slice(first, first + rows)
        .map(({ number, parts, name }) => [`${number}`, `${parts.length}`, name]),
    ];
    const top = bottom + ROW * lines.length;
    lines.forEach((cells, row) => {
      const y = bottom + ROW * row;
      if (row) marks.line([[left, y], [left + width, y]], row > 1 ? THIN : THICK); // prettier-ignore
      cells.forEach((text, i) =>
        marks.cell(
          text,
          [sides[i], y, sides[i + 1], y + ROW],
          row ? TEXT : SMALL_TEXT,
          i < 2 ? 'middle' : 'start',
        ),
      );
    });
    for (const x of sides.slice(1, 3)) marks.line([[x, bottom], [x, top]], THIN); // prettier-ignore
    boxes.push([left, bottom, left + width, top]);
    marks.rect(boxes.at(-1)!, THICK);
  }
  return { marks, boxes, listed };
}
