/** The room that text takes, in ems. The reader's font is unknown, so widths are about those of a broad one, DejaVu Sans. */
import { sumOf } from '../../math/collections/sum.js';
import { LINE_PITCH } from './drawing-annotations.js';

const WIDTHS: [RegExp, number][] = [
  [/[\p{Mn}\p{Me}\p{Cf}]/u, 0],
  [/[ !',./:;I[\\\]fijlt|]/, 0.34],
  [/[()\-r°"{}*]/, 0.45],
  [/[MWm%@ÆŒæœ]/, 1],
  [/[A-Zw&]/, 0.78],
  [/[ -~]/, 0.64],
  [/[ЖШЩЮЫФжшщюыф]/, 1.05],
  [/(?=\p{Lu})[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u, 0.82],
  [/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Hebrew}]/u, 0.68],
  [/[\p{Extended_Pictographic}\p{sc=Tamil}\p{sc=Malayalam}\p{sc=Myanmar}]/u, 1.4],
];
const OTHER_WIDTH = 1.1;

/** Beside the text, on each side. */
export const PADDING = 0.25;

export const widthOf = (text: string): number =>
  sumOf([...text], (character) => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? OTHER_WIDTH);

export const sizeOfLines = (lines: string[]): [number, number] => [
  lines.reduce((most, line) => Math.max(most, widthOf(line)), 0) + 2 * PADDING,
  lines.length * LINE_PITCH,
];

/** Without control characters, and with white space as a page would show it. */
export const oneLine = (text: string): string =>
  text
    .replace(/[ \p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .replace(/\p{Cs}/gu, '\ufffd')
    .trim();

/** Breaks at line feeds and spaces, and within a word only where that alone is too wide. */
export function wrapped(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines = [''];
    for (const word of oneLine(paragraph).split(' ')) {
      const pieces = widthOf(word) > width ? word.match(/.(?:\p{M}|\u200d.)*/gu)! : [word];
      pieces.forEach((piece, i) => {
        const line = lines.at(-1)!;
        const longer = line + (line && !i ? ' ' : '') + piece;
        if (line && widthOf(longer) > width) lines.push(piece);
        else lines[lines.length - 1] = longer;
      });
    }
    return lines.filter(Boolean);
  });
}
