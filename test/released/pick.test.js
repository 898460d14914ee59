import { expect } from '@open-wc/testing';
import { matches } from './support/compare.js';
import { PLATE } from './support/models.js';
import { change, FRONT, showAgain } from './support/page.js';

const pickAt = (viewer, x, y) => viewer.pick(40 + 2 * x, 210 - 2 * y);
const plate = { id: 0, name: 'Plate' };

describe('released: pick()', () => {
  it('finds a cap, a face beyond it, or nothing', async () => {
    const viewer = await showAgain(PLATE, { ...FRONT, plane: 'z 10' });
    const normal = [0, 0, 1];
    matches(await pickAt(viewer, 10, 15), { part: plate, point: [10, 15, 10], normal, onCap: true });
    matches(await pickAt(viewer, 25, 40), { part: plate, point: [25, 40, 5], normal, onCap: false });
    matches(await pickAt(viewer, 150, 10), { part: { id: 1, name: 'Post' }, point: [150, 10, -5] });
    expect(await pickAt(viewer, 130, 10)).to.be.null;
  });

  /** Whether the plate is still there at its bottom left, bottom right, top left and top right. */
  const SIDES = [
    [{ plane: 'none' }, [true, true, true, true]],
    [{ plane: 'x 60' }, [true, false, true, false]],
    [{ plane: '-x 60' }, [false, true, false, true]],
    [{ plane: 'y 50%' }, [true, true, false, false]],
    [{ plane: '-y' }, [false, false, true, true]],
    [{ plane: '2 0 0 -120' }, [false, true, false, true]],
    [{ plane: 'x 60; y 30' }, [true, false, false, false]],
    [{ plane: 'x 60; y 30', 'clip-mode': 'intersection' }, [true, true, true, false]],
  ];
  for (const [attributes, kept] of SIDES) {
    it(`finds only what ${Object.values(attributes).join(' as an ')} keeps`, async () => {
      const viewer = await showAgain(PLATE, { ...FRONT, ...attributes });
      const corners = [
        [5, 5],
        [115, 5],
        [5, 55],
        [115, 55],
      ];
      const found = await Promise.all(corners.map((corner) => pickAt(viewer, ...corner)));
      expect(found.map(Boolean)).to.eql(kept);
    });
  }

  it('finds a plane in view space facing the camera, measured from the target', async () => {
    const viewer = await showAgain(PLATE, { ...FRONT, plane: 'z 2', 'plane-space': 'view' });
    matches(await viewer.pick(200, 150), { point: [80, 30, 12], normal: [0, 0, 1], onCap: true });
    await change(viewer, { 'camera-orbit': '90deg 90deg 200' });
    matches(await viewer.pick(200, 150), { point: [82, 30, 10], normal: [1, 0, 0], onCap: true });
  });
});
