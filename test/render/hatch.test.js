import { expect } from '@open-wc/testing';
import { box } from '../support/solids.js';
import { addPart, BLUE, differing, FRONT, MAGENTA, mount, picture } from '../support/viewer.js';

const DIAGONAL = 2 * Math.sqrt(3);

/** How much hatch colour there is at a point of the plane z = 0, from 0 to 1. */
const inkAt = (pixels, x, y) => 1 - pixels.of([x, y, 0])[0] / 255;

/** The strength of stripes of that angle and pitch around a point: one term of the ink's Fourier transform. */
function stripes(pixels, degrees, pitch, centreX = 0) {
  const [kx, ky] = [-Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  let [real, imaginary, total] = [0, 0, 0];
  for (let x = -0.9; x < 0.9; x += 0.023) {
    for (let y = -0.9; y < 0.9; y += 0.019) {
      const ink = inkAt(pixels, centreX + x, y);
      const phase = (2 * Math.PI * (kx * x + ky * y)) / pitch;
      real += ink * Math.cos(phase);
      imaginary += ink * Math.sin(phase);
      total += ink;
    }
  }
  return Math.hypot(real, imaginary) / total;
}

describe('hatch', () => {
  for (const method of ['contour', 'stencil']) {
    it(`has the stated angle and pitch on ${method} caps`, async () => {
      const viewer = await mount(box(), { ...FRONT, plane: 'z 0', 'cap-method': method });
      for (const [angle, density] of [
        [45, 20],
        [0, 30],
        [120, 25],
      ]) {
        // prettier-ignore
        const pixels = await picture(viewer, { 'hatch-angle': angle, 'hatch-density': density });
        expect(stripes(pixels, angle, DIAGONAL / density)).to.be.above(0.85);
        expect(stripes(pixels, angle + 8, DIAGONAL / density)).to.be.below(0.3);
        expect(stripes(pixels, angle, (1.12 * DIAGONAL) / density)).to.be.below(0.3);
      }
    });
  }

  it('stays fixed to the plane as the camera moves', async () => {
    const viewer = await mount(box(), {
      plane: 'z 0',
      'hatch-density': 15,
      'camera-orbit': '30deg 60deg auto',
    });
    expect(stripes(await picture(viewer), 45, DIAGONAL / 15)).to.be.above(0.85);
  });

  it('draws cross, solid and none', async () => {
    const viewer = await mount(box(), { ...FRONT, plane: 'z 0', 'hatch-density': 20 });
    const cross = await picture(viewer, { 'hatch-pattern': 'cross' });
    for (const angle of [45, 135]) expect(stripes(cross, angle, DIAGONAL / 20)).to.be.within(0.35, 0.6);
    expect((await picture(viewer, { 'hatch-pattern': 'solid' })).of([0.1, 0.3, 0])).to.deep.equal(BLUE);
    expect((await picture(viewer, { 'hatch-pattern': 'none' })).count(BLUE, 120)).to.equal(0);
  });

  it('draws eight ANSI patterns that all differ', async () => {
    const viewer = await mount(box(), { ...FRONT, plane: 'z 0', 'hatch-density': 30 });
    const seen = [];
    for (let number = 31; number <= 38; number++) {
      const pixels = await picture(viewer, { 'hatch-pattern': `ANSI${number}` });
      expect(pixels.count(BLUE, 100)).to.be.above(1000);
      for (const other of seen) expect(differing(pixels, other, 100)).to.be.above(500);
      seen.push(pixels);
    }
  });

  it('fades to an even tone where lines would alias', async () => {
    const pixels = await picture(await mount(box(), { ...FRONT, plane: 'z 0', 'hatch-density': 900 }));
    const inks = Array.from({ length: 50 }, (_, i) => inkAt(pixels, i / 70, 0.2));
    expect(Math.min(...inks)).to.be.above(0.1);
    expect(Math.max(...inks) - Math.min(...inks)).to.be.below(0.02);
  });

  it('differs between touching parts, unless it is uniform or a part states its own', async () => {
    const parts = [box(), { solid: box([1, -1, -1], [3, 1, 1]), name: 'second' }];
    const viewer = await mount(parts, { ...FRONT, plane: 'z 0', 'hatch-density': 25 });
    const pitch = Math.sqrt(24) / 25;
    const mixed = await picture(viewer);
    expect(stripes(mixed, 45, pitch)).to.be.above(0.85);
    expect(stripes(mixed, 45, pitch, 2)).to.be.below(0.3);
    expect(stripes(await picture(viewer, { 'hatch-uniform': '' }), 45, pitch, 2)).to.be.above(0.85);
    addPart(viewer, { match: 'second', 'hatch-angle': 10, 'hatch-density': 20 });
    expect(stripes(await picture(viewer), 10, Math.sqrt(24) / 20, 2)).to.be.above(0.85);
  });

  it('fills a section too thin for lines', async () => {
    const parts = [box([-1, -1, -1], [1, 0, 1]), box([-1, 0.5, -1], [1, 0.504, 1])];
    const style = '--section-cap-color: #f0f; --section-hatch-color: #00f; --section-outline-width: 0';
    const zoomed = { 'camera-orbit': '0deg 90deg 0.2', 'camera-target': '0 0.502 0' };
    const pixels = await picture(
      await mount(parts, { ...FRONT, ...zoomed, plane: 'z 0', 'display-mode': 'section' }, style),
    );
    expect(pixels.count(BLUE)).to.be.above(3000);
    expect(pixels.count(MAGENTA, 100)).to.equal(0);
  });
});
