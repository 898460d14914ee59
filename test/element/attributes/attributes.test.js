import { expect, waitUntil } from '@open-wc/testing';
import { glbOf } from '../../support/glb.js';
import { box, cylinder } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { addPart, differing, FRONT, MAGENTA, mount, picture, record } = v;
const PLAIN = { 'hatch-pattern': 'none', plane: 'z 0' };
const BOLTED = [
  { solid: box([-2, 0, -1], [2, 1, 1]), name: 'Plate' },
  { solid: cylinder(0.3, 3), name: 'Bolt M6', matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1] },
];

describe('attributes', () => {
  it('ignore letter case and spare white space', async () => {
    const viewer = await mount(box(), { plane: 'z 25%', 'display-mode': 'hidden-line' });
    const warnings = record(viewer, 'warning');
    const reference = await picture(viewer);
    expect(
      differing(await picture(viewer, { plane: '  Z   25% ', 'display-mode': ' Hidden-Line' }), reference, 0),
    ).to.equal(0);
    expect(warnings).to.be.empty;
  });

  it('keep the last good value, with one warning that names the attribute and what it accepts', async () => {
    const viewer = await mount(box(), {
      plane: 'x 30%',
      'hatch-density': 20,
      'camera-orbit': '70deg 50deg auto',
    });
    const reference = await picture(viewer);
    for (const [name, text, accepts] of [
      ['plane', '0 0 0 1', 'z 50%'],
      ['hatch-density', '-4', 'above 0'],
      ['hatch-angle', 'steep', 'degrees'],
      ['display-mode', 'fancy', 'hidden-line'],
      ['camera-orbit', 'left', '35deg'],
      ['field-of-view', '200deg', '180'],
      ['words', '{', 'JSON'],
    ]) {
      const warnings = record(viewer, 'warning');
      await picture(viewer, { [name]: text });
      expect(differing(await picture(viewer, { [name]: text }), reference, 0), name).to.equal(0);
      expect(warnings).to.have.length(1);
      expect(warnings[0].message).to.contain(`${name}="${text}"`).and.contain(accepts);
    }
  });

  it('take a good value that a bad one follows at once, and go back to the default when removed', async () => {
    const viewer = await mount(box());
    viewer.plane = 'y 0.25';
    viewer.plane = 'nonsense';
    expect((await viewer.getSection())[0].plane).to.deep.equal([0, -1, 0, 0.25]);
    v.assign(viewer, { 'hatch-angle': '10' });
    expect(viewer.hatchAngle).to.equal(10);
    v.assign(viewer, { 'hatch-angle': null });
    expect(viewer.hatchAngle).to.equal(45);
  });

  it('follow their properties, and do not appear unasked', async () => {
    const viewer = await mount(box());
    expect(viewer.getAttributeNames()).to.have.members(['style', 'src']);
    Object.assign(viewer, { hatchAngle: 10, displayMode: 'x-ray', disablePan: true, alt: 'A cube' });
    await viewer.updateComplete;
    expect(viewer.cloneNode()).to.include({
      hatchAngle: 10,
      displayMode: 'x-ray',
      disablePan: true,
      alt: 'A cube',
    });
    v.assign(viewer, { 'hatch-angle': null, 'display-mode': null, 'disable-pan': null, alt: null });
    await viewer.load(glbOf(box()));
    expect(viewer).to.include({ hatchAngle: 45, displayMode: 'shaded-edges', disablePan: false, alt: '' });
    expect(viewer.getAttributeNames()).to.deep.equal(['style']);
  });

  it('turn the camera, and not the coordinates, for up-axis', async () => {
    const viewer = await mount(box([0, 0, 0], [1, 2, 3]), { ...FRONT, 'up-axis': 'z' });
    const [origin, top] = [viewer.project([0, 0, 0]), viewer.project([0, 0, 3])];
    expect(top.x).to.be.closeTo(origin.x, 1e-6);
    expect(origin.y - top.y).to.be.within(240, 290);
    expect(viewer.model.bounds.max).to.deep.equal([1, 2, 3]);
  });

  it('set the target, distance and field of view', async () => {
    const viewer = await mount(box(), {
      'camera-orbit': '0deg 90deg 10m',
      'camera-target': '1m 0m 0m',
      'field-of-view': '90deg',
    });
    const { x, y } = viewer.project([6, 5, 0]);
    expect(x).to.be.closeTo(200 + 75, 1e-6);
    expect(y).to.be.closeTo(150 - 75, 1e-6);
  });

  it('redraw by themselves when a CSS property changes', async () => {
    const viewer = await mount(box(), PLAIN);
    viewer.style.setProperty('--section-cap-color', 'color-mix(in srgb, lime 50%, black)');
    await waitUntil(() => v.near(v.shown(viewer).of([0, 0, 0]), [0, 128, 0, 255], 1), 'no redraw', {
      timeout: 10_000,
    });
  });
});

describe('<section-part>', () => {
  it('leaves a bolt uncut or hides it, as soon as it is added, changed or removed', async () => {
    const viewer = await mount(BOLTED, { ...PLAIN, ...FRONT });
    const cutNames = async () => (await viewer.getSection())[0].parts.map(({ name }) => name);
    const bolt = async () => (await picture(viewer)).of([0, -1, 0]);
    expect(await bolt()).to.deep.equal(MAGENTA);
    const part = addPart(viewer, { match: 'bolt*', uncut: '' });
    expect(await cutNames()).to.deep.equal(['Plate']);
    expect(await bolt()).to.not.deep.equal(MAGENTA);
    expect((await viewer.pick(...Object.values(viewer.project([0, -1, 0])))).point[2]).to.be.closeTo(
      1.5,
      1e-6,
    );
    part.hide = true;
    await waitUntil(() => v.shown(viewer).of([0, -1, 0])[3] === 0, 'no redraw', { timeout: 10_000 });
    part.remove();
    expect(await bolt()).to.deep.equal(MAGENTA);
  });

  it('lets later children win, takes only * as a wildcard, and warns of a bad value', async () => {
    const viewer = await mount(BOLTED, { ...PLAIN, ...FRONT });
    const warnings = record(viewer, 'warning');
    addPart(viewer, { match: '*', 'cap-color': 'red' });
    addPart(viewer, { match: 'P*e', 'cap-color': 'lime', color: 'nocolour' });
    addPart(viewer, { match: 'Bolt.M6', 'cap-color': 'blue' });
    const pixels = await picture(viewer);
    expect([pixels.of([0, 0.5, 0]), pixels.of([0, -1, 0])]).to.deep.equal([v.GREEN, v.RED]);
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.contain('color="nocolour"');
  });
});
