import { expect } from '@open-wc/testing';
import { box, moved, sphere } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { addPart, differing, FRONT, mount, picture } = v;
const STYLE = `${v.KEYED} width: 240px; height: 180px`;
/** A core behind the left half of a cover. */
const ITEMS = [
  { solid: box([-2, -1.5, 0], [2, 1.5, 1]), name: 'Cover' },
  { solid: box([-1.5, -0.5, -2], [-0.5, 0.5, -1]), name: 'Core' },
];
const [OVER_CORE, OVER_PAGE] = [[-1, 0, 0.5], [1, 0, 0.5]]; // prettier-ignore
const MODES = ['shaded-edges', 'shaded', 'hidden-line', 'visible-line', 'wireframe', 'x-ray', 'section'];
/** Of a face that is seen square on. */
const FAINT = 0.15 * 255;

async function ghosted(attributes, items = ITEMS, match = 'Cover') {
  const viewer = await mount(items, { ...FRONT, plane: 'none', ...attributes }, STYLE);
  const rule = addPart(viewer, { match, ghost: '' });
  return { viewer, rule, pixels: await picture(viewer) };
}

/** The alpha that a vertical line through the point has, over that of what lies beside it. */
function lineAt(viewer, pixels, point) {
  const { x, y } = viewer.project(point);
  const alphas = [-3, -1, 0, 1, 3].map((dx) => pixels.at(x + dx, y)[3]);
  return Math.max(...alphas) - Math.max(alphas[0], alphas[4]);
}

describe('a ghost', () => {
  it('is one faint layer, however many of its faces lie behind each other, and comes off again', async () => {
    const second = { solid: box([0, -1, -2], [1.5, 1, -1]), name: 'Cover 2' };
    const { viewer, rule, pixels } = await ghosted({}, [...ITEMS, second], 'Cover*');
    expect(pixels.of(OVER_PAGE)[3]).to.be.closeTo(FAINT, 2);
    expect(pixels.of(OVER_CORE)[3]).to.equal(255);
    rule.remove();
    expect((await picture(viewer)).of(OVER_PAGE)[3]).to.equal(255);
  });

  it('has a faint outline and no cap in every mode, and changes no line of what is behind it', async () => {
    const { viewer, rule } = await ghosted({ plane: 'z 0.5' });
    for (const mode of MODES) {
      const pixels = await picture(viewer, { 'display-mode': mode });
      expect(pixels.count(v.MAGENTA, 60), mode).to.equal(0);
      expect(pixels.of(OVER_PAGE)[3], mode).to.be.below(FAINT + 2);
      expect(lineAt(viewer, pixels, [2, 0, 0.5]), mode).to.be.within(10, 150);
      if (mode.endsWith('-line')) expect(v.marked(viewer, pixels, [-0.5, 0, -1], v.GREEN), mode).to.be.true;
    }
    rule.ghost = false;
    expect((await picture(viewer)).count(v.MAGENTA)).to.be.above(1000);
  });

  for (const cut of [
    { plane: 'x 1' },
    { plane: 'x 1', 'cap-method': 'stencil' },
    { plane: 'x 1; y 1; z 0.5' },
    { 'cut-path': 'y: -3 0.5, 1 0.5, 1 -3' },
  ])
    it(`is cut by ${JSON.stringify(cut)}, where the solid part is`, async () => {
      const { viewer, rule, pixels } = await ghosted(cut);
      rule.remove();
      const solid = await picture(viewer);
      for (const point of [
        [0.5, 0, 0],
        [1.5, 0, 0],
        [0.5, 1.25, 0],
      ])
        // prettier-ignore
        expect(pixels.of(point)[3]).to.be.closeTo(solid.of(point)[3] && FAINT, 2);
    });

  it('is hidden by a solid part before it', async () => {
    const { viewer, rule, pixels } = await ghosted({}, ITEMS, 'Core');
    rule.hide = true;
    const without = await picture(viewer);
    expect([pixels.of(OVER_CORE), pixels.of([-0.5, 0, 0])]).to.deep.equal([
      without.of(OVER_CORE),
      without.of([-0.5, 0, 0]),
    ]);
  });

  it('casts no shadow', async () => {
    const floor = { solid: box([-4, -0.5, -4], [4, 0, 4]), name: 'Floor' };
    const roof = { solid: box([-2.5, 1.5, -2.5], [2.5, 1.52, 2.5]), name: 'Cover' };
    const { viewer, pixels } = await ghosted({ 'camera-orbit': '0deg 72deg auto' }, [floor, roof]);
    const lit = await picture(viewer, { 'shadow-intensity': 1 });
    expect(lit.of([0.3, 0, 0])).to.deep.equal(pixels.of([0.3, 0, 0]));
  });

  it('may be one of many instances of a shape', async () => {
    const solid = sphere(1, 96);
    const items = Array.from({ length: 30 }, (_, i) => ({
      solid,
      name: `Ball ${i}`,
      matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 3 * (i % 6), 3 * Math.floor(i / 6), 0, 1],
    }));
    const { pixels } = await ghosted({ 'display-mode': 'shaded' }, items, 'Ball 7');
    expect(pixels.of([3, 3, 1])[3]).to.be.closeTo(FAINT, 3);
    expect(pixels.of([6, 3, 1])[3]).to.equal(255);
  });

  it('is in a saved picture', async () => {
    const { viewer, pixels } = await ghosted({});
    expect(differing(v.pixelsOf(await createImageBitmap(await viewer.toBlob())), pixels)).to.equal(0);
  });

  it('is neither picked nor measured', async () => {
    const { viewer } = await ghosted({ plane: 'x -1; z 0.5' });
    expect((await viewer.getSection())[0].parts.map(({ name }) => name)).to.deep.equal(['Core']);
    v.assign(viewer, { plane: 'z 0.5' });
    await viewer.settled();
    const pickAt = (point) => viewer.pick(...Object.values(viewer.project(point)));
    expect((await pickAt(OVER_CORE)).part.name).to.equal('Core');
    expect(await pickAt(OVER_PAGE)).to.equal(null);
  });

  it('has a label but no balloon, and covers neither', async () => {
    const { viewer } = await ghosted({ balloons: '' });
    viewer.insertAdjacentHTML(
      'beforeend',
      '<section-label match="Cover">A</section-label><section-label match="Core">B</section-label>',
    );
    await viewer.settled();
    expect(viewer.querySelectorAll('section-label[data-visible]').length).to.equal(2);
    const balloons = [...viewer.shadowRoot.querySelectorAll('.balloon')];
    expect(balloons.map((balloon) => /Core/.test(balloon.ariaLabel))).to.deep.equal([true]);
  });
});

