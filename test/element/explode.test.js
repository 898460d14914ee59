/** Exploded views on screen. The rules give each part its direction, so that geometry says what must show. */
import { expect } from '@open-wc/testing';
import { box, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const STACK = [
  { name: 'Base', solid: box([-3, -2, -2], [3, 0, 2]) },
  { name: 'Lid', solid: box([-2, 0, -2], [2, 1, 2]) },
];
const [IN_BASE, IN_LID] = [
  [1, -1, 0],
  [1, 0.5, 0],
];
const PLAIN = { ...v.FRONT, plane: 'z 0', 'hatch-pattern': 'none' };

const rules = (way) =>
  `<section-part match="Base" explode="none"></section-part><section-part match="Lid" explode="${way}"></section-part>`;
const sum = (a, b, share = 1) => a.map((value, k) => value + share * b[k]);
const offsetOf = async (viewer, options) => (await viewer.getOffsets(options))[1].offset;

async function open(attributes = {}, children = rules('y'), parts = STACK) {
  const viewer = v.create({ src: v.urlOf(...parts), ...PLAIN, explode: 1, ...attributes }, v.KEYED);
  viewer.innerHTML = children;
  await v.onPage(viewer).settled();
  return viewer;
}

function expectInPicture(viewer, points) {
  for (const { x, y } of points.map((point) => viewer.project(point))) {
    expect(x).to.be.within(0, viewer.clientWidth);
    expect(y).to.be.within(0, viewer.clientHeight);
  }
}

function slide(viewer, value) {
  Object.assign(v.inside(viewer, '.explode input'), { value }).dispatchEvent(new Event('input'));
  return viewer.settled();
}

describe('an exploded view', () => {
  for (const capMethod of ['contour', 'stencil']) {
    it(`carries each cap with its part, by ${capMethod}`, async () => {
      const viewer = await open({ 'cap-method': capMethod });
      const offset = await offsetOf(viewer);
      expect(offset[1]).to.be.above(0.1);
      expect(Math.hypot(offset[0], offset[2])).to.be.below(1e-9);
      const pixels = v.shown(viewer);
      expect(pixels.of(IN_BASE)).to.eql(v.MAGENTA);
      expect(pixels.of(sum(IN_LID, offset))).to.eql(v.MAGENTA);
      expect(pixels.of([1, offset[1] / 2, 0])).to.eql(v.CLEAR);
      expect(v.marked(viewer, pixels, sum([1, 1, 0], offset), v.RED)).to.be.true;
    });
  }

  // Picking casts rays on the CPU, and shares no code with the passes.
  for (const [way, projection, plane] of [
    ['z', 'perspective', 'z 0'],
    ['0 1 -2', 'orthographic', 'z 0'],
    ['1 1 1', 'perspective', 'z 0; x 1.5'],
    ['-1 1 -3', 'perspective', 'z 0; x 1.5'],
  ]) {
    it(`hides the farther cap, for a part that leaves along ${way} under ${plane}`, async () => {
      const colours = '<section-part match="Lid" cap-color="#0ff"></section-part>';
      const viewer = await open(
        { plane, projection, 'camera-orbit': '30deg 60deg auto' },
        rules(way) + colours,
      );
      const pixels = v.shown(viewer);
      let caps = 0;
      for (let x = 5.5; x < 400; x += 13) {
        for (let y = 5.5; y < 300; y += 13) {
          const colour = pixels.at(x, y);
          const id = [v.MAGENTA, [0, 255, 255, 255]].findIndex((cap) => v.near(cap, colour, 0));
          const hit = await viewer.pick(x, y);
          const isNearLine = [-3, 3].some(
            (d) => !v.near(colour, pixels.at(x + d, y)) || !v.near(colour, pixels.at(x, y + d)),
          );
          if (isNearLine) continue;
          expect(hit?.onCap ? hit.part.id : -1, `at ${x}, ${y}`).to.equal(id);
          caps += id >= 0;
        }
      }
      expect(caps).to.be.above(10);
    });
  }

  it('measures and picks as assembled', async () => {
    const viewer = await open();
    expect((await viewer.getSection())[0].area).to.be.closeTo(16, 1e-6);
    const { x, y } = viewer.project(sum(IN_LID, await offsetOf(viewer)));
    const { part, point, onCap } = await viewer.pick(x, y);
    expect([part.name, onCap]).to.eql(['Lid', true]);
    point.forEach((value, k) => expect(value).to.be.closeTo(IN_LID[k], 1e-6));
  });

  it('frames the parts all the way, and the focus where it has gone', async () => {
    const viewer = await open();
    for (const orbit of ['0deg 90deg auto', 'auto']) {
      for (const explode of [0.13, 0.55, 1]) {
        await v.picture(viewer, { explode, 'camera-orbit': orbit });
        expectInPicture(viewer, [[-3, -2, 0], sum([2, 1, -2], await offsetOf(viewer))]);
      }
    }
    await v.picture(viewer, { ...v.FRONT, 'camera-focus': 'Lid' });
    const { x, y } = viewer.project(sum([0, 0.5, 0], await offsetOf(viewer)));
    expect(Math.hypot(x - 200, y - 150)).to.be.below(0.01);
  });

  it('draws trails as chain lines, and saves them', async () => {
    const viewer = await open({ plane: 'none' });
    const offset = await offsetOf(viewer);
    const [top, foot] = [0.9, 0.1].map((share) => viewer.project(sum([0, 0, 0], offset, share)));
    const inked = ({ at }) => {
      const rows = Array.from({ length: foot.y - top.y }, (_, i) => top.y + i);
      return rows.filter((y) => at(199, y)[3] + at(200, y)[3] > 100).length / rows.length;
    };
    expect(inked(v.shown(viewer))).to.equal(0);
    expect(inked(await v.picture(viewer, { trails: '' }))).to.be.within(0.5, 0.9);
    const saved = v.pixelsOf(await createImageBitmap(await viewer.toBlob()));
    expect(v.differing(saved, v.shown(viewer))).to.equal(0);
  });

  it('keeps a dimension on its part, and hides one between parts that have parted', async () => {
    const viewer = await open(
      { explode: 0 },
      `${rules('y')}<section-dimension from="-2 0 0" to="2 0 0"></section-dimension>
      <section-dimension from="-3 -2 0" to="-2 1 0" along="y"></section-dimension>
      <section-label at="1 0.5 0">Lid</section-label>`,
    );
    const [width, height] = viewer.querySelectorAll('section-dimension');
    const shows = (element) => element.checkVisibility({ visibilityProperty: true });
    expect([width, height].map(shows)).to.eql([true, true]);
    await v.picture(viewer, { explode: 1 });
    expect([width, height].map(shows)).to.eql([true, false]);
    expect([width.value, height.value]).to.eql([4, 3]);
    const { x, y } = viewer.project(sum(IN_LID, await offsetOf(viewer)));
    expect(v.inside(viewer, '.annotations .ends').isPointInFill(new DOMPoint(x, y))).to.be.true;
  });

  it('follows steps, also where their rules differ', async () => {
    const step = (way) => `<section-step explode="1">${rules(way)}</section-step>`;
    const viewer = await open({ explode: null }, `<section-step></section-step>${step('y')}${step('x')}`);
    const [up, aside] = [await offsetOf(viewer, { step: 2 }), await offsetOf(viewer, { step: 3 })];
    for (const [place, expected] of [
      [1, [0, 0, 0]],
      [1.5, sum([0, 0, 0], up, 0.5)],
      [2, up],
      [2.25, sum(up, sum(aside, up, -1), 0.25)],
    ]) {
      const pixels = await v.picture(viewer, { step: place });
      (await offsetOf(viewer)).forEach((value, k) => expect(value).to.be.closeTo(expected[k], 1e-9));
      expect(pixels.of(sum(IN_LID, expected))).to.eql(v.MAGENTA);
    }
  });

  it('keeps the parts in the picture between two steps, though the first to leave goes early', async () => {
    const tower = [0, 1, 2, 3].map((i) => ({
      name: `Block ${i}`,
      solid: box([-4 + i, 2 * i, -1], [4 - i, 2 * i + 2, 1]),
    }));
    const steps = '<section-step></section-step><section-step explode="1"></section-step>';
    const viewer = await open(
      { explode: null, projection: 'perspective', 'camera-orbit': '0deg 90deg auto' },
      steps,
      tower,
    );
    for (const step of [1.2, 1.4, 1.6, 1.8]) {
      await v.picture(viewer, { step });
      for (const { id, offset } of await viewer.getOffsets()) {
        const { y } = viewer.project(sum([0, 2 * id + 1, 0], offset));
        expect(y, `block ${id} at ${step}`).to.be.within(0, v.inside(viewer, 'canvas').clientHeight);
      }
    }
  });

  it('reports progress, and names parts that cannot come free', async () => {
    const shell = { name: 'Shell', solid: tube(2, 3, 2) };
    const link = {
      name: 'Link',
      solid: shell.solid,
      matrix: [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 2.5, 0, 0, 1],
    };
    const viewer = await open({ explode: 0 }, '', [shell, link]);
    const [progress, warnings] = ['progress', 'warning'].map((type) => v.record(viewer, type));
    await v.picture(viewer, { explode: 1 });
    await v.picture(viewer, { explode: 0.5 });
    expect([progress[0], progress.at(-1)]).to.eql([{ totalProgress: 0 }, { totalProgress: 1 }]);
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.match(/cannot come free: .*"Link"/);
  });

  it('sends no geometry while the amount changes', async () => {
    const viewer = await open({ explode: 0.9, 'camera-orbit': '0deg 90deg 30', 'camera-target': '0 0 0' });
    for (const name of ['bufferData', 'bufferSubData'])
      expect(
        await v.callsOf(WebGL2RenderingContext.prototype, name, () =>
          v.picture(viewer, { explode: name.length / 20 }),
        ),
      ).to.equal(0);
  });
});

describe('the slider', () => {
  it('is there only for an assembly, and for its group of tools', async () => {
    const viewer = await open({ controls: '', explode: 0 });
    expect(v.inside(viewer, '.explode input').ariaLabel).to.equal('Take apart');
    await v.picture(viewer, { tools: 'explode' });
    expect(v.inside(viewer, '.explode input').checkVisibility()).to.be.true;
    await v.picture(viewer, { tools: 'plane' });
    expect(v.inside(viewer, '.explode')).to.be.null;
    expect(v.inside(await v.mount(box(), { controls: '' }), '.explode')).to.be.null;
  });

  it("sets the attribute, and keeps the parts in the visitor's own view", async () => {
    const viewer = await open({ controls: '', explode: 0 });
    v.inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
    await viewer.settled();
    const [before, changes] = [viewer.project(IN_BASE), v.record(viewer, 'view-change')];
    await slide(viewer, 1);
    expect([viewer.getAttribute('explode'), viewer.explode, viewer.getView().attributes.explode]).to.eql([
      '1',
      1,
      '1',
    ]);
    expect(changes).not.to.be.empty;
    expectInPicture(viewer, [[-3, -2, 0], sum([2, 1, 0], await offsetOf(viewer))]);
    expect(viewer.project(IN_BASE).y).to.be.above(before.y);
    await slide(viewer, 0);
    expect(viewer.project(IN_BASE).y).to.be.closeTo(before.y, 0.1);
  });
});
