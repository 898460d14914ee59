/** Drivers that refuse things, mocked on the context's prototype. */
import { expect } from '@open-wc/testing';
import { documentOf } from '../formats/gltf/document.js';
import { glbOf } from '../support/glb.js';
import { box, sphere, torus, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { differing, MAGENTA, mount, patched, picture, shown } = v;
const GL = WebGL2RenderingContext.prototype;
const LIT = { 'shadow-intensity': '1', 'occlusion-intensity': '1' };
const failureOf = (promise) => promise.then(() => null).catch((error) => error);

/** Refuses the calls that `when` picks: by skipping them, by raising an error, or both. */
function refusing(name, when, action, { skips = true, error = GL.OUT_OF_MEMORY } = {}) {
  const raised = new Set();
  const call = (original) =>
    function (...values) {
      const refused = when(...values);
      if (refused && error) raised.add(this);
      if (!refused || !skips) original.apply(this, values);
    };
  const getError = (original) =>
    function () {
      return raised.delete(this) ? error : original.call(this);
    };
  return patched(GL, 'getError', getError, () => patched(GL, name, call, action));
}

function breakingShaders(pattern, action) {
  const spoil = (original) =>
    function (shader, source) {
      original.call(this, shader, pattern.test(source) ? `${source}\n#error` : source);
    };
  return patched(GL, 'shaderSource', spoil, action);
}

/** A new viewer, and so a new context, with what it has raised. */
function watched(items, attributes) {
  const viewer = v.onPage(v.create({ src: v.urlOf(...[items].flat()), ...attributes }, v.KEYED));
  return { viewer, errors: v.record(viewer, 'error'), warnings: v.record(viewer, 'warning') };
}

async function drawn(items, attributes) {
  const { viewer, errors, warnings } = watched(items, attributes);
  const pixels = await picture(viewer);
  viewer.remove();
  expect(errors).to.be.empty;
  return { pixels, warnings: warnings.map(({ message }) => message) };
}

async function expectLimit({ viewer, errors }, refuse, change = () => {}) {
  const failure = await refuse(() => (change(), failureOf(viewer.settled())));
  expect(failure?.code).to.equal('limit');
  expect(errors.map(({ code }) => code)).to.eql(['limit']);
  expect(v.inside(viewer, '[part=error]').textContent).to.contain('memory');
  await viewer.load(glbOf(box()));
  expect((await picture(viewer, { plane: 'z 0' })).of([0, 0, 0])[3]).to.equal(255);
  expect(errors).to.have.length(1);
}

describe('memory that the GPU refuses', () => {
  const isLarge = (target, size) => size > 10_000;
  const WAYS = {
    'skipped, with OUT_OF_MEMORY': {},
    'only flagged': { skips: false },
    'only skipped': { error: 0 },
  };
  for (const [way, options] of Object.entries(WAYS)) {
    it(`is a limit error for a buffer that is ${way}, and frees the context`, async () => {
      const watch = watched(box());
      await watch.viewer.settled();
      const gl = v.inside(watch.viewer, 'canvas').getContext('webgl2');
      const refuse = (action) => refusing('bufferData', isLarge, action, options);
      await expectLimit(watch, refuse, () => (watch.viewer.src = v.urlOf(torus(2, 1))));
      expect(gl.isContextLost()).to.be.true;
    });
  }

  it('is a limit error for a first model of which nothing fits', () =>
    expectLimit(watched(box()), (action) => refusing('bufferData', () => true, action)));

  it('is a limit error for edges that come later', async () => {
    const watch = watched(torus(2, 1), { 'display-mode': 'shaded' });
    await watch.viewer.settled();
    const refuse = (action) => refusing('texStorage2D', () => true, action);
    await expectLimit(watch, refuse, () => (watch.viewer.displayMode = 'shaded-edges'));
  });

  const texturedUrl = (width) => {
    const canvas = Object.assign(document.createElement('canvas'), { width, height: 2 });
    Object.assign(canvas.getContext('2d'), { fillStyle: '#f00' }).fillRect(0, 0, width, 2);
    const file = documentOf((d) => {
      const attributes = { TEXCOORD_0: d.accessor([0, 0, 1, 0, 0, 1], 2) };
      d.node({ mesh: d.mesh({ attributes, material: d.textured({ uri: canvas.toDataURL() }) }) });
    });
    return URL.createObjectURL(new Blob([file.glb()]));
  };

  it('is a limit error for a texture', () =>
    expectLimit(watched([], { src: texturedUrl(2) }), (action) =>
      refusing('texImage2D', (...values) => values.length === 6, action),
    ));

  it('is not asked for a texture wider than the GPU allows', async () => {
    const small = (original) =>
      function (name) {
        return name === GL.MAX_TEXTURE_SIZE ? 2048 : original.call(this, name);
      };
    const tooWide = (...values) => values[5]?.width > 2048;
    const attributes = { src: texturedUrl(3000), plane: 'none', ...v.FRONT };
    const { pixels } = await patched(GL, 'getParameter', small, () =>
      refusing('texImage2D', tooWide, () => drawn([], attributes), { error: GL.INVALID_VALUE }),
    );
    expect(pixels.count([200, 0, 0, 255], 70)).to.be.above(1000);
  });

  it('is a limit error for a picture that fits not even without samples', () =>
    expectLimit(watched(box()), (action) => refusing('renderbufferStorageMultisample', () => true, action)));

  it('makes an export take smaller tiles', async () => {
    const viewer = await mount(tube(1, 2, 3));
    const isWide = (target, samples, format, width) => width > 1024;
    const blob = await refusing('renderbufferStorageMultisample', isWide, () =>
      viewer.toBlob({ width: 1200 }),
    );
    const exported = v.pixelsOf(await createImageBitmap(blob));
    expect(exported.count(MAGENTA) / shown(viewer).count(MAGENTA)).to.be.within(8, 14);
  });

  it('is not inferred from an older error of another kind', async () => {
    const { viewer, errors } = watched(box());
    await viewer.settled();
    v.inside(viewer, 'canvas').getContext('webgl2').enable(0);
    await viewer.load(glbOf(tube(1, 2, 3)));
    expect((await picture(viewer)).count(MAGENTA)).to.be.above(1000);
    expect(errors).to.be.empty;
  });

  it('is not asked about in an orbit or a drag, and no mode leaves an error', async () => {
    const viewer = await mount(torus(2, 1), { plane: 'z 0' });
    const asked = await v.callsOf(GL, 'getError', async () => {
      for (let step = 1; step < 6; step++)
        await picture(viewer, { plane: `z ${step / 10}`, 'camera-orbit': `${9 * step}deg 70deg auto` });
    });
    expect(asked).to.equal(0);
    for (const attributes of [{ 'display-mode': 'hidden-line' }, { 'cap-method': 'stencil' }, LIT]) {
      await picture(viewer, attributes);
      expect(v.inside(viewer, 'canvas').getContext('webgl2').getError()).to.equal(0);
    }
  });
});

describe('an optional way that the driver refuses', () => {
  const TUBE = tube(1, 2, 3);
  let plainPicture;
  const plain = () => (plainPicture ??= drawn(TUBE));

  for (const attributes of [{ plane: 'z 0; x 1' }, { 'cap-method': 'stencil', 'shadow-intensity': '1' }]) {
    it(`is discard for clip distances, with ${Object.keys(attributes)}`, async () => {
      const wanted = await v.withoutExtensions(() => drawn(TUBE, attributes));
      const result = await breakingShaders(/#define CLIP_DISTANCES/, () => drawn(TUBE, attributes));
      expect(wanted.pixels.count(v.RED)).to.be.above(100);
      expect(differing(result.pixels, wanted.pixels)).to.equal(0);
      expect(result.warnings).to.be.empty;
    });
  }

  it('is single draws for a multi-draw', async () => {
    const drawnWith = (extensionOf) => {
      const offering = (original) =>
        function (name) {
          return name === 'WEBGL_multi_draw' ? extensionOf(this) : original.call(this, name);
        };
      return patched(GL, 'getExtension', offering, () => drawn(sphere(1, 100)));
    };
    const wanted = await drawnWith(() => null);
    const got = await drawnWith((gl) => ({
      multiDrawArraysWEBGL: () => gl.enable(0),
      multiDrawElementsWEBGL: () => gl.enable(0),
    }));
    expect(differing(got.pixels, wanted.pixels)).to.equal(0);
    expect(got.warnings).to.be.empty;
  });

  it('is a wait for a program that is never said to be compiled', async () => {
    const offered = (original) =>
      function (name) {
        return name === 'KHR_parallel_shader_compile' ? {} : original.call(this, name);
      };
    let skipped = 0;
    const never = (original) =>
      function (program, name) {
        return name === 0x91b1 ? ((skipped += 500), false) : original.call(this, program, name);
      };
    const hurried = (original) => () => original.call(performance) + skipped;
    const { pixels } = await patched(performance, 'now', hurried, () =>
      patched(GL, 'getExtension', offered, () =>
        patched(GL, 'getProgramParameter', never, () => drawn(TUBE)),
      ),
    );
    expect(skipped).to.be.above(0);
    expect(pixels.count(MAGENTA)).to.be.above(1000);
  });

  for (const options of [{}, { error: 0 }]) {
    it(`is a picture without samples, and a warning, where the refusal is ${options.error === 0 ? 'silent' : 'flagged'}`, async () => {
      const wanted = await plain();
      const sampled = (target, samples) => samples > 0;
      const got = await refusing('renderbufferStorageMultisample', sampled, () => drawn(TUBE), options);
      expect(got.pixels.count(MAGENTA) / wanted.pixels.count(MAGENTA)).to.be.within(0.9, 1.15);
      expect(got.warnings).to.have.length(1);
      expect(got.warnings[0]).to.contain('not smoothed');
    });
  }

  it('is the plain picture, and a warning, for the memory or the shaders of lighting', async () => {
    const wanted = await plain();
    const isDepth = (target, levels, format) => format === GL.DEPTH24_STENCIL8;
    for (const got of [
      await refusing('texStorage2D', isDepth, () => drawn(TUBE, LIT), { skips: false }),
      await breakingShaders(/lightDepth/, () => drawn(TUBE, LIT)),
    ]) {
      expect(differing(got.pixels, wanted.pixels)).to.equal(0);
      expect(got.warnings).to.have.length(1);
    }
  });

  it("is a draft's dashes, and a warning, for the memory of exact ones", async () => {
    const { viewer, errors, warnings } = watched(TUBE, { plane: 'none', 'display-mode': 'visible-line' });
    const without = await picture(viewer);
    const isSegments = (target, levels, format) => format === GL.RGBA32F;
    let first = true;
    const once = (...values) => isSegments(...values) && first && !(first = false);
    const got = await refusing('texStorage2D', once, () =>
      picture(viewer, { 'display-mode': 'hidden-line' }),
    );
    expect(differing(got, without)).to.be.above(200);
    expect(errors).to.be.empty;
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.contain('Dashes');
  });

  it('is stencil caps without outlines, and a warning, for the Sobel filter', async () => {
    const result = await breakingShaders(/sampler2D mask/, () => drawn(TUBE, { 'cap-method': 'stencil' }));
    expect([result.pixels.count(MAGENTA) > 1000, result.pixels.count(v.RED)]).to.eql([true, 0]);
    expect(result.warnings).to.have.length(1);
  });

  it('is a webgl error for a shader that nothing replaces', async () => {
    const { viewer } = watched(TUBE, LIT);
    const result = await breakingShaders(/stripe/, () => failureOf(viewer.settled()));
    expect(result.code).to.equal('webgl');
  });
});
