/**
 * A pull reader of XML over bytes. Names are matched without their prefix, and those of foreign namespaces are
 * passed over. It makes a string only when asked for one,
 * and refuses a DTD, as 3MF does, so no entity can expand.
 */
import { checkLimit } from '../../model/limits.js';
import { decodeName } from '../names.js';
import { malformed, quoted } from '../shared/problems.js';
import { Scanner } from '../shared/scanner.js';
import { decodeText, toAsciiCompatible } from '../text.js';

const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const COLON = 58;
const OPEN = 60;
const EQUALS = 61;
const CLOSE = 62;
const QUESTION = 63;
/** Those of 3MF and its extensions, and Cura's. */
const KNOWN_NAMESPACES =
  /^https?:\/\/(schemas\.(microsoft\.com\/3dmanufacturing|3mf\.io)|software\.ultimaker\.com)\//i;
const MAX_TEXT_BYTES = 1 << 16;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const unescaped = (text: string): string =>
  text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
  );

/** The code page that the declaration names, if it is one that the runtime knows. */
function legacyEncodingOf(bytes: Uint8Array): string | undefined {
  const label = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    String.fromCharCode(...bytes.subarray(0, 100)),
  )?.[1];
  try {
    return label && !/^(utf|ucs|unicode)/i.test(label) ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

export class Xml {
  /** The place in the bytes, for progress. */
  at = 0;
  readonly bytes: Uint8Array;
  private readonly numbers: Scanner;
  private readonly encoding: string | undefined;
  /** The start and end of the name of each open element, and of the one last opened. */
  private readonly open: number[] = [];
  private nameStart = 0;
  private nameEnd = 0;
  /** The element last opened closed itself. */
  private isEmpty = false;
  /** For each attribute, the start and end of its name and of its value. */
  private readonly spans: number[] = [];
  private spanCount = 0;
  /** Whether each prefix in scope is of a foreign namespace. One that is not declared is given the benefit of the doubt. */
  private readonly foreign = new Map<string, boolean | undefined>();
  /** What to put back when the element that declared a prefix has closed. */
  private readonly shadowed: { depth: number; prefix: string; was: boolean | undefined }[] = [];

  /** `part` names the document in messages. */
  constructor(
    bytes: Uint8Array,
    private readonly part: string,
    private readonly warnings = new Set<string>(),
  ) {
    this.bytes = toAsciiCompatible(bytes);
    this.numbers = new Scanner(this.bytes);
    this.encoding = legacyEncodingOf(this.bytes);
  }

  /** That of the element last opened, the root's being 1. Before it is read, 0 stands for the document. */
  get depth(): number {
    return this.open.length / 2 + +this.isEmpty;
  }

  /** Moves to the next child of the open element at this depth, past anything deeper. False once that has closed. */
  nextChild(depth: number): boolean {
    const { bytes, open } = this;
    this.isEmpty = false;
    while (open.length >= 2 * depth) {
      while (this.at < bytes.length && bytes[this.at] !== OPEN) this.at++;
      if (this.at >= bytes.length) {
        if (open.length) throw this.error('is cut short');
        return false;
      }
      const kind = bytes[++this.at];
      if (kind === SLASH) this.readEndTag();
      else if (kind === QUESTION) this.skipPast('?>');
      else if (kind !== BANG) {
        this.readStartTag();
        this.declareNamespaces();
        if (this.depth === depth + 1 && !this.foreign.get(this.prefixOf(this.nameStart, this.nameEnd)))
          return true;
        this.isEmpty = false;
      } else if (this.matches(this.at, this.at + 3, '!--')) this.skipPast('-->');
      else if (this.matches(this.at, this.at + 8, '![CDATA[')) this.skipPast(']]>');
      else throw this.error('has a DOCTYPE, which 3MF forbids');
    }
    return false;
  }

  /** Calls `visit` at each child of the element last opened, or at each that has this name. */
  each(name: string | null, visit: () => void): void {
    const { depth } = this;
    while (this.nextChild(depth)) if (name === null || this.is(name)) visit();
  }

  is(name: string): boolean {
    return this.isNamed(this.nameStart, this.nameEnd, name);
  }

  text(attribute: string): string | undefined {
    const span = this.find(attribute);
    return span < 0 ? undefined : this.decode(this.spans[span + 2], this.spans[span + 3]);
  }

  /** Without a fallback, the attribute is required. */
  number(attribute: string, fallback?: number): number {
    const span = this.find(attribute);
    const { numbers } = this;
    if (span >= 0) {
      const end = this.spans[span + 3];
      numbers.at = this.spans[span + 2];
      numbers.nextWord();
      if (numbers.at < end) {
        const value = numbers.number(this.bytes[end]);
        numbers.nextWord();
        if (numbers.at === end) return value;
        throw this.error(`has ${quoted(this.text(attribute)!)} where a number should be`);
      }
    }
    if (fallback !== undefined) return fallback;
    throw this.error(`has a <${this.decode(this.nameStart, this.nameEnd)}> without “${attribute}”`);
  }

  /** The text that starts the element last opened. */
  content(): string {
    const end = this.isEmpty ? -1 : this.bytes.indexOf(OPEN, this.at);
    return end < 0 ? '' : this.decode(this.at, end);
  }

  error(problem: string): Error {
    return malformed(`its part ${quoted(this.part)} ${problem}`);
  }

  private malformedTag(): Error {
    return this.error(
      this.at >= this.bytes.length - 1 ? 'is cut short' : `is not well-formed XML at byte ${this.at}`,
    );
  }

  private skipName(): number {
    const { bytes } = this;
    let { at } = this;
    for (let byte; (byte = bytes[at]) > CLOSE || (byte > APOSTROPHE && byte < OPEN && byte !== SLASH);) at++;
    return (this.at = at);
  }

  /** Gives the byte that it stops at. */
  private skipSpace(): number {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.bytes[this.at];
  }

  private readStartTag(): void {
    const { bytes, spans } = this;
    this.nameStart = this.at;
    this.nameEnd = this.skipName();
    this.spanCount = 0;
    for (let byte; (byte = this.skipSpace()) !== CLOSE && byte !== SLASH;) {
      spans[this.spanCount++] = this.at;
      spans[this.spanCount++] = this.skipName();
      if (this.skipSpace() !== EQUALS) throw this.malformedTag();
      this.at++;
      const quote = this.skipSpace();
      if (quote !== QUOTE && quote !== APOSTROPHE) throw this.malformedTag();
      let end = (spans[this.spanCount++] = this.at + 1);
      while (end < bytes.length && bytes[end] !== quote) end++;
      spans[this.spanCount++] = end;
      this.at = end + 1;
    }
    this.isEmpty = bytes[this.at] === SLASH;
    if (this.isEmpty) this.at++;
    else checkLimit('levels of nesting', this.open.push(this.nameStart, this.nameEnd) / 2);
    if (bytes[this.at++] !== CLOSE || this.nameEnd === this.nameStart) throw this.malformedTag();
  }

  private declareNamespaces(): void {
    const { depth, foreign, shadowed, spans } = this;
    while (shadowed.length && shadowed[shadowed.length - 1].depth >= depth) {
      const { prefix, was } = shadowed.pop()!;
      foreign.set(prefix, was);
    }
    for (let i = 0; i < this.spanCount; i += 4) {
      const [start, end] = [spans[i], spans[i + 1]];
      if (end - start < 5 || !this.matches(start, Math.min(end, start + 6), 'xmlns:')) continue;
      const prefix = this.decode(start + 6, end);
      const namespace = this.decode(spans[i + 2], spans[i + 3]);
      // The root's own namespace is the document's, however it is spelt.
      const isRoot = depth === 1 && prefix === this.prefixOf(this.nameStart, this.nameEnd);
      shadowed.push({ depth, prefix, was: foreign.get(prefix) });
      foreign.set(prefix, !isRoot && namespace !== '' && !KNOWN_NAMESPACES.test(namespace));
    }
  }

  private prefixOf(start: number, end: number): string {
    for (let at = start; at < end; at++) if (this.bytes[at] === COLON) return this.decode(start, at);
    return '';
  }

  private readEndTag(): void {
    const start = ++this.at;
    const name = this.bytes.subarray(start, this.skipName());
    const [from, to] = this.open.splice(-2);
    const isMatch = name.length === to - from && name.every((byte, i) => byte === this.bytes[from + i]);
    if (!isMatch || this.skipSpace() !== CLOSE) throw this.malformedTag();
  }

  private skipPast(mark: string): void {
    while (this.at < this.bytes.length && !this.matches(this.at, this.at + mark.length, mark)) this.at++;
  }

  private matches(start: number, end: number, text: string): boolean {
    for (let i = 0; start + i < end; i++) if (this.bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  private isNamed(start: number, end: number, name: string): boolean {
    const local = end - name.length;
    return (
      (local === start || (local > start && this.bytes[local - 1] === COLON)) &&
      this.matches(local, end, name)
    );
  }

  /** An attribute has no prefix, or failing that its element's. The production extension's `path` has its own. */
  private find(attribute: string): number {
    const { spans } = this;
    let found = -1;
    for (let i = 0; i < this.spanCount; i += 4) {
      if (!this.isNamed(spans[i], spans[i + 1], attribute)) continue;
      if (spans[i + 1] - spans[i] === attribute.length) return i;
      const prefix = this.prefixOf(spans[i], spans[i + 1]);
      const isPath = attribute === 'path' && prefix !== 'xmlns' && !this.foreign.get(prefix);
      if (isPath || prefix === this.prefixOf(this.nameStart, this.nameEnd)) found = i;
    }
    return found;
  }

  private decode(start: number, end: number): string {
    const bytes = this.bytes.subarray(start, Math.min(end, start + MAX_TEXT_BYTES));
    if (bytes.length < 16 && bytes.every((byte) => byte < 128))
      return unescaped(String.fromCharCode(...bytes)).trim();
    return unescaped(
      this.encoding ? decodeText(bytes, this.encoding) : decodeName(bytes, this.warnings),
    ).trim();
  }
}
