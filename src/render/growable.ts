type Numbers = Float32Array | Float64Array | Uint32Array | Uint8Array;

/** The array itself if it is long enough, else a longer copy. Buffers kept this way stop allocating in a drag. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(
    Math.max(length, Math.ceil(array.length * 1.5)),
  );
  longer.set(array);
  return longer;
}