describe('between steps', () => {
  const items = [ITEMS[0], { solid: moved(ITEMS[1].solid, [5, 0, 0]), name: 'Core' }];
  const stepsOf = (...rules) =>
    rules
      .map((rule) => `<section-step><section-part match="Cover" ${rule}></section-part></section-step>`)
      .join('');
  const fixed = { ...FRONT, 'camera-orbit': '20deg 70deg 20', 'camera-target': '0 0 0', plane: 'z 0.5' };

  for (const attributes of [
    {},
    { 'display-mode': 'hidden-line' },
    { 'cap-method': 'stencil', 'shadow-intensity': 1 },
  ])
    it(`a part fades to a ghost with its cap, lines and shadow: ${JSON.stringify(attributes)}`, async () => {
      const viewer = await mount(items, { ...fixed, ...attributes }, `${v.KEYED} height: 260px`);
      viewer.innerHTML = stepsOf('', 'ghost');
      const at = (step) => picture(viewer, { step });
      const [solid, half, ghost] = [await at(1), await at(1.5), await at('2.0')];
      const mean = new Float32Array(solid.data.length).map((_, i) => {
        const [a, b] = [solid.data[i | 3], ghost.data[i | 3]];
        return i % 4 === 3 ? (a + b) / 2 : (a * solid.data[i] + b * ghost.data[i]) / (a + b || 1);
      });
      expect(differing(solid, ghost)).to.be.above(1000);
      expect(differing(half, { data: mean })).to.be.below(20);
    });

  it('a part fades evenly out of sight and back, and nothing else does', async () => {
    const viewer = await mount(items, { ...fixed, ...FRONT }, `${v.KEYED} height: 260px`);
    viewer.innerHTML = stepsOf('', 'hide', 'ghost');
    for (const [step, opacity] of [
      [1.25, 0.75],
      [1.5, 0.5],
      [1.9, 0.1],
      [2.5, 0.075],
    ]) {
      // prettier-ignore
      const pixels = await picture(viewer, { step, 'camera-orbit': '0deg 90deg 20' });
      expect(pixels.of(OVER_PAGE)[3], `${step}`).to.be.closeTo(255 * opacity, 3);
      expect(pixels.of([4, 0, -1])[3]).to.equal(255);
    }
  });
});
