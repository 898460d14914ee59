import { expect } from '@open-wc/testing';
import { box, joined } from '../support/solids.js';
import { callsOf, FRONT, mount, picture } from '../support/viewer.js';

const STYLE = '--section-cap-color: #fff0; --section-outline-color: #f00; --section-outline-width: 3px';
const CAPS = { ...FRONT, plane: 'z 0', 'display-mode': 'section', 'hatch-pattern': 'none' };
const [BLOCK, STRIP] = [box([-1, -1, -1], [1, 0, 1]), box([-1, 0.5, -1], [1, 0.53, 1])];

/** The pixels of ink that an upright line through the picture meets, within eight of a height. */
function inkAround(viewer, pixels, height) {
  const { x, y } = viewer.project([0, height, 0]);
  return Array.from({ length: 17 }, (_, i) => pixels.at(x, y + i - 8)[3] / 255).reduce((a, b) => a + b);
}

describe('outlines', () => {
  for (const projection of ['orthographic', 'perspective']) {
    it(`are thin on a fine part until it is zoomed into, and whole on a sturdy one, in ${projection}`, async () => {
      const viewer = await mount([BLOCK, STRIP], { ...CAPS, projection }, STYLE);
      const pixels = await picture(viewer);
      const thickness = viewer.project([0, 0.5, 0]).y - viewer.project([0, 0.53, 0]).y;
      expect(inkAround(viewer, pixels, 0)).to.be.closeTo(3, 0.1);
      expect(inkAround(viewer, pixels, 0.515)).to.be.within(1, thickness / 2);
      const close = await picture(viewer, { 'camera-orbit': '0deg 90deg 0.6', 'camera-target': '0 0.5 0' });
      expect(inkAround(viewer, close, 0.5)).to.be.closeTo(3, 0.1);
    });
  }

  it('are thin on a fine loop of a sturdy part', async () => {
    const viewer = await mount(joined(BLOCK, STRIP), CAPS, STYLE);
    const pixels = await picture(viewer);
    expect(inkAround(viewer, pixels, 0)).to.be.closeTo(3, 0.1);
    expect(inkAround(viewer, pixels, 0.515)).to.be.within(1, 2.5);
  });

  it('need no upload as the camera turns', async () => {
    const viewer = await mount([BLOCK, STRIP], CAPS, STYLE);
    const turn = () => picture(viewer, { 'camera-orbit': '1deg 90deg auto' });
    expect(await callsOf(WebGL2RenderingContext.prototype, 'texSubImage2D', turn)).to.equal(0);
  });
});
