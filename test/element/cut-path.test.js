import { expect } from '@open-wc/testing';
import { box, torus } from '../support/solids.js';
import { CLEAR, differing, MAGENTA, marked, mount, picture, record, RED } from '../support/viewer.js';

const PLATE = [{ solid: box([0, 0, 0], [100, 40, 30]), name: 'Plate' }];
const STEPPED = 'y: 0 20, 40 20, 40 10, 100 10';
const areasOf = async (viewer) => (await viewer.getSection()).map(({ area }) => Math.round(area));

describe('cut-path', () => {
  it('caps, measures and picks each leg, with contour caps whatever is asked', async () => {
    const viewer = await mount(PLATE, {
      ...{ 'cut-path': 'y: 100 10, 40 10, 40 20, 0 20', 'cap-method': 'stencil', 'hatch-pattern': 'none' },
      ...{ plane: 'x 5', 'plane-space': 'view', 'camera-orbit': '35deg 65deg auto' },
    });
    expect(await areasOf(viewer)).to.deep.equal([2400, 400, 1600]);
    await picture(viewer, { 'cut-path': STEPPED });
    const pixels = await picture(viewer);
    for (const point of [[20, 20, 20], [40, 20, 15], [70, 20, 10]]) {
      expect(marked(viewer, pixels, point, MAGENTA), `${point}`).to.be.true;
      const { x, y } = viewer.project(point);
      const hit = await viewer.pick(x, y);
      expect(hit.onCap).to.be.true;
      point.forEach((value, k) => expect(hit.point[k]).to.be.closeTo(value, 1e-3));
    } // prettier-ignore
    const { x, y } = viewer.project([98, 1, 29]);
    expect(pixels.at(x, y)).to.deep.equal(CLEAR);
  });

  it('shows what the same planes do, in each display mode and in light', async () => {
    const viewer = await mount(PLATE, { 'shadow-intensity': '1' });
    for (const mode of ['shaded-edges', 'hidden-line', 'x-ray', 'section']) {
      const planes = await picture(viewer, { 'display-mode': mode, 'cut-path': '', plane: 'x 40; z 10', 'clip-mode': 'intersection' }); // prettier-ignore
      const path = await picture(viewer, { 'cut-path': 'y: 40 30, 40 10, 100 10' });
      expect(differing(planes, path), mode).to.equal(0);
    }
  });

  it('paints a near cap over a far one, and draws no line between legs in one plane', async () => {
    const view = { 'display-mode': 'shaded', 'camera-orbit': '-60deg 80deg auto' };
    const viewer = await mount(PLATE, { ...view, 'cut-path': 'y: 0 20, 20 20, 40 20, 100 20' });
    expect(marked(viewer, await picture(viewer), [20, 20, 20], RED)).to.be.false;
    // The far leg's outline, at its step, lies behind the near leg.
    const pixels = await picture(viewer, { 'cut-path': 'y: 0 25, 60 25, 60 5, 100 5' });
    expect(marked(viewer, pixels, [60, 20, 5], RED)).to.be.false;
    expect(marked(viewer, pixels, [60, 20, 25], RED)).to.be.true;
  });

  it('keeps the loops that the automatic view was chosen by', async () => {
    const path = 'z: -1 -9, -1 0, 1 0, 1 9';
    const rings = [1, 2, 3].map((major) => ({ solid: torus(major, 0.4, 96, 200) }));
    const viewer = await mount(rings, {
      'cut-path': path.replace('z', 'y'),
      'camera-orbit': 'auto',
      'display-mode': 'section',
    });
    const first = await picture(viewer);
    await picture(viewer, { 'cut-path': path });
    expect(differing(first, await picture(viewer, { 'cut-path': path.replace('z', 'y') }))).to.equal(0);
  });

  it('measures a wall through a step, and finds overlaps on each leg', async () => {
    const viewer = await mount([...PLATE, { solid: box([30, 38, 0], [50, 45, 30]), name: 'Pad' }], {
      'cut-path': STEPPED,
    });
    viewer.innerHTML = '<section-dimension type="thickness" at="1 20 20"></section-dimension>';
    await viewer.settled();
    expect(viewer.firstChild.value).to.be.closeTo(100, 1e-3);
    for (const { interferences } of await viewer.getSection())
      expect(interferences[0].area).to.be.closeTo(20, 1e-2);
  });

  it('warns of a bad path, says why, and keeps the last good one', async () => {
    const viewer = await mount(PLATE, { 'cut-path': STEPPED });
    const warnings = record(viewer, 'warning');
    const bad = {
      'cannot be read': 'y: 1',
      'legs 1 and 4': 'y: 0 0, 4 0, 4 2, 2 2, 2 -2',
      'legs 1 and 2': 'y: 0 5, 50 5, 20% 5',
    };
    for (const [reason, text] of Object.entries(bad)) {
      viewer.cutPath = text;
      await viewer.settled();
      expect(
        warnings.splice(0).map(({ message }) => message.includes(reason)),
        text,
      ).to.deep.equal([true]);
      expect(await areasOf(viewer)).to.deep.equal([1600, 400, 2400]);
    }
    viewer.removeAttribute('cut-path');
    expect(await areasOf(viewer)).to.have.length(1);
  });
});
