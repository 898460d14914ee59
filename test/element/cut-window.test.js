import { expect } from '@open-wc/testing';
import { box } from '../support/solids.js';
import * as v from '../support/viewer.js';

const PLATE = [{ solid: box([0, 0, 0], [100, 40, 30]), name: 'Plate' }];
const ELL = 'z 20: 10 5, 90 5, 90 20, 50 20, 50 35, 10 35';
const VIEW = { 'camera-orbit': '20deg 75deg auto', 'hatch-pattern': 'none' };
const areasOf = async (viewer) => (await viewer.getSection()).map(({ area }) => Math.round(area));

describe('cut-window', () => {
  it('caps, measures and picks its floor and walls, with contour caps whatever is asked', async () => {
    const viewer = await v.mount(PLATE, {
      ...VIEW,
      'cut-window': ELL,
      'cap-method': 'stencil',
      plane: 'x 5',
      'plane-space': 'view',
    });
    expect(await areasOf(viewer)).to.deep.equal([1800, 800, 150, 400, 150, 400, 300]);
    const pixels = await v.picture(viewer);
    for (const point of [[30, 25, 20], [70, 10, 20], [10, 20, 25], [40, 5, 25], [70, 30, 30]]) {
      const onCap = point[2] < 30;
      expect(v.marked(viewer, pixels, point, v.MAGENTA), `${point}`).to.equal(onCap);
      const { x, y } = viewer.project(point);
      const hit = await viewer.pick(x, y);
      expect(hit.onCap).to.equal(onCap);
      point.forEach((value, k) => expect(hit.point[k]).to.be.closeTo(value, 1e-3));
    } // prettier-ignore
    // Where the floor's convex pieces meet.
    for (const point of [[30, 20, 20], [50, 12, 20]]) expect(v.marked(viewer, pixels, point, v.RED)).to.be.false; // prettier-ignore
  });

  it('shows what the same planes do, in each display mode and in light', async () => {
    const viewer = await v.mount(PLATE, {
      'shadow-intensity': '1',
      plane: 'z 10; x 40; y 15',
      'clip-mode': 'intersection',
    });
    for (const mode of ['shaded-edges', 'hidden-line', 'x-ray', 'section']) {
      const planes = await v.picture(viewer, { 'display-mode': mode, 'cut-window': null });
      const window = await v.picture(viewer, { 'cut-window': 'z 10: 40 90, 40 15, 150 15, 150 90' });
      expect(v.differing(planes, window), mode).to.equal(0);
    }
  });

  it('cuts by the last of sixteen walls', async () => {
    const ring = Array.from({ length: 16 }, (_, i) => ((i + 0.5) * Math.PI) / 8);
    const points = ring.map((turn) => `${50 + 15 * Math.cos(turn)} ${20 + 15 * Math.sin(turn)}`);
    const viewer = await v.mount(PLATE, { ...VIEW, ...v.FRONT, 'cut-window': `z 20: ${points}` });
    const pixels = await v.picture(viewer);
    const [inside, outside] = [63, 67].map((x) => pixels.of([x, 20, 30]));
    expect(inside).to.deep.equal(v.MAGENTA);
    expect(outside).to.deep.equal(pixels.of([5, 20, 30]));
  });

  it('keeps the last good cut, with one warning, where the outline is bad', async () => {
    const viewer = await v.mount(PLATE, { 'cut-window': ELL });
    const warnings = v.record(viewer, 'warning');
    // The second crosses itself only on this model.
    for (const bad of ['z 20: 0 0, 9 9, 9 0, 0 9', 'z 20: 0 0, 100% 100%, 100 0, 0 40']) {
      await v.picture(viewer, { 'cut-window': bad });
      expect((await areasOf(viewer))[0]).to.equal(1800);
    }
    expect(warnings.map(({ message }) => /^cut-window=.* crosses itself/.test(message))).to.deep.equal([
      true,
      true,
    ]);
  });

  it('lets the visitor sink its floor, and leave it for a plane', async () => {
    const viewer = await v.mount(PLATE, { 'cut-window': ELL, controls: '' }, 'width: 800px; height: 300px');
    const changes = v.record(viewer, 'plane-change');
    expect(v.inside(viewer, '[aria-label="Kind of cut"]').value).to.equal('window');
    v.inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key: 'PageDown' }));
    const [floor, wall] = await viewer.getSection();
    expect(floor.plane[3]).to.be.within(18, 19.9);
    expect(wall.area).to.be.closeTo(80 * (30 - floor.plane[3]), 1e-6);
    v.inside(viewer, '[aria-label="Cut across X"]').click();
    expect(await areasOf(viewer)).to.deep.equal([1200]);
    expect(changes.map(({ cutWindow }) => cutWindow.replace(/^[^:]*/, ''))).to.deep.equal([ELL.slice(4), '']);
  });

  it('is faced by the automatic view, and by lookAtSection before the model has come', async () => {
    const viewer = await v.mount(PLATE, {
      'cut-window': '-x 60: 5 5, 35 5, 35 25, 5 25',
      'camera-orbit': 'auto',
    });
    expect(parseFloat(viewer.getView().attributes['camera-orbit'])).to.be.within(-135, -45);
    const early = v.onPage(viewer.cloneNode());
    early.lookAtSection();
    await early.settled();
    expect(early.cameraOrbit).to.match(/^-90deg 90deg/);
  });
});
