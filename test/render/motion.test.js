/** What a frame in motion may and may not do. */
import { expect, nextFrame, waitUntil } from '@open-wc/testing';
import { act } from '../support/input.js';
import { box, moved, sphere, torus, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { addPart, BLUE, callsOf, differing, mount, picture, shown } = v;
const GL = WebGL2RenderingContext.prototype;
const MODES = ['shaded-edges', 'shaded', 'hidden-line', 'visible-line', 'wireframe', 'x-ray', 'section'];
const PARTS = [
  { solid: torus(2, 0.5), name: 'Ring' },
  { solid: moved(tube(0.3, 0.6, 1), [0, 0, 2]), name: 'Bush' },
];

async function animate(viewer, attribute, values) {
  for (const value of values) {
    viewer.setAttribute(attribute, value);
    await nextFrame();
  }
}

/** How many times any of the methods is called during the action. */
async function callsOfAny([name, ...others], action) {
  let later = 0;
  const own = await callsOf(GL, name, async () =>
    others.length ? (later = await callsOfAny(others, action)) : action(),
  );
  return own + later;
}

const UPLOADS = ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D', 'texStorage2D'];

describe('a frame in motion', () => {
  it('uploads nothing while the camera turns, in any mode', async () => {
    const viewer = await mount(PARTS, { plane: 'z 0.1', 'camera-orbit': '0deg 65deg 15' });
    const orbits = [10, 20, 30, 40].map((azimuth) => `${azimuth}deg 65deg 15`);
    for (const mode of MODES) {
      const before = await picture(viewer, { 'display-mode': mode, 'camera-orbit': '0deg 65deg 15' });
      for (const orbit of orbits)
        expect(await callsOfAny(UPLOADS, () => animate(viewer, 'camera-orbit', [orbit])), mode).to.equal(0);
      expect(differing(shown(viewer), before), mode).to.be.above(100);
    }
  });

  for (const attributes of [
    {},
    { 'display-mode': 'hidden-line' },
    { 'cap-method': 'stencil' },
    { interference: '' },
  ]) {
    it(`compiles nothing while a plane moves from outside through every part, with "${Object.keys(attributes)}"`, async () => {
      const viewer = await mount([...PARTS, box([1.5, -0.2, -0.2], [2.5, 0.2, 0.2])], {
        plane: 'z 5',
        ...attributes,
      });
      addPart(viewer, { match: 'Ring', 'hatch-pattern': 'ansi33' });
      await viewer.settled();
      const planes = [2, 1, 0.1, -5].map((z) => `z ${z}`);
      expect(
        await callsOf(GL, 'createProgram', () =>
          animate(viewer, 'plane', planes).then(() => viewer.settled()),
        ),
      ).to.equal(0);
    });
  }

  it('has its caps in step with the plane', async () => {
    const attributes = { plane: 'z 0', 'hatch-pattern': 'none' };
    const [moving, resting] = [await mount(sphere(1), attributes), await mount(sphere(1), attributes)];
    for (const plane of ['z 0.3', 'z 0.6', 'z 0.9']) {
      await animate(moving, 'plane', [plane]);
      const draft = shown(moving);
      expect(differing(draft, await picture(resting, { plane }), 0)).to.equal(0);
    }
  });

  it('has dashes much like the exact ones, which follow by themselves', async () => {
    const attributes = { 'display-mode': 'hidden-line', plane: 'none', 'camera-orbit': '30deg 60deg auto' };
    const exact = shown(await mount(PARTS, attributes));
    const viewer = await mount(PARTS, { ...attributes, 'camera-orbit': 'auto 90deg' });
    await animate(viewer, 'camera-orbit', [attributes['camera-orbit']]);
    const ink = ({ data }) =>
      data.reduce((sum, value, i) => sum + (i % 4 === 2 ? (value * data[i + 1]) / 255 ** 2 : 0), 0);
    expect(exact.count(BLUE, 100)).to.be.above(50);
    expect(ink(shown(viewer)) / ink(exact)).to.be.within(0.75, 1.3);
    await waitUntil(() => differing(shown(viewer), exact, 0) === 0, 'not refined', { timeout: 10_000 });
  });
});

describe('the table of parts', () => {
  it('hides, colours and spares a part with no new buffer of geometry', async () => {
    const viewer = await mount(PARTS, { plane: 'none' });
    let before = shown(viewer);
    for (const style of [{ color: 'red' }, { color: '#00f8' }, { hide: '' }]) {
      addPart(viewer, { match: 'Bush', ...style });
      expect(
        await callsOfAny(['bufferData', 'bufferSubData', 'texStorage2D'], () => viewer.settled()),
      ).to.equal(0);
      expect(differing(shown(viewer), before)).to.be.above(300);
      before = shown(viewer);
    }
  });

  it('draws a shape that is too large to copy as it draws copies', async () => {
    // Eleven more of 20,736 triangles are beyond what one shape may add.
    const solid = torus(1, 0.4, 144, 72);
    const items = (share) =>
      Array.from({ length: 12 }, (_, i) => ({
        solid: share ? solid : { ...solid },
        name: `Ring ${i}`,
        matrix: [0, i % 3 ? 1 : -1.3, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 3 * (i % 4), 3 * (i >> 2), 0, 1],
      }));
    const [pictures, uploads] = [[], []];
    for (const share of [true, false]) {
      const viewer = v.create({ src: v.urlOf(...items(share)), plane: 'z 0.1' });
      for (const style of [{ hide: '' }, { uncut: '' }, { color: 'red' }])
        addPart(viewer, { match: `Ring ${viewer.children.length}`, ...style });
      uploads.push(await callsOf(GL, 'bufferSubData', () => v.onPage(viewer).settled()));
      pictures.push([shown(viewer), await picture(viewer, { 'cap-method': 'stencil' })]);
    }
    expect(uploads[0]).to.be.below(uploads[1] / 2);
    for (const method of [0, 1])
      expect(differing(pictures[0][method], pictures[1][method], 60)).to.be.below(150);
  });
});

describe("a phone's memory", () => {
  it('holds only a few large contexts at pixel ratio 3, and every viewer keeps its picture', async () => {
    const size = { width: innerWidth, height: innerHeight };
    await act(['viewport', { ...size, deviceScaleFactor: 3 }]);
    try {
      const viewers = [];
      for (let i = 0; i < 5; i++)
        viewers.push(await mount(box(), { 'hatch-pattern': 'none' }, `${v.KEYED} height: 400px`));
      // Each has 1.44 million pixels.
      expect(viewers.filter((viewer) => v.inside(viewer, 'canvas').getContext('webgl2'))).to.have.length(2);
      for (const viewer of viewers) expect(shown(viewer).of([0, 0, 0])).to.deep.equal(v.MAGENTA);
    } finally {
      await act(['viewport', { ...size, deviceScaleFactor: 1 }]);
    }
  });
});
