/**
 * Reused memory for arrays that do not outlive a piece of work. New memory costs a page fault for every 4 kB, which
 * is more than most loops spend on filling it.
 */

interface ArrayType<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/** Only what is used of it takes up memory. */
const BLOCK_BYTES = 2 ** 24;

/** Null outside `withScratch`. */
let block: ArrayBuffer | null = null;
let idleBlock: WeakRef<ArrayBuffer> | undefined;
let used = 0;

/** The arrays that `scratch` gives during `work` are valid until it ends. Calls may nest. */
export function withScratch<Result>(work: () => Result): Result {
  const outer = block;
  const start = used;
  block ??= idleBlock?.deref() ?? null;
  if (!block) idleBlock = new WeakRef((block = new ArrayBuffer(BLOCK_BYTES)));
  try {
    return work();
  } finally {
    block = outer;
    used = start;
  }
}

/** An array of zeros. It is an ordinary one outside `withScratch`, and where there is no room. */
export function scratch<T extends { fill(value: number): T }>(Type: ArrayType<T>, length: number): T {
  const start = used;
  const end = start + 8 * Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8);
  if (!block || end > BLOCK_BYTES) return new Type(length);
  used = end;
  return new Type(block, start, length).fill(0);
}

/** The array, or a copy if it would not outlive `withScratch`. */
export const lasting = <T extends { buffer: ArrayBufferLike; slice(): T }>(array: T): T =>
  array.buffer === block ? array.slice() : array;
