import { aTimeout, expect, oneEvent, waitUntil } from '@open-wc/testing';
import { tube } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { differing, inside, MAGENTA, mount, patched, shown } = v;
const until = (condition, message) => waitUntil(condition, message, { timeout: 20_000 });
const lose = (gl) => gl.getExtension('WEBGL_lose_context')?.loseContext();

const refusingContexts = (action) =>
  patched(
    HTMLCanvasElement.prototype,
    'getContext',
    (original) =>
      function (type, options) {
        return type === 'webgl2' ? null : original.call(this, type, options);
      },
    action,
  );

/** Loses any context that draws into a buffer wider than this. */
const losingBeyond = (width, action) =>
  patched(
    WebGL2RenderingContext.prototype,
    'viewport',
    (original) =>
      function (...values) {
        if (this.drawingBufferWidth > width) lose(this);
        return original.apply(this, values);
      },
    action,
  );

describe('a lost context that cannot be remade', () => {
  it('comes back after some seconds, without an error', async () => {
    const viewer = await mount(tube(1, 2, 3));
    const [errors, reference] = [v.record(viewer, 'error'), shown(viewer)];
    lose(inside(viewer, 'canvas').getContext('webgl2'));
    await refusingContexts(() => aTimeout(2000));
    await until(() => shown(viewer).count(MAGENTA) > 0, 'not redrawn');
    expect(differing(shown(viewer), reference, 0)).to.equal(0);
    expect(errors).to.be.empty;
  });

  it('is reported in the end, keeps its model, and still comes back', async () => {
    const viewer = await mount(tube(1, 2, 3));
    const errors = v.record(viewer, 'error');
    const canvas = inside(viewer, 'canvas');
    lose(canvas.getContext('webgl2'));
    await oneEvent(canvas, 'webglcontextlost');
    const error = await refusingContexts(() => viewer.settled().catch((failure) => failure));
    expect(errors).to.deep.equal([{ code: 'webgl', message: error.message }]);
    expect(error.message).to.contain('lost');
    expect(viewer.model).to.not.be.null;
    await until(
      () => shown(viewer).count(MAGENTA) > 0 && inside(viewer, '[part=error]').hidden,
      'not redrawn',
    );
  });
});

describe('a large picture', () => {
  const decode = async (blob) => v.pixelsOf(await createImageBitmap(await blob));

  for (const attributes of [{ 'display-mode': 'hidden-line' }, { 'cap-method': 'stencil' }]) {
    it(`is the same in small tiles as in one piece, with ${Object.values(attributes)}`, async () => {
      const viewer = await mount(tube(1, 2, 3), attributes);
      const whole = await decode(viewer.toBlob({ width: 1600 }));
      const tiled = await losingBeyond(1024, () => decode(viewer.toBlob({ width: 1600 })));
      expect(whole.count(MAGENTA)).to.be.above(10_000);
      expect(differing(tiled, whole, 80)).to.be.below(200);
    });
  }

  it('is refused with a code where every try loses the context, and the viewer goes on', async () => {
    const viewer = await mount(tube(1, 2, 3));
    const error = await losingBeyond(400, () => viewer.toBlob({ width: 3000 }).catch((failure) => failure));
    expect(error.code).to.equal('webgl');
    expect((await v.picture(viewer)).count(MAGENTA)).to.be.above(100);
  });
});
