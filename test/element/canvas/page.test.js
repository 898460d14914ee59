import { aTimeout, expect, oneEvent, waitUntil } from '@open-wc/testing';
import { act, drag, itInChromium, placeIn } from '../../support/input.js';
import { box, torus, tube } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { callsOf, create, differing, inside, MAGENTA, mount, onPage, picture, shown, urlOf } = v;
const PLAIN = { plane: 'z 50%', 'hatch-pattern': 'none' };
const until = (condition, message) => waitUntil(condition, message, { timeout: 40_000 });

/** Runs the action with a list that gains each WebGL context as it is made. */
function watchingContexts(action) {
  const contexts = [];
  const watching = (original) =>
    function (type, options) {
      const context = original.call(this, type, options);
      if (type === 'webgl2' && context) contexts.push(context);
      return context;
    };
  return v.patched(HTMLCanvasElement.prototype, 'getContext', watching, () => action(contexts));
}

describe('on a page', () => {
  it('has a size of its own, and follows resizes', async () => {
    const viewer = await mount(box(), PLAIN);
    viewer.style.width = viewer.style.height = '';
    expect(viewer.clientWidth).to.equal(document.body.clientWidth);
    expect(viewer.clientHeight).to.be.above(200);
    viewer.style.height = '120px';
    await until(() => inside(viewer, 'canvas').height === 120, 'not resized');
    expect(inside(viewer, 'canvas').width).to.equal(document.body.clientWidth);
    expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });

  it('is sharp at another device pixel ratio, with lines as wide in CSS pixels', async () => {
    const viewer = await mount(box(), PLAIN);
    const outline = shown(viewer).count(v.RED, 127);
    const size = { width: innerWidth, height: innerHeight };
    await act(['viewport', { ...size, deviceScaleFactor: 2 }]);
    try {
      const pixels = await picture(viewer);
      expect([pixels.width, pixels.height]).to.deep.equal([800, 600]);
      expect(pixels.count(v.RED, 127) / outline).to.be.closeTo(4, 0.6);
    } finally {
      await act(['viewport', { ...size, deviceScaleFactor: 1 }]);
    }
  });

  it('asks for no frames at rest or off screen, and catches up when it is seen', async () => {
    const viewer = await mount(box(), { ...PLAIN, controls: '' });
    // The page learns of its layout in a frame, which on a busy machine may come later than any fixed wait.
    const rest = async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      await aTimeout(300);
    };
    await rest();
    expect(await callsOf(window, 'requestAnimationFrame', () => aTimeout(400))).to.equal(0);
    viewer.style.marginTop = '3000px';
    await rest();
    const changed = () => ((viewer.plane = 'none'), aTimeout(300));
    expect(await callsOf(window, 'requestAnimationFrame', changed)).to.equal(0);
    viewer.scrollIntoView();
    await until(() => shown(viewer).count(MAGENTA) === 0, 'not redrawn');
  });

  it('starts at zero size, and survives being hidden, moved, and taken out for a while', async () => {
    const viewer = onPage(create({ ...PLAIN, src: urlOf(box()) }, `${v.KEYED} display: none`));
    const loads = v.record(viewer, 'load');
    await viewer.settled();
    viewer.style.display = '';
    await until(() => shown(viewer).count(MAGENTA) > 1000, 'not drawn');
    const reference = shown(viewer);
    const holder = onPage(document.createElement('div'));
    holder.append(viewer);
    expect(differing(await picture(viewer), reference, 0)).to.equal(0);
    viewer.remove();
    await aTimeout(50);
    holder.append(viewer);
    await until(() => shown(viewer).count(MAGENTA) > 1000, 'not drawn again');
    expect(loads).to.have.length(1);
  });

  for (const restored of [true, false]) {
    it(`comes back with the same picture from a lost context that is ${restored ? '' : 'never '}restored`, async () => {
      const viewer = await mount(tube(1, 2, 3), { 'display-mode': 'hidden-line' });
      const reference = shown(viewer);
      const canvas = inside(viewer, 'canvas');
      const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      extension.loseContext();
      await oneEvent(canvas, 'webglcontextlost');
      await aTimeout(0);
      if (restored) extension.restoreContext();
      // A draft comes first, and the exact dashes after a rest.
      await until(() => differing(shown(viewer), reference, 0) === 0, 'not redrawn as it was');
      expect(inside(viewer, 'canvas') === canvas).to.equal(restored);
    });
  }

  it('shows 36 viewers at once from one download and a few contexts, and each responds', () =>
    watchingContexts(async (contexts) => {
      const src = urlOf(tube(1, 2, 3));
      const style = `${v.KEYED} display: inline-block; width: 120px; height: 90px; vertical-align: top`;
      let viewers;
      const downloads = await callsOf(window, 'fetch', () => {
        viewers = Array.from({ length: 36 }, () => onPage(create({ ...PLAIN, src }, style)));
        return until(() => viewers.every((viewer) => shown(viewer).count(MAGENTA) > 300), 'not all drawn');
      });
      expect(downloads).to.equal(1);
      const before = shown(viewers[0]);
      await drag(placeIn(viewers[0]), 40, 0);
      expect(differing(await picture(viewers[0]), before)).to.be.above(300);
      for (const viewer of viewers) viewer.plane = 'none';
      await until(() => viewers.every((viewer) => shown(viewer).count(MAGENTA) === 0), 'not all redrawn');
      for (const viewer of viewers) expect(shown(viewer).of([0, 1.5, 1.5])[3]).to.equal(255);
      expect(contexts.length).to.be.at.most(8);
    }));

  it('gives contexts up on a small device when viewers that were hidden get their size', () =>
    watchingContexts(async (contexts) => {
      Object.defineProperty(navigator, 'deviceMemory', { value: 2, configurable: true });
      try {
        const style = `${v.KEYED} width: 1250px; height: 1100px; display: none`;
        const viewers = [0, 1, 2].map(() =>
          onPage(create({ ...PLAIN, src: urlOf(box()), loading: 'eager' }, style)),
        );
        const alive = () => contexts.filter((gl) => !gl.isContextLost()).length;
        await until(() => alive() === 3, 'no contexts');
        for (const viewer of viewers) {
          viewer.style.display = 'block';
          await viewer.settled();
        }
        expect(alive()).to.equal(2);
        for (const viewer of viewers) expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
      } finally {
        delete navigator.deviceMemory;
      }
    }));

  it('draws without multisampling where the GPU has no memory for it', async () => {
    const refusing = (original) =>
      function (target, samples, ...rest) {
        if (!samples) original.call(this, target, samples, ...rest);
      };
    const viewer = await v.patched(
      WebGL2RenderingContext.prototype,
      'renderbufferStorageMultisample',
      refusing,
      () => mount(box(), PLAIN),
    );
    expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });

  itInChromium('leaves nothing behind after 200 cycles of create, load and remove', async function () {
    this.timeout(200_000);
    const src = urlOf(torus(2, 1));
    const references = [];
    const cycles = async (count) => {
      for (let i = 0; i < count; i++) {
        const viewer = document.body.appendChild(
          create({ src, loading: 'eager', controls: '' }, 'width: 90px; height: 60px'),
        );
        // Some are drawn, some go as they load, and some before that.
        await (i % 10 === 0 ? viewer.settled() : oneEvent(viewer, i % 10 === 1 ? 'load' : 'progress'));
        viewer.remove();
        references.push(new WeakRef(viewer));
      }
      await aTimeout(500);
    };
    await watchingContexts(async (contexts) => {
      await cycles(50);
      expect(contexts.splice(0).filter((gl) => !gl.isContextLost())).to.be.empty;
    });
    const before = await act(['collectGarbage']);
    await cycles(150);
    const after = await act(['collectGarbage']);
    expect(after.workers).to.equal(0);
    expect(after.listeners).to.be.at.most(before.listeners);
    expect(after.heapBytes - before.heapBytes).to.be.below(1_000_000);
    expect(references.filter((reference) => reference.deref()).length).to.be.at.most(1);
  });

  it('comes to no harm when its script is loaded twice', async () => {
    const first = customElements.get('section-viewer');
    await import('../../../dist/section-viewer.js?again');
    expect(customElements.get('section-viewer')).to.equal(first);
    expect(shown(await mount(box(), PLAIN)).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });
});
