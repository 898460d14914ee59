/** Reads the rows of one element into columns. */
import { GrowableArray } from '../../math/collections/growable.js';
import { packed } from '../shared/materials.js';
import { counted, malformed } from '../shared/problems.js';
import type { Element } from './header.js';
import type { Values } from './values.js';

export interface Table {
  positions?: Float32Array | Float64Array;
  normals?: Float32Array;
  /** 0xRRGGBB for each row. */
  rgbs?: Uint32Array;
  /** All rows' vertex lists, where -1 ends a strip, and the end of each row's list. */
  vertices: GrowableArray<Int32Array>;
  ends: GrowableArray<Uint32Array>;
}

const VERTEX_LIST = /^vertex_ind(ex|ices|exes)$/;
const COLOR_NAMES = [
  ['red', 'green', 'blue'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
  ['r', 'g', 'b'],
];

/** `afterRow` is for progress. */
export function readElement(
  element: Element,
  values: Values,
  vertexCount: number,
  afterRow: () => void,
): Table {
  const { name, count, properties } = element;
  const table: Table = { vertices: new GrowableArray(Int32Array), ends: new GrowableArray(Uint32Array) };
  const targets = properties.map((): Float32Array | Float64Array | null => null);
  const offsets = properties.map(() => 0);
  const find = (names: string[]): number[] | undefined => {
    const found = names.map((wanted) => properties.findIndex((p) => p.name === wanted && !p.lengthType));
    return found.includes(-1) ? undefined : found;
  };
  function collect<T extends Float32Array | Float64Array>(
    found: number[],
    kind: new (length: number) => T,
  ): T {
    const target = new kind(3 * count);
    found.forEach((property, k) => ([targets[property], offsets[property]] = [target, k]));
    return target;
  }

  if (name === 'vertex') {
    const [xyz, normal] = [find(['x', 'y', 'z']), find(['nx', 'ny', 'nz'])];
    if (!xyz) throw malformed('its vertices lack x, y or z');
    const isSingle = xyz.every((i) => properties[i].type === 'float32' && values.leastBytes('float32') === 4);
    table.positions = isSingle ? collect(xyz, Float32Array) : collect(xyz, Float64Array);
    table.normals = normal && collect(normal, Float32Array);
  }
  const rgb = COLOR_NAMES.map(find).find(Boolean);
  const channels = rgb && collect(rgb, Float32Array);
  const hasFaces = name === 'face' || name === 'tristrips';
  const list = hasFaces ? properties.findIndex((p) => p.lengthType && VERTEX_LIST.test(p.name)) : -1;
  if (hasFaces && count && list < 0) throw malformed('its faces have no “vertex_indices”');
  const lowest = name === 'tristrips' ? -1 : 0;

  const readers = properties.map(({ type }) => values.reader(type));
  const lengthReaders = properties.map(({ lengthType }) => lengthType && values.reader(lengthType));
  for (let row = 0; row < count && properties.length; row++) {
    values.startRow();
    for (let i = 0; i < readers.length; i++) {
      const read = readers[i];
      const readLength = lengthReaders[i];
      if (!readLength) {
        const value = read();
        const target = targets[i];
        if (target) target[3 * row + offsets[i]] = value;
        continue;
      }
      const length = readLength();
      if (!(length >= 0 && Number.isInteger(length)))
        throw malformed(`${name} ${row} has a list of length ${length}`);
      for (let k = 0; k < length; k++) {
        const index = read();
        if (i !== list) continue;
        if (!(index >= lowest && index < vertexCount && Number.isInteger(index))) {
          const vertices = counted(vertexCount, 'vertex', 'vertices');
          throw malformed(`face ${row} has the index ${index}, which is out of range for ${vertices}`);
        }
        table.vertices.push(index);
      }
      if (i === list) table.ends.push(table.vertices.length);
    }
    values.endRow(element);
    afterRow();
  }

  if (rgb && channels) {
    const isFraction = properties[rgb[0]].type.startsWith('float') && !channels.some((value) => value > 2);
    const full = isFraction ? 1 : channels.some((value) => value > 255) ? 65535 : 255;
    table.rgbs = new Uint32Array(count).map((_, i) =>
      packed(channels[3 * i], channels[3 * i + 1], channels[3 * i + 2], full),
    );
  }
  return table;
}
