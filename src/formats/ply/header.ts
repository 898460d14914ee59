import { malformed, quoted } from '../shared/problems.js';
import type { Scanner } from '../shared/scanner.js';

export type ValueType =
  'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'int64' | 'uint64' | 'float32' | 'float64';

export interface Property {
  name: string;
  type: ValueType;
  /** The type of a list's length; null for a single value. */
  lengthType: ValueType | null;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  encoding: string;
  elements: Element[];
  hasTexture: boolean;
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const OLD_NAMES: Record<string, string> = {
  char: 'int8',
  short: 'int16',
  int: 'int32',
  float: 'float32',
  double: 'float64',
};

export const sizeOf = (type: ValueType): number => Number(type.replace(/\D+/, '')) / 8;

/** Leaves the scanner at the first byte of the data. */
export function readHeader(scanner: Scanner): Header {
  const { bytes } = scanner;
  const word = (): string => (scanner.moreOnLine() ? scanner.word().toLowerCase() : '');
  function typeOf(name: string): ValueType {
    const type = name.replace(/(char|short|int|float|double)$/, (old) => OLD_NAMES[old]);
    if (/^(u?int(8|16|32|64)|float(32|64))$/.test(type)) return type as ValueType;
    throw scanner.error(`has the unknown type ${quoted(name)}`);
  }

  const header: Header = { encoding: '', elements: [], hasTexture: false };
  let endsLinesWithCr = false;
  for (;;) {
    if (!scanner.nextWord()) throw malformed('it is cut short: its header has no “end_header”');
    const keyword = word();
    if (keyword === 'format') {
      header.encoding = word();
      if (!ENCODINGS.includes(header.encoding))
        throw scanner.error(`has the unknown format ${quoted(header.encoding)}`);
    } else if (keyword === 'element') {
      const name = word();
      const count = word();
      if (!/^\+?\d{1,20}$/.test(count)) throw scanner.error(`has ${quoted(count)} where a count should be`);
      header.elements.push({ name, count: Number(count), properties: [] });
    } else if (keyword === 'property') {
      const element = header.elements.at(-1);
      if (!element) throw scanner.error('has a property before any element');
      const kind = word();
      const lengthType = kind === 'list' ? typeOf(word()) : null;
      element.properties.push({ lengthType, type: typeOf(lengthType ? word() : kind), name: word() });
    } else if (keyword === 'comment') header.hasTexture ||= /^texturefile\b/i.test(scanner.restOfLine());
    else if (/^[-\d]/.test(keyword)) throw scanner.error('has data, but the header has had no “end_header”');
    scanner.skipLine();
    if (keyword === 'end_header') break;
    endsLinesWithCr = bytes[scanner.at] === 13 && bytes[scanner.at + 1] !== 10;
  }
  // Binary data may itself start with a line feed.
  scanner.at += !endsLinesWithCr && bytes[scanner.at] === 13 && bytes[scanner.at + 1] === 10 ? 2 : 1;
  if (!header.encoding) throw malformed('its header has no “format” line');
  return header;
}
