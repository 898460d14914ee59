/** Typed arrays whose final length is not known in advance. */
import { emptyLike, type NumberArray } from './typed-arrays.js';

/** The array itself if it is long enough, else a longer copy. Buffers kept this way stop allocating in a drag. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = emptyLike(array, Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

/** A typed array that keeps its own count, and grows by `withRoom`. */
export class GrowableArray<T extends NumberArray> {
  length = 0;
  /** Longer than `length`, and replaced when it grows. */
  values: T;

  constructor(kind: new (length: number) => T) {
    this.values = new kind(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  /** Lengthens the list, so that an optional attribute need be stored only from its first use. */
  padTo(length: number, value: number): void {
    if (length <= this.length) return;
    this.values = withRoom(this.values, length);
    this.values.fill(value, this.length, length);
    this.length = length;
  }

  /** Shares the list's memory. */
  view(): T {
    return this.values.subarray(0, this.length) as T;
  }
}
