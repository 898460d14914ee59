/** The values after a PLY's header, whether in text or in either byte order. */
import { malformed, quoted } from '../shared/problems.js';
import type { Scanner } from '../shared/scanner.js';
import { sizeOf, type Element, type ValueType } from './header.js';

export interface Values {
  /** Gives a function that reads the next value of this type. */
  reader(type: ValueType): () => number;
  /** The fewest bytes that such a value takes. */
  leastBytes(type: ValueType): number;
  startRow(): void;
  endRow(element: Element): void;
  /** True if more than padding follows. */
  hasMore(): boolean;
}

const cutShort = (): Error => malformed('it is cut short: it holds less than its header states');

export const textValues = (scanner: Scanner): Values => ({
  reader: () => () => scanner.numberOf('a row'),
  leastBytes: () => 2,
  startRow() {
    if (!this.hasMore()) throw cutShort();
  },
  // A wrong count in the header shows as a row of the wrong length.
  endRow({ name }) {
    if (scanner.moreOnLine()) throw scanner.error(`has more numbers than the header gives a ${quoted(name)}`);
  },
  hasMore() {
    while (scanner.nextWord() && (!scanner.moreOnLine() || scanner.take('comment'))) scanner.skipLine();
    return !scanner.done;
  },
});

/** For files whose rows are wrapped or run together. */
export function freeFormValues(scanner: Scanner): Values {
  const rows = textValues(scanner);
  return { ...rows, reader: () => () => (rows.startRow(), scanner.number()), endRow() {} };
}

export function binaryValues(scanner: Scanner, little: boolean): Values {
  const { buffer, byteOffset, length } = scanner.bytes;
  const view = new DataView(buffer, byteOffset, length);
  function pass(size: number): number {
    if (scanner.at + size > length) throw cutShort();
    return (scanner.at += size) - size;
  }
  const readers: Record<ValueType, () => number> = {
    int8: () => view.getInt8(pass(1)),
    uint8: () => view.getUint8(pass(1)),
    int16: () => view.getInt16(pass(2), little),
    uint16: () => view.getUint16(pass(2), little),
    int32: () => view.getInt32(pass(4), little),
    uint32: () => view.getUint32(pass(4), little),
    int64: () => Number(view.getBigInt64(pass(8), little)),
    uint64: () => Number(view.getBigUint64(pass(8), little)),
    float32: () => view.getFloat32(pass(4), little),
    float64: () => view.getFloat64(pass(8), little),
  };
  return {
    reader: (type) => readers[type],
    leastBytes: sizeOf,
    startRow() {},
    endRow() {},
    hasMore: () => scanner.nextWord(),
  };
}
