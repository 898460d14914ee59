/** Sees from outside how the element draws, as it has no API for that. */
const CLIP_DISTANCE0 = 0x3000;
const COMPLETION_STATUS = 0x91b1;

/** `seen` fills as the element draws, until `stop` is called. */
export function watchGl() {
  const seen = { frames: 0, samples: null, clipDistances: false, multiDraw: false, parallelCompile: false };
  const undo = [];

  function after(owner, name, look) {
    const original = owner[name];
    owner[name] = function (...values) {
      const result = original.apply(this, values);
      look(values, result);
      return result;
    };
    undo.unshift(() => (owner[name] = original));
  }

  const GL = globalThis.WebGL2RenderingContext?.prototype;
  if (GL) {
    // Each frame resolves its samples once.
    after(GL, 'blitFramebuffer', () => seen.frames++);
    after(GL, 'renderbufferStorageMultisample', ([, samples]) => (seen.samples = samples));
    after(GL, 'enable', ([capability]) => (seen.clipDistances ||= capability === CLIP_DISTANCE0));
    after(GL, 'getProgramParameter', ([, name]) => (seen.parallelCompile ||= name === COMPLETION_STATUS));
    after(GL, 'getExtension', ([name], extension) => {
      if (name === 'WEBGL_multi_draw' && extension)
        after(extension, 'multiDrawElementsWEBGL', () => (seen.multiDraw = true));
    });
  }
  return { seen, stop: () => undo.forEach((action) => action()) };
}
