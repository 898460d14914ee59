/** Stands in for a GPU that takes no time, and counts what it is sent. Runs in the page. */

const sent = { bytes: 0, vertices: 0, calls: 0, draws: 0, frames: 0 };
let drewInFrame = false;

function count(vertices, draws = 1) {
  sent.vertices += vertices;
  sent.draws += draws;
  sent.calls++;
  drewInFrame = true;
}

function countMany(counts, offset, draws) {
  let vertices = 0;
  for (let i = 0; i < draws; i++) vertices += counts[offset + i];
  count(vertices, draws);
}

/** Call before any context is made. */
export function leaveOutDraws() {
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
  before('bufferData', (_, data, usage, ...range) => (sent.bytes += bytesOf(data, ...range)));
  before('bufferSubData', (_, at, ...data) => (sent.bytes += bytesOf(...data)));
  before('texImage2D', (...values) => (sent.bytes += bytesOf(values[8])));
  before('texSubImage2D', function (_, level, x, y, width, height, format, type, data) {
    sent.bytes += width * height * (format === this.RG_INTEGER ? 2 : 4) * (data?.BYTES_PER_ELEMENT ?? 1);
  });
  Object.assign(prototype, {
    clear() {},
    blitFramebuffer() {},
    drawArrays: (_, first, vertices) => count(vertices),
    drawElements: (_, vertices) => count(vertices),
    drawArraysInstanced: (_, first, vertices, instances) => count(vertices * instances),
    drawElementsInstanced: (_, vertices, type, offset, instances) => count(vertices * instances),
  });
  const { getExtension } = prototype;
  prototype.getExtension = function (name) {
    const extension = getExtension.call(this, name);
    if (name !== 'WEBGL_multi_draw' || !extension) return extension;
    return {
      multiDrawArraysWEBGL: (_, firsts, at, counts, offset, draws) => countMany(counts, offset, draws),
      multiDrawElementsWEBGL: (_, counts, offset, type, offsets, at, draws) =>
        countMany(counts, offset, draws),
    };
  };
}

let step = 0;

/** Calls `move(azimuth, percent)` in each animation frame. Gives what was sent for each frame that drew. */
export async function animate(frames, move) {
  for (const key in sent) sent[key] = 0;
  for (let frame = 0; frame <= frames; frame++, step++) {
    await new Promise(requestAnimationFrame);
    if (frame < frames) move(35 + 1.5 * step, 45 + ((0.173 * step) % 10));
    sent.frames += drewInFrame;
    drewInFrame = false;
  }
  return { ...sent };
}
