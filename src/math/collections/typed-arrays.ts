import type { Steps } from '../steps.js';

export type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint8Array;

export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

export const emptyLike = <T extends NumberArray>(array: T, size: number): T =>
  new (array.constructor as new (size: number) => T)(size);

/** A new array of the listed rows, each `width` long. A negative row gives zeros. */
export function takeRows<T extends NumberArray>(array: T, width: number, rows: ArrayLike<number>): T {
  const taken = emptyLike(array, rows.length * width);
  for (let i = 0, at = 0; i < rows.length; i++) {
    if (rows[i] < 0) at += width;
    else for (let from = rows[i] * width, end = from + width; from < end; from++) taken[at++] = array[from];
  }
  return taken;
}

/** Sorts the numbers below `keys.length` by key: group `g` is `members[starts[g]]` up to `members[starts[g + 1]]`. */
export function groupBy(
  keys: ArrayLike<number>,
  count: number,
  members = new Uint32Array(keys.length),
): { starts: Uint32Array; members: Uint32Array } {
  const starts = new Uint32Array(count + 2);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 2]++;
  for (let group = 2; group < starts.length; group++) starts[group] += starts[group - 1];
  for (let i = 0; i < keys.length; i++) members[starts[keys[i] + 1]++] = i;
  return { starts: starts.subarray(0, count + 1), members };
}

/** Copies 8 MB a step. The two may be any typed arrays of one kind. */
export function* copyInto(target: Uint8Array, source: Uint8Array): Steps {
  const step = 2 ** 23 / source.BYTES_PER_ELEMENT;
  for (let at = 0; at < source.length; at += step) {
    target.set(source.subarray(at, at + step), at);
    yield;
  }
}
