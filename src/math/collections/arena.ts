/** Room for paths that all end their life together, so that a drag allocates no buffers. */
export class Arena {
  /** Write from `used` on, after `reserve`. */
  buffer = new Float64Array(0);
  used = 0;

  /** Paths that were handed out keep the old buffer alive. Doubling soon makes one buffer hold a whole cut. */
  reserve(count: number): Float64Array {
    if (this.used + count > this.buffer.length) {
      this.buffer = new Float64Array(Math.max(2 * this.buffer.length, 2 * count, 1024));
      this.used = 0;
    }
    return this.buffer;
  }

  take(count: number): Float64Array {
    const { buffer } = this.reserve(count);
    const path = new Float64Array(buffer, 8 * this.used, count);
    this.used += count;
    return path;
  }

  reset(): void {
    this.used = 0;
  }
}
