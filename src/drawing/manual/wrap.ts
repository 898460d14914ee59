/** Breaks styled text into lines, where Unicode allows. */
import { LineBreaker } from 'linebreak';
import type { StyledLine } from '../pdf/typesetter.js';
import type { Span, TextStyle } from './request.js';

const SOFT_HYPHEN = '\u00ad';
const CLUSTER = /.(?:\p{M}|\u200d.)*/gsu;
const FIRST_LETTER_IS_RTL = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** These put no spaces between words, and only a dictionary tells where one ends. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

export function joined(spans: Span[], base?: TextStyle): Required<StyledLine> {
  const cleaned = spans.map(({ text, ...style }) => ({
    text: text
      .replaceAll('\t', '    ')
      .replace(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
      .replace(/\p{Cs}/gu, '\ufffd')
      .normalize(),
    style: { ...style, bold: style.bold ?? base?.bold },
  }));
  const text = cleaned.map(({ text }) => text).join('');
  const styles = cleaned.flatMap(({ text, style }) => new Array<TextStyle>(text.length).fill(style));
  return { text, styles, rtl: FIRST_LETTER_IS_RTL.test(text) };
}

/** Without the marks that only say where it may break. */
export const shownOf = (text: string): string => text.replace(/[\u00ad\u200b\n]/g, '');

function lineOf({ text, styles, rtl }: Required<StyledLine>, from: number, to: number): StyledLine {
  const hyphen = to < text.length && text[to - 1] === SOFT_HYPHEN;
  while (to > from && /[ \n]/.test(text[to - 1])) to--;
  const letters = text.slice(from, to).split('');
  if (hyphen) letters[letters.length - 1] = '-';
  return {
    text: shownOf(letters.join('')),
    styles: styles.slice(from, to).filter((_, i) => shownOf(letters[i])),
    rtl,
  };
}

/** The ends of the pieces that a line keeps whole. */
function breaksIn(text: string): number[] {
  const ends: number[] = [];
  for (const { position, substring } of new LineBreaker(text)) {
    const words =
      UNSPACED.test(substring) && Intl.Segmenter && new Intl.Segmenter('th', { granularity: 'word' });
    for (const { index, isWordLike } of words ? words.segment(substring) : [])
      if (index && isWordLike) ends.push(position - substring.length + index);
    ends.push(position);
  }
  return ends;
}

/** A word is broken only where it alone does not fit. */
export function wrap(whole: Required<StyledLine>, fits: (line: StyledLine) => boolean): StyledLine[] {
  const { text } = whole;
  const lines: StyledLine[] = [];
  let [from, to] = [0, 0];
  const endLine = (): void => {
    lines.push(lineOf(whole, from, to));
    from = to;
  };
  const reaches = (end: number): boolean => fits(lineOf(whole, from, end));
  for (const end of breaksIn(text)) {
    if (!reaches(end)) {
      if (to > from) endLine();
      const start = to;
      for (const { 0: cluster, index } of reaches(end) ? [] : text.slice(start, end).matchAll(CLUSTER)) {
        if (to > from && !reaches(start + index + cluster.length)) endLine();
        to = start + index + cluster.length;
      }
    }
    to = end;
    if (text[end - 1] === '\n') endLine();
  }
  if (to > from) endLine();
  return lines;
}
