/**
 * Checks a STEP file's outline, indexes its entities, and writes it again in the one form that the decoder reads
 * surely: UTF-8, upper case, no comments, a statement a line.
 */
import { decodeName } from '../names.js';
import { malformed } from '../shared/problems.js';
import { isDigit } from '../shared/scanner.js';
import { parseRecord, type EntityRecord } from './record.js';
import { toAsciiCompatible } from '../text.js';

const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const APOSTROPHE = 39;
const OPEN = 40;
const CLOSE = 41;
const STAR = 42;
const COMMA = 44;
const SLASH = 47;
const SEMICOLON = 59;
const EQUALS = 61;
const APOSTROPHE_CODE = new TextEncoder().encode('\\X\\27');
const LAST_STATEMENT = 'END-ISO-10303-21';

export interface Entity {
  /** Empty for a complex entity. */
  type: string;
  /** In the order written, at any depth. */
  references: number[];
  strings: string[];
  /** The parameters, with each string emptied. */
  rest: string;
}

const isWordByte = (byte: number): boolean =>
  byte > CLOSE && byte !== COMMA && byte !== SEMICOLON && byte !== EQUALS;

function endsParameter(source: Uint8Array, at: number): boolean {
  while (source[at] <= SPACE) at++;
  return source[at] === COMMA || source[at] === CLOSE || (source[at] === SLASH && source[at + 1] === STAR);
}

const fromHex = (digits: string, width: RegExp): string =>
  digits.replace(width, (code) => String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)));

const unescaped = (text: string): string =>
  text.replace(
    /''|\\\\|\\X2\\([\dA-F]*)\\X0\\|\\X4\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)|\\P[A-I]\\/gi,
    (all, two = '', four = '', one = '', high = '') =>
      all.length === 2
        ? all[0]
        : fromHex(two + one, /.{2,4}/g) +
          fromHex(four, /.{8}/g) +
          (high && String.fromCharCode(high.charCodeAt(0) + 128)),
  );

export class Exchange {
  readonly warnings = new Set<string>();
  /** The file as written again. */
  bytes: Uint8Array;
  /** The ids of the entities of each type. */
  readonly types = new Map<string, number[]>();
  private readonly starts = new Map<number, number>();
  private readonly decoder = new TextDecoder();
  private complex?: [number, string[]][];
  private length = 0;

  constructor(file: Uint8Array) {
    const source = toAsciiCompatible(file);
    this.bytes = new Uint8Array(source.length + 1024);
    let start = 0;
    let isSpaced = false;
    for (let at = 0; at < source.length; at++) {
      const byte = source[at];
      if (byte === LF || byte === CR) continue;
      if (byte <= SPACE || byte > 126) isSpaced = true;
      else if (byte === SLASH && source[at + 1] === STAR) {
        at += 3;
        while (at < source.length && !(source[at] === SLASH && source[at - 1] === STAR)) at++;
      } else if (byte === APOSTROPHE) at = this.copyString(source, at + 1);
      else {
        if (isSpaced && isWordByte(byte) && isWordByte(this.bytes[this.length - 1])) this.put(SPACE);
        isSpaced = false;
        this.put(byte >= 97 && byte <= 122 ? byte - 32 : byte);
        if (byte !== SEMICOLON) continue;
        this.put(LF);
        if (this.bytes[start] === HASH) this.index(start);
        else if (this.textAt(start).startsWith(LAST_STATEMENT)) {
          this.bytes = this.bytes.subarray(0, this.length);
          return;
        }
        start = this.length;
      }
    }
    throw malformed(`it is a STEP file that is cut short: it has no “${LAST_STATEMENT};”`);
  }

