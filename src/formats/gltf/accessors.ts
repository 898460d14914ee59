/** Accessors as packed arrays: strides removed, sparse values put in, normalised integers scaled. */
import type { GLTF, GLTFAccessor } from '@loaders.gl/gltf';
import { malformed } from '../shared/problems.js';
import type { Buffers } from './buffers.js';
import { isObject, itemAt, textOf, wholeNumber } from './json.js';

/** `width` numbers for each of `count` elements. The array may be shared, so it is never changed. */
export interface Attribute {
  values: Float32Array;
  count: number;
  width: number;
}

interface Component {
  new (buffer: ArrayBuffer, offset: number, length: number): ArrayLike<number>;
  BYTES_PER_ELEMENT: number;
}

/** The array type, and the value that stands for 1 when normalised. */
const COMPONENTS = new Map<unknown, [Component, number]>([
  [5120, [Int8Array, 127]],
  [5121, [Uint8Array, 255]],
  [5122, [Int16Array, 32767]],
  [5123, [Uint16Array, 65535]],
  [5124, [Int32Array, 2 ** 31 - 1]],
  [5125, [Uint32Array, 2 ** 32 - 1]],
  [5126, [Float32Array, 1]],
]);
const WIDTHS = new Map(Object.entries({ SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }));

interface AccessorLayout {
  bufferView?: number;
  byteOffset?: number;
  componentType: number;
}

/** From `start` to `end` in bytes, with `step` components from one element to the next. */
interface Place {
  Type: Component;
  start: number;
  end: number;
  step: number;
}

/** Checks against the JSON alone that `count` elements fit their buffer view. */
function locate(json: GLTF, layout: AccessorLayout, count: number, width: number, what: string): Place {
  const [Type] = COMPONENTS.get(layout.componentType) ?? [];
  if (!Type) throw malformed(`${what} has the unknown component type ${textOf(layout.componentType)}`);
  const view = itemAt(json.bufferViews, layout.bufferView, 'buffer view');
  const size = Type.BYTES_PER_ELEMENT;
  const stride = wholeNumber(view.byteStride || width * size, `the stride of ${what}`);
  if (stride < width * size || stride % size) throw malformed(`the stride of ${what} does not fit its type`);
  const start = wholeNumber(layout.byteOffset ?? 0, `the offset of ${what}`);
  const end = count ? start + (count - 1) * stride + width * size : start;
  if (end > wholeNumber(view.byteLength, `the length of buffer view ${layout.bufferView}`)) {
    throw malformed(`${what} counts ${count} elements, more than its buffer view holds`);
  }
  return { Type, start, end, step: stride / size };
}

function describe(json: GLTF, index: unknown): { accessor: GLTFAccessor; count: number; width: number } {
  const accessor = itemAt(json.accessors, index, 'accessor');
  const count = wholeNumber(accessor.count, `the count of accessor ${index}`);
  const width = WIDTHS.get(accessor.type);
  if (!width) throw malformed(`accessor ${index} has the unknown type ${textOf(accessor.type)}`);
  if (accessor.bufferView !== undefined) locate(json, accessor, count, width, `accessor ${index}`);
  return { accessor, count, width };
}

export const countOf = (json: GLTF, index: unknown): number => describe(json, index).count;

type Packed = Float32Array | Uint32Array;
type PackedType = Float32ArrayConstructor | Uint32ArrayConstructor;

function gather(
  buffers: Buffers,
  layout: AccessorLayout,
  count: number,
  width: number,
  Out: PackedType,
  what: string,
): Packed {
  const { Type, start, end, step } = locate(buffers.json, layout, count, width, what);
  const view = buffers.view(layout.bufferView);
  if (end > view.length) throw malformed(`${what} counts ${count} elements, more than its buffer view holds`);
  buffers.reserve(count * width * 4);
  const size = Type.BYTES_PER_ELEMENT;
  const bytes = (view.byteOffset + start) % size ? view.slice(start, end) : view.subarray(start, end);
  const stored = new Type(bytes.buffer, bytes.byteOffset, bytes.length / size);
  if (step === width) return new Out(stored);
  const values = new Out(count * width);
  for (let i = 0, to = 0; i < count; i++) {
    for (let k = 0; k < width; k++) values[to++] = stored[i * step + k];
  }
  return values;
}

function readValues(buffers: Buffers, index: unknown, Out: PackedType): Packed {
  const { accessor, count, width } = describe(buffers.json, index);
  const what = `accessor ${index}`;
  const zeros = accessor.bufferView === undefined;
  if (zeros) buffers.reserve(count * width * 4);
  const values = zeros ? new Out(count * width) : gather(buffers, accessor, count, width, Out, what);
  const { sparse, componentType } = accessor;
  if (!sparse) return values;
  if (!isObject(sparse.indices) || !isObject(sparse.values)) throw malformed(`sparse ${what} is incomplete`);
  const changed = wholeNumber(sparse.count, `the sparse count of ${what}`);
  const places = gather(buffers, sparse.indices, changed, 1, Uint32Array, what);
  const changes = gather(buffers, { ...sparse.values, componentType }, changed, width, Out, what);
  for (let i = 0; i < changed; i++) {
    if (places[i] >= count) throw malformed(`sparse ${what} has an index out of range`);
    for (let k = 0; k < width; k++) values[places[i] * width + k] = changes[i * width + k];
  }
  return values;
}

/** Scales `values` in place. Colours are normalised even where an exporter forgot to say so. */
export function normalize(values: Float32Array, accessor: GLTFAccessor, always: boolean): void {
  const [, one = 1] = COMPONENTS.get(accessor.componentType) ?? [];
  if (one === 1 || !(accessor.normalized || always)) return;
  for (let i = 0; i < values.length; i++) values[i] = Math.max(values[i] / one, -1);
}

export function readAttribute(buffers: Buffers, index: unknown, isColor = false): Attribute {
  const { accessor, count, width } = describe(buffers.json, index);
  const values = readValues(buffers, index, Float32Array) as Float32Array;
  normalize(values, accessor, isColor);
  return { values, count, width };
}

export const readIndices = (buffers: Buffers, index: unknown): Uint32Array =>
  readValues(buffers, index, Uint32Array) as Uint32Array;
