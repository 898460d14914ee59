/** Stands in for a GPU: it counts what is drawn, and its fences signal as if the vertices were done at a given speed. */

/** How many vertices each kind of draw has, from its arguments. */
const sumOf = (counts, from, length) => counts.subarray(from, from + length).reduce((a, b) => a + b, 0);
const DRAWS = {
  drawArrays: (_, first, count) => [count],
  drawElements: (_, count) => [count],
  drawArraysInstanced: (_, first, count, instances) => [count * instances],
  drawElementsInstanced: (_, count, type, offset, instances) => [count * instances],
};
const MULTI_DRAWS = {
  multiDrawArraysWEBGL: (_, firsts, at, counts, from, length) => [sumOf(counts, from, length), length],
  multiDrawElementsWEBGL: (_, counts, from, type, offsets, at, length) => [
    sumOf(counts, from, length),
    length,
  ],
};

/**
 * `gl` is a context, or the prototype of all. Call before it is given to a renderer. Without `draws`, nothing reaches
 * the real GPU. `speed` is in vertices a second.
 */
export function mockGpu(gl, { speed = Infinity, draws = false, now = () => performance.now() } = {}) {
  const gpu = { speed, draws, vertices: 0, calls: 0, ranges: 0, largest: 0, freeAt: 0 };
  const counting = (owner, name, sizeOf) => {
    const original = owner[name];
    return function (...values) {
      const [vertices, ranges = 1] = sizeOf(...values);
      gpu.vertices += vertices;
      gpu.calls++;
      gpu.ranges += ranges;
      gpu.largest = Math.max(gpu.largest, vertices);
      gpu.freeAt = Math.max(gpu.freeAt, now()) + (1000 * vertices) / gpu.speed;
      if (gpu.draws) original.apply(owner === gl ? this : owner, values);
    };
  };
  for (const [name, sizeOf] of Object.entries(DRAWS)) gl[name] = counting(gl, name, sizeOf);
  if (!draws) gl.clear = gl.blitFramebuffer = () => {};
  const { getExtension } = gl;
  gl.getExtension = function (name) {
    const extension = getExtension.call(this, name);
    if (name !== 'WEBGL_multi_draw' || !extension) return extension;
    return Object.fromEntries(
      Object.entries(MULTI_DRAWS).map(([key, sizeOf]) => [key, counting(extension, key, sizeOf)]),
    );
  };
  if (speed === Infinity && !draws) return gpu;
  gl.fenceSync = () => ({ due: gpu.freeAt });
  gl.getSyncParameter = ({ due }) => (now() < due ? gl.UNSIGNALED : gl.SIGNALED);
  gl.deleteSync = () => {};
  return gpu;
}
