/** The notes in the bottom left corner. */
import type { Vec4 } from '../../math/vector.js';
import { widthOf } from '../annotations/lettering.js';
import { INSET, Marks, SMALL_TEXT } from './marks.js';
import { BLOCK_WIDTH } from './title-block.js';

const [ROW, WIDEST] = [4.2, 150];

/** Such as `1–3, 7`, of numbers in rising order. */
export const rangesOf = (numbers: number[]): string =>
  numbers
    .map((number, i) => {
      const [follows, leads] = [numbers[i - 1] === number - 1, numbers[i + 1] === number + 1];
      return follows ? (leads ? '' : `–${number}`) : `${i ? ', ' : ''}${number}`;
    })
    .join('');

/** One line each, from the top. */
export function notesOf(frame: Vec4, sentences: string[]): Marks {
  const marks = new Marks('notes');
  const room = Math.min(frame[2] - frame[0] - BLOCK_WIDTH - 2, WIDEST);
  sentences.toReversed().forEach((sentence, row) => {
    const [x, y] = [frame[0] + 1, frame[1] + 1.5 + row * ROW];
    const width = Math.min(room, widthOf(sentence) * SMALL_TEXT + 2 * INSET + 0.1);
    marks.cell(sentence, [x, y, x + width, y + ROW], SMALL_TEXT);
  });
  return marks;
}
