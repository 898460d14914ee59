/** Reads words and numbers straight from bytes, making no strings on the way. */
import type { SectionViewerError } from '../../model/errors.js';
import { warnIfDoubtful } from '../names.js';
import { decodeText, isUtf8 } from '../text.js';
import { JOINT, nameBeforeComment } from './lines.js';
import { malformed, quoted } from './problems.js';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const BACKSLASH = 92;
/** Or-ed into an ASCII letter, it gives the lower case. */
const LOWER = 32;
const LETTER_D = 100;
const LETTER_E = 101;
const MAX_NAME_BYTES = 4096;
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
];
/** As C libraries and Visual C++ print them. */
const NON_FINITE = /^[-+]?([qs]?nan(\(\w*\))?|inf(inity)?|∞|1[.,]#(inf|ind|[qs]nan|io|j|r)[\de+-]*)$/i;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Text pasted from a web page has these in place of spaces. */
export const isNoBreakSpace = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0xc2 && bytes[at + 1] === 0xa0;

export class Scanner {
  at = 0;
  /** The decimal mark that the file has used so far. */
  private mark = 0;

  /** The bytes must have been through `toAsciiCompatible`. */
  constructor(readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Skips white space, line ends, padding, and the marks and no-break spaces of pasted text. False at the end. */
  nextWord(): boolean {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte <= SPACE || byte === 0xa0) at++;
      else if (isNoBreakSpace(bytes, at)) at += 2;
      else if (byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
      else break;
    }
    this.at = at;
    return at < bytes.length;
  }

  /** Skips to the line's next word. False if only a `#` comment is left. A final backslash continues the line. */
  moreOnLine(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (byte === BACKSLASH) {
        let end = this.at + 1;
        while (bytes[end] === SPACE || bytes[end] === TAB) end++;
        if (bytes[end] !== LF && bytes[end] !== CR) return true;
        while (bytes[end] === CR) end++;
        this.at = bytes[end] === LF ? end : end - 1;
      } else if (isNoBreakSpace(bytes, this.at)) this.at++;
      else if (byte > SPACE) return true;
    }
    return false;
  }

  /** Stops before the line's end. */
  skipLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at;
  }

  skipWord(): void {
    while (this.bytes[this.at] > SPACE && !isNoBreakSpace(this.bytes, this.at)) this.at++;
  }

  /** Passes the next word if it is this one, in any letter case. `word` is in lower case. */
  take(word: string): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < word.length; i++) {
      const byte = bytes[at + i];
      if ((byte >= 65 && byte <= 90 ? byte | LOWER : byte) !== word.charCodeAt(i)) return false;
    }
    const next = bytes[at + word.length];
    if (next > SPACE && next !== HASH && !isNoBreakSpace(bytes, at + word.length)) return false;
    this.at += word.length;
    return true;
  }

  word(): string {
    const start = this.at;
    this.skipWord();
    return this.textFrom(start);
  }

  restOfLine(): string {
    const start = this.at;
    this.skipLine();
    return this.textFrom(start);
  }

  /** The rest of the line without its comment, as a name that will be shown. */
  name(warnings: Set<string>): string {
    const start = this.at;
    const name = nameBeforeComment(this.restOfLine());
    if (/[^ -~]/.test(name) && !isUtf8(this.bytes.subarray(start, this.at))) warnIfDoubtful(name, warnings);
    return name;
  }

  /** The number that fills the word here, which ends at white space or at `closer`. NaN if it is not finite. */
  number(closer = SPACE): number {
    const { bytes } = this;
    const start = this.at;
    let at = start;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    let digits = -at;
    let mantissa = 0;
    let exponent = 0;
    while (isDigit(bytes[at])) mantissa = 10 * mantissa + (bytes[at++] - ZERO);
    const mark = bytes[at] === POINT || (bytes[at] === COMMA && isDigit(bytes[at + 1])) ? bytes[at++] : 0;
    if (mark) {
      digits--;
      for (; isDigit(bytes[at]); exponent--) mantissa = 10 * mantissa + (bytes[at++] - ZERO);
    }
    digits += at;
    if ((bytes[at] | LOWER) === LETTER_E || (bytes[at] | LOWER) === LETTER_D) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      if (!isDigit(bytes[at])) digits = 0;
      let power = 0;
      while (isDigit(bytes[at])) power = 10 * power + (bytes[at++] - ZERO);
      exponent += sign * power;
    }
    if (!digits || (bytes[at] > SPACE && bytes[at] !== closer && !this.endsNumber(at, mark)))
      return this.oddNumber(closer);
    if (mark && mark !== this.mark) {
      // Beside decimal points, "1,234" might as well be a thousand and more.
      if (this.mark) throw this.error('mixes decimal commas with decimal points: write points throughout');
      this.mark = mark;
    }
    this.at = at;
    if (digits > 40 || Math.abs(exponent) > 22)
      return Number(this.textFrom(start).replace(',', '.').replace(/d/i, 'e'));
    const size = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
    return negative ? -size : size;
  }

  /** The next number on this line. `what` is the thing that needs it: "a vertex". */
  numberOf(what: string): number {
    if (this.moreOnLine()) return this.number();
    throw this.error(`has ${what} with too few numbers`);
  }

  /** `problem` follows "line 12". One in a last line that lacks its end is put down to truncation. */
  error(problem: string): SectionViewerError {
    const { bytes, at } = this;
    let line = 1;
    for (let i = 0; i < at; i++)
      if (bytes[i] === LF || bytes[i] === JOINT || (bytes[i] === CR && bytes[i + 1] !== LF)) line++;
    this.skipWord();
    return malformed(`${this.done ? 'it is cut short: ' : ''}line ${line.toLocaleString('en')} ${problem}`);
  }

  /** A comment does, but not the "#" of "1.#INF". So does a no-break space, unless it may group thousands. */
  private endsNumber(at: number, mark: number): boolean {
    const { bytes } = this;
    if (bytes[at] === HASH) {
      const [word] = String.fromCharCode(...bytes.subarray(at, at + 20)).split(/[\s"']/);
      return isDigit(bytes[at - 1]) || !NON_FINITE.test(`1.${word}`);
    }
    const groups = !mark && [2, 3, 4].every((ahead) => isDigit(bytes[at + ahead]));
    return isNoBreakSpace(bytes, at) && !groups;
  }

  private oddNumber(closer: number): number {
    const start = this.at;
    while (this.bytes[this.at] > SPACE && this.bytes[this.at] !== closer) this.at++;
    const word = this.textFrom(start);
    if (NON_FINITE.test(word)) return NaN;
    this.at = start;
    const advice = word.includes(',')
      ? ': commas may be decimal commas, but may not part or group digits'
      : '';
    throw this.error(`has ${quoted(word)} where a number should be${advice}`);
  }

  private textFrom(start: number): string {
    const bytes = this.bytes.subarray(start, Math.min(this.at, start + MAX_NAME_BYTES));
    const text = bytes.every((byte) => byte < 128) ? String.fromCharCode(...bytes) : decodeText(bytes);
    return text
      .replace(/ *\v\s*/g, ' ')
      .replace(/\p{Cc}/gu, ' ')
      .trim();
  }
}

/** Gives a function to call often with the place reached, which reports each fiftieth of the way. */
export function progressReporter(
  total: number,
  progress: (share: number) => void,
): (reached: number) => void {
  let next = total / 50;
  return (reached) => {
    if (reached < next) return;
    next = reached + total / 50;
    progress(Math.min(reached / total, 1));
  };
}
