import { expect } from '@open-wc/testing';
import { cornersOf } from '../../../src/math/box.ts';
import { box, joined, moved } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { addPart, differing, inside, mount, picture } = v;
const AUTO = { 'camera-orbit': 'auto', 'hatch-pattern': 'none' };
const house = box([0, 0, 0], [10, 3, 8]);
const press = (viewer, key) =>
  inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));

/** That the box is in the middle of the picture, and takes 88% of its width or of its height. */
function expectFramed(viewer, min, max) {
  const spots = cornersOf({ min, max }).map((corner) => viewer.project(corner));
  const shares = [
    spots.map(({ x }) => x / viewer.clientWidth),
    spots.map(({ y }) => y / viewer.clientHeight),
  ];
  for (const all of shares) expect(Math.min(...all) + Math.max(...all)).to.be.closeTo(1, 0.01);
  expect(Math.max(...shares.map((all) => Math.max(...all) - Math.min(...all)))).to.be.closeTo(0.88, 0.01);
}

describe('framing', () => {
  for (const far of [2e3, 2e5]) {
    it(`shows a model with a fragment ${far} away as it would without`, async () => {
      const sliver = box([far, 0, far], [far + 0.25, 0.25, far + 0.25]);
      const alone = await picture(await mount(house));
      for (const items of [[house, sliver], joined(house, sliver)]) {
        const viewer = v.onPage(v.create({ src: v.urlOf(...[items].flat()) }, v.KEYED));
        const warnings = v.record(viewer, 'warning');
        expect(differing(await picture(viewer), alone, 40)).to.be.below(60);
        expect(warnings).to.have.length(1);
        expect(viewer.model.bounds.max[0]).to.equal(far + 0.25);
      }
    });
  }

  it('shows a fragment that the camera is aimed at', async () => {
    const aim = { plane: 'none', 'camera-target': '2000 0 0', 'camera-orbit': '35deg 65deg 2' };
    const viewer = await mount([house, moved(box([-0.1, -0.1, -0.1], [0.1, 0.1, 0.1]), [2000, 0, 0])], aim);
    expect((await picture(viewer)).of([2000, 0, 0])[3]).to.equal(255);
  });

  for (const orbit of ['35deg 65deg auto', 'auto']) {
    const shed = { solid: box([30, 0, 0], [36, 3, 8]), name: 'Shed' };

    it(`leaves out a part that the page hides, at ${orbit}`, async () => {
      const attributes = { 'camera-orbit': orbit, 'hatch-pattern': 'lines', 'hatch-angle': 0 };
      const viewer = await mount([house, shed], attributes);
      addPart(viewer, { match: 'Shed', hide: '' });
      const alone = await mount(house, attributes);
      expect(differing(await picture(viewer), await picture(alone), 40)).to.be.below(30);
    });

    it(`stays as the visitor hides a part, at ${orbit}`, async () => {
      const viewer = await mount([house, shed], { 'camera-orbit': orbit, controls: '' });
      const before = viewer.project([0, 0, 0]);
      inside(viewer, 'button[aria-label=Parts]').click();
      await viewer.settled();
      inside(viewer, 'input[aria-label="Show Shed"]').click();
      await viewer.settled();
      expect(viewer.project([0, 0, 0])).to.eql(before);
    });
  }
});

describe('camera-orbit="auto"', () => {
  for (const upAxis of ['y', 'z']) {
    it(`faces the cap of a plane in any direction, with ${upAxis} up`, async () => {
      const viewer = await mount(box(), { ...AUTO, 'up-axis': upAxis, projection: 'orthographic' });
      for (const axis of [0, 1, 2]) {
        for (const side of [1, -1]) {
          const plane = `${side < 0 ? '-' : ''}${'xyz'[axis]} 0`;
          const pixels = await picture(viewer, { plane, 'camera-orbit': 'auto' });
          expectFramed(
            viewer,
            [-1, -1, -1].with(axis, Math.min(-side, 0)),
            [1, 1, 1].with(axis, Math.max(-side, 0)),
          );
          const middle = viewer.project([0, 0, 0]);
          const lengths = [0, 1, 2].map((k) => viewer.project([0, 0, 0].with(k, 1)));
          const squaredScale =
            lengths.reduce((sum, { x, y }) => sum + (x - middle.x) ** 2 + (y - middle.y) ** 2, 0) / 2;
          expect(pixels.count(v.MAGENTA) / (4 * squaredScale), plane).to.be.within(0.68, 0.93);
        }
      }
    });
  }

  it('frames the whole without a plane, a slab, and the caps of a corner', async () => {
    expectFramed(await mount(house, { ...AUTO, plane: 'none' }), [0, 0, 0], [10, 3, 8]);
    expectFramed(await mount(house, { ...AUTO, plane: 'x 4; -x 1; z 2' }), [1, 0, 0], [4, 3, 2]);
    const corner = await picture(
      await mount(box(), { ...AUTO, plane: '-x; -y; -z', 'clip-mode': 'intersection' }),
    );
    for (const axis of [0, 1, 2]) expect(corner.of([-0.5, -0.5, -0.5].with(axis, 0))).to.eql(v.MAGENTA);
  });

  it('does not move a plane that follows the camera', async () => {
    const areaAt = async (orbit) => {
      const viewer = await mount(house, { 'camera-orbit': orbit, 'plane-space': 'view', plane: 'z 1' });
      return (await viewer.getSection())[0].area;
    };
    expect(await areaAt('auto')).to.be.closeTo(await areaAt('35deg 65deg auto'), 1e-6);
  });

  it('stays as the plane moves, follows a resize, and is chosen again on reset', async () => {
    const viewer = await mount(house, { ...AUTO, plane: 'z 4' });
    await picture(viewer, { plane: '-x 8' });
    expectFramed(viewer, [0, 0, 0], [10, 3, 4]);
    viewer.style.width = '200px';
    await viewer.settled();
    expectFramed(viewer, [0, 0, 0], [10, 3, 4]);
    press(viewer, 'Home');
    await viewer.settled();
    expectFramed(viewer, [8, 0, 0], [10, 3, 8]);
    press(viewer, 'ArrowLeft');
    await picture(viewer, { plane: 'z 4', 'camera-orbit': 'auto' });
    expectFramed(viewer, [0, 0, 0], [10, 3, 4]);
  });
});