  entity(id: number): Entity {
    const start = this.starts.get(id);
    const strings: string[] = [];
    const rest = (start === undefined ? '' : this.textAt(start)).replace(
      /'([^']*(?:''[^']*)*)'/g,
      (_, text) => {
        strings.push(unescaped(text).trim());
        return "''";
      },
    );
    const references = (rest.match(/#\d+/g) ?? []).map((reference) => Number(reference.slice(1)));
    return { type: /^\w*/.exec(rest)![0], references, strings, rest };
  }

  all(type: string): Entity[] {
    return (this.types.get(type) ?? []).map((id) => this.entity(id));
  }

  record(id: number): EntityRecord {
    const start = this.starts.get(id);
    return parseRecord(start === undefined ? '' : this.textAt(start), unescaped);
  }

  /** The entities of exactly this type, and the complex ones that include it. */
  idsOf(type: string): number[] {
    this.complex ??= (this.types.get('') ?? []).map((id) => [
      id,
      this.entity(id).rest.match(/\w+(?=\()/g) ?? [],
    ]);
    const complex = this.complex.filter(([, types]) => types.includes(type)).map(([id]) => id);
    return (this.types.get(type) ?? []).concat(complex);
  }

  /** What follows the entity's `=`, to the end of its line. Empty if there is no such entity. */
  statement(id: number): Uint8Array {
    const start = this.starts.get(id) ?? 0;
    return this.bytes.subarray(start, start && this.bytes.indexOf(LF, start) + 1);
  }

  /** As `entity(id).references`, but quick enough for every entity of a file. */
  referencesOf(id: number): number[] {
    const { bytes } = this;
    const references: number[] = [];
    let isQuoted = false;
    for (let at = this.starts.get(id) ?? bytes.length; at < bytes.length && bytes[at] !== LF; at++) {
      if (bytes[at] === APOSTROPHE) isQuoted = !isQuoted;
      if (bytes[at] !== HASH || isQuoted) continue;
      let reference = 0;
      while (isDigit(bytes[at + 1])) reference = 10 * reference + bytes[++at] - 48;
      references.push(reference);
    }
    return references;
  }

  /** True if an entity refers to one that is not there. */
  hasGaps(): boolean {
    for (const id of this.starts.keys())
      if (this.referencesOf(id).some((other) => !this.starts.has(other))) return true;
    return false;
  }

  private textAt(start: number): string {
    return this.decoder.decode(this.bytes.subarray(start, this.bytes.indexOf(LF, start)));
  }

  private put(byte: number): void {
    if (this.length === this.bytes.length) {
      const longer = new Uint8Array(Math.ceil(1.25 * this.length));
      longer.set(this.bytes);
      this.bytes = longer;
    }
    this.bytes[this.length++] = byte;
  }

  /** Gives the place of the closing quote. Exporters forget to double apostrophes, so one ends only a parameter. */
  private copyString(source: Uint8Array, start: number): number {
    const content: number[] = [];
    let at = start;
    for (; at < source.length; at++) {
      if (source[at] === APOSTROPHE) {
        if (endsParameter(source, at + 1)) break;
        if (source[at + 1] === APOSTROPHE) at++;
        // The decoder would take even a doubled one for the end there.
        content.push(...(endsParameter(source, at + 1) ? APOSTROPHE_CODE : [APOSTROPHE, APOSTROPHE]));
      } else if (source[at] >= SPACE && content.length < 1 << 16) content.push(source[at]);
    }
    const isAscii = content.every((byte) => byte < 128);
    this.put(APOSTROPHE);
    for (const byte of isAscii
      ? content
      : new TextEncoder().encode(decodeName(Uint8Array.from(content), this.warnings)))
      this.put(byte);
    this.put(APOSTROPHE);
    return at;
  }

  private index(start: number): void {
    const { bytes, length } = this;
    let [at, id, type] = [start + 1, 0, ''];
    while (isDigit(bytes[at])) id = 10 * id + bytes[at++] - 48;
    if (bytes[at++] !== EQUALS) return;
    this.starts.set(id, at);
    while (at < length && bytes[at] !== OPEN && type.length < 100) type += String.fromCharCode(bytes[at++]);
    if (!this.types.get(type)?.push(id)) this.types.set(type, [id]);
    if (type !== 'CARTESIAN_POINT' && type !== 'DIRECTION') return;
    let commas = 0;
    for (let i = length - 1; i > at && bytes[i] !== OPEN; i--) if (bytes[i] === COMMA) commas++;
    if (commas > 2)
      throw malformed(`#${id} has more than three coordinates: decimal commas cannot be read in STEP`);
  }
}
