/** Leaves the drawing out, and counts what the GPU is sent. Runs in the page. */
import { mockGpu } from '../test/support/mock-gpu.js';

let gpu;
let bytes = 0;

/** Call before any context is made. The GPU takes no time, or does `speed` vertices a second. */
export function leaveOutDraws(speed) {
  const prototype = WebGL2RenderingContext.prototype;
  const before = (name, note) => {
    const original = prototype[name];
    prototype[name] = function (...values) {
      note.apply(this, values);
      return original.apply(this, values);
    };
  };
  const bytesOf = (data, offset = 0, length = 0) =>
    length
      ? length * data.BYTES_PER_ELEMENT
      : (data?.byteLength ?? 0) - offset * (data?.BYTES_PER_ELEMENT ?? 0);
  before('bufferData', (_, data, usage, ...range) => (bytes += bytesOf(data, ...range)));
  before('bufferSubData', (_, at, ...data) => (bytes += bytesOf(...data)));
  before('texImage2D', (...values) => (bytes += bytesOf(values[8])));
  before('texSubImage2D', function (_, level, x, y, width, height, format, type, data) {
    bytes += width * height * (format === this.RG_INTEGER ? 2 : 4) * (data?.BYTES_PER_ELEMENT ?? 1);
  });
  gpu = mockGpu(prototype, { speed: speed ?? Infinity });
}

/** How long the GPU will take over what it has been sent. */
export const lag = () => Math.max(gpu.freeAt - performance.now(), 0);

let step = 0;

/** Calls `move(azimuth, percent)` in each animation frame. Gives what was sent in all, and the frames that drew. */
export async function animate(count, move) {
  gpu.vertices = gpu.calls = gpu.ranges = bytes = 0;
  const sizes = [];
  let before = 0;
  const started = performance.now();
  for (let frame = 0; frame <= count; frame++, step++) {
    await new Promise(requestAnimationFrame);
    if (frame < count) move(35 + 1.5 * step, 45 + ((0.173 * step) % 10));
    if (gpu.vertices > before) sizes.push(gpu.vertices - before);
    before = gpu.vertices;
  }
  const { vertices, calls, ranges: draws } = gpu;
  const elapsed = performance.now() - started + lag();
  return { bytes, vertices, calls, draws, frames: sizes.length, largest: Math.max(...sizes), elapsed };
}
