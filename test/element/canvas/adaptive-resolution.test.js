/** The clock, the display and the GPU are simulated, so that no result depends on this machine's speed. */
import { expect, nextFrame, waitUntil } from '@open-wc/testing';
import { AdaptiveResolution } from '../../../src/element/canvas/adaptive-resolution.ts';
import { GpuQueue } from '../../../src/render/gl/gpu-queue.ts';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

/** Each stretch is `{ ms, cpuMs, gpuMs, lateFrames }`, where `gpuMs` is at full resolution. Gives each one's scales. */
async function drag(hertz, ...stretches) {
  const period = 1000 / hertz;
  const timers = new Map();
  let [now, gpuFreeAt, ids] = [0, 0, 0];
  const idleUntil = (end) => {
    for (;;) {
      const [next] = [...timers].sort((a, b) => a[1].at - b[1].at);
      if (!next || next[1].at > end) return void (now = end);
      timers.delete(next[0]);
      now = Math.max(now, next[1].at);
      next[1].action();
    }
  };
  const run = () => {
    const resolution = new AdaptiveResolution(
      () => true,
      () => {},
    );
    const gl = {
      UNSIGNALED: 1,
      getSyncParameter: ({ at }) => (now < at ? 1 : 2),
      deleteSync() {},
      flush() {},
    };
    const queue = new GpuQueue(gl);
    return stretches.map(({ ms, cpuMs = 2, gpuMs = 2, lateFrames = 0 }) => {
      gl.fenceSync = () => ({ at: gpuFreeAt + lateFrames * period });
      const scales = [];
      for (const end = now + ms; now < end; idleUntil(period * (Math.floor(now / period + 1e-9) + 1))) {
        resolution.dragged();
        if (queue.isBehind) continue;
        scales.push(resolution.scale);
        now += cpuMs;
        gpuFreeAt = Math.max(gpuFreeAt, now) + gpuMs * resolution.scale ** 2;
        queue.submit(1000);
        resolution.drawn(queue, false);
      }
      return scales;
    });
  };
  const setTimer = (action, ms) => (timers.set(++ids, { at: now + ms, action }), ids);
  const saved = [performance.now, setTimeout, clearTimeout];
  [performance.now, window.setTimeout, window.clearTimeout] = [
    () => now,
    setTimer,
    (id) => timers.delete(id),
  ];
  try {
    return run();
  } finally {
    [performance.now, window.setTimeout, window.clearTimeout] = saved;
  }
}

describe('the resolution in a drag', () => {
  for (const hertz of [30, 60, 144]) {
    it(`loses no frame and no pixel to a fence that signals three frames late, at ${hertz} Hz`, async () => {
      const [scales] = await drag(hertz, { ms: 3000, lateFrames: 3 });
      expect(scales.length).to.be.closeTo(3 * hertz, 1);
      expect(Math.min(...scales)).to.equal(1);
    });

    it(`stays full where the page's thread is the limit, at ${hertz} Hz`, async () => {
      const [scales] = await drag(hertz, { ms: 3000, cpuMs: 70, lateFrames: 2 });
      expect(Math.min(...scales)).to.equal(1);
    });

    it(`drops where the GPU is the limit, and comes back when it no longer is, at ${hertz} Hz`, async () => {
      const [slow, quick] = await drag(hertz, { ms: 3000, gpuMs: 120 }, { ms: 6000, lateFrames: 2 });
      expect(slow.at(-1)).to.be.within(0.35, 0.7);
      expect(quick.at(-1)).to.equal(1);
    });
  }

  it('is lowered on the canvas for a pointer only, and is full again at rest', async () => {
    // No share of this width is a whole number of pixels.
    const viewer = await v.mount(box(), {}, 'width: 333px');
    const view = v.inside(viewer, '.view');
    const fire = (type, clientX) => view.dispatchEvent(new PointerEvent(type, { isPrimary: true, clientX }));
    const width = () => v.inside(viewer, 'canvas').width;
    let freeAt = 0;
    const due = new WeakMap();
    const slowGpu = () =>
      function (fence) {
        if (!due.has(fence)) due.set(fence, (freeAt = Math.max(freeAt, performance.now()) + 200));
        return performance.now() < due.get(fence) ? this.UNSIGNALED : this.SIGNALED;
      };
    await v.patched(WebGL2RenderingContext.prototype, 'getSyncParameter', slowGpu, async () => {
      for (let percent = 40; percent < 50; percent++, await nextFrame()) viewer.plane = `z ${percent}%`;
      expect(width()).to.equal(333);
      fire('pointerdown', 0);
      const compiled = await v.callsOf(WebGL2RenderingContext.prototype, 'createProgram', async () => {
        for (let x = 10; x < 600 && width() === 333; x++, await nextFrame()) fire('pointermove', x);
      });
      expect(width()).to.be.below(333);
      expect(compiled).to.equal(0);
      fire('pointerup', 0);
    });
    await waitUntil(() => width() === 333, 'still coarse', { timeout: 10_000 });
  });
});
