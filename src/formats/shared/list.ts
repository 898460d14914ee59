type Numbers = Float64Array | Float32Array | Uint32Array | Int32Array;

/** A typed array that grows, for formats that do not state their counts. */
export class List<T extends Numbers> {
  length = 0;
  /** Longer than `length`, and replaced when it grows. */
  values: T;

  constructor(private readonly kind: new (length: number) => T) {
    this.values = new kind(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(this.length + 1);
    this.values[this.length++] = value;
  }

  /** Lengthens the list, so that an optional attribute need be stored only from its first use. */
  padTo(length: number, value: number): void {
    if (length <= this.length) return;
    if (length > this.values.length) this.reserve(length);
    this.values.fill(value, this.length, length);
    this.length = length;
  }

  /** Shares the list's memory. */
  view(): T {
    return this.values.subarray(0, this.length) as T;
  }

  private reserve(length: number): void {
    const values = new this.kind(Math.max(length, 2 * this.values.length));
    values.set(this.values);
    this.values = values;
  }
}
