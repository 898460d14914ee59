/** Lines and text of the sheet's own, gathered in millimetres. */
import { emptyRect, growRect } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import { CAP_HEIGHT, LINE_PITCH } from '../annotations/drawing-annotations.js';
import { oneLine, widthOf, wrapped } from '../annotations/lettering.js';
import type { Point } from '../view/cap-view.js';
import type { SheetLayer, SheetStroke, SheetText } from './sheet.js';

export const [THIN, THICK, HEAVY] = [0.25, 0.5, 0.7];
export const SMALL_TEXT = 2.5;

/** Between a cell's sides and its text. */
export const INSET = 1.5;

/** No cell holds more. */
const MOST_CHARACTERS = 2000;

function withEllipsis(line: string, ems: number): string {
  const letters = line.match(/.(?:\p{M}|\u200d.)*/gu) ?? [];
  while (letters.length && widthOf(`${letters.join('')}…`) > ems) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

export class Marks {
  readonly strokes: SheetStroke[] = [];
  readonly texts: SheetText[] = [];
  /** Some text did not fit its cell. */
  shortened = false;

  constructor(private readonly layer: SheetLayer) {}

  line(points: Point[], weight: number, style: Partial<SheetStroke> = {}): void {
    this.strokes.push({ layer: this.layer, points: points.flat(), weight, ...style });
  }

  rect([left, bottom, right, top]: Vec4, weight: number): void {
    this.line([[left, bottom], [right, bottom], [right, top], [left, top]], weight, { closed: true }); // prettier-ignore
  }

  /** `y` is halfway up a capital. */
  text(
    text: string,
    [x, y]: Point,
    size: number,
    anchor: SheetText['anchor'],
    width = widthOf(text) * size,
  ): void {
    if (text)
      this.texts.push({ layer: this.layer, text, at: [x, y - (CAP_HEIGHT * size) / 2], anchor, size, width });
  }

  /** Text that is too long is wrapped, then made small, and then shortened. */
  cell(given: string, box: Vec4, largest: number, anchor: 'start' | 'middle' = 'start'): void {
    const text = oneLine(given).slice(0, MOST_CHARACTERS);
    const width = box[2] - box[0] - 2 * INSET;
    const rowsAt = (size: number): number => Math.max(1, Math.floor((box[3] - box[1]) / (LINE_PITCH * size)));
    const fits = (size: number): boolean => wrapped(text, width / size).length <= rowsAt(size);
    const size =
      [largest, 3.5].find((size) => size <= largest && fits(size)) ?? Math.min(largest, SMALL_TEXT);
    const all = wrapped(text, width / size);
    const lines = all.slice(0, rowsAt(size));
    if (lines.length < all.length) {
      const rest = text.slice(text.indexOf(lines.at(-1)!, lines.slice(0, -1).join('').length));
      lines[lines.length - 1] = withEllipsis(rest.slice(0, (4 * width) / size), width / size);
      this.shortened = true;
    }
    const x = anchor === 'start' ? box[0] + INSET : (box[0] + box[2]) / 2;
    lines.forEach((line, i) => {
      const y = (box[1] + box[3]) / 2 + ((lines.length - 1) / 2 - i) * LINE_PITCH * size;
      this.text(line, [x, y], size, anchor, width);
    });
  }

  add({ strokes, texts }: Marks, [dx, dy]: Point = [0, 0]): void {
    for (const stroke of strokes)
      this.strokes.push({ ...stroke, points: stroke.points.map((value, i) => value + (i % 2 ? dy : dx)) });
    for (const text of texts) this.texts.push({ ...text, at: [text.at[0] + dx, text.at[1] + dy] });
  }

  extent(): Vec4 {
    const extent = emptyRect();
    for (const { points } of this.strokes) growRect(extent, points);
    for (const { at, anchor, size, width } of this.texts) {
      const left = at[0] - { start: 0, middle: width / 2, end: width }[anchor];
      growRect(extent, [left, at[1] - size / 4, left + width, at[1] + size]);
    }
    return extent;
  }
}
