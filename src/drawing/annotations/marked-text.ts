/** Superscripts, subscripts and strike-through within plain text, which is what a label or a dimension has. */

const PLAIN = '0123456789+-−=()';
const SCRIPTS = { sup: ['⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾', '^'], sub: ['₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎', '_'] };

/** Unicode's combining long stroke. Few fonts place it well, so each writer draws its own line. */
const STROKE = '\u0336';

/** As `10³`, or as `F_(max)` where Unicode has no such letters. */
export function scripted(text: string, script: 'sub' | 'sup'): string {
  const [letters, sign] = SCRIPTS[script];
  return text.replace(/\S(.*\S)?/g, (words) =>
    [...words].every((letter) => PLAIN.includes(letter))
      ? [...words].map((letter) => letters[PLAIN.indexOf(letter)]).join('')
      : `${sign}(${words})`,
  );
}

/** A dimension's `{value}` is left whole, so that it is still filled in. */
export const struck = (text: string): string =>
  text
    .replaceAll(STROKE, '')
    .replace(/\{value\}|\S\p{M}*/gu, (letter) => (letter === '{value}' ? letter : letter + STROKE));

/** The text in pieces without their strokes, of which every second one is struck through. */
export const splitAtStrokes = (text: string): string[] =>
  text.split(/(\P{M}\p{M}*\u0336(?: ?\P{M}\p{M}*\u0336)*)/u).map((piece) => piece.replaceAll(STROKE, ''));
