import { expect } from '@open-wc/testing';
import { box } from '../support/solids.js';
import { addPart, BLUE, differing, FRONT, KEYED, MAGENTA, mount, picture } from '../support/viewer.js';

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

  describe('where lines crowd', () => {
    const LEVEL = { ...FRONT, plane: 'z 0', 'hatch-angle': 0 };
    const pixelsPerUnit = (viewer) => viewer.project([0, 0, 0]).y - viewer.project([0, 1, 0]).y;
    /** The ink of each row of pixels across most of the cap, with its y. */
    function rowsOf(viewer, pixels) {
      const [{ x, y }, scale] = [viewer.project([0, 0, 0]), pixelsPerUnit(viewer)];
      return Array.from({ length: Math.floor(1.6 * scale) }, (_, i) => {
        const row = Math.floor(y - 0.8 * scale) + i;
        return { y: (y - row - 0.5) / scale, ink: 1 - pixels.at(x, row)[0] / 255 };
      });
    }
    const withPitch = async (viewer, px) =>
      rowsOf(viewer, await picture(viewer, { 'hatch-density': (DIAGONAL * pixelsPerUnit(viewer)) / px }));
    /** In pixels, from the nearest multiple of the period. */
    const offLine = (viewer, y, period) => {
      const place = y * pixelsPerUnit(viewer);
      return Math.abs(place - period * Math.round(place / period));
    };

    it('keeps every second, fourth or later line, in its place', async () => {
      const viewer = await mount(box(), LEVEL);
      for (const [px, stride] of [
        [5.3, 1],
        [2.7, 2],
        [1.3, 4],
        [0.17, 32],
      ]) {
        const rows = await withPitch(viewer, px);
        for (const { y, ink } of rows) {
          const away = offLine(viewer, y, px * stride);
          if (away < 0.4) expect(ink, `${px} px`).to.be.above(0.45);
          if (away > 1.1) expect(ink, `${px} px`).to.be.below(0.02);
        }
      }
    });

    it('keeps whole periods of a pattern', async () => {
      const viewer = await mount(box(), { ...LEVEL, 'hatch-pattern': 'ansi32' });
      // Pairs of lines a pitch apart, of which every second is left.
      for (const { y, ink } of await withPitch(viewer, 1.6)) {
        const away = offLine(viewer, y - 0.8 / pixelsPerUnit(viewer), 9.6);
        if (away < 1) expect(ink).to.be.closeTo(0.32, 0.04);
        if (away > 2.3) expect(ink).to.be.below(0.02);
      }
    });

    it('drops lines gradually', async () => {
      const viewer = await mount(box(), LEVEL);
      let before = null;
      for (let px = 5; px > 1.3; px *= 0.95) {
        const rows = await withPitch(viewer, px);
        const tone = rows.reduce((sum, { ink }) => sum + ink, 0) / rows.length;
        expect(tone).to.be.closeTo(before ?? tone, 0.03);
        before = tone;
      }
    });

    it('still shows on a small, oblique cap', async () => {
      const style = `${KEYED} width: 180px; height: 180px`;
      const pixels = await picture(
        await mount(box(), { plane: 'z 0', 'camera-orbit': '60deg 65deg auto' }, style),
      );
      const inks = Array.from({ length: 80 }, (_, i) => inkAt(pixels, 0, i / 50 - 0.8));
      expect(Math.min(...inks)).to.be.below(0.05);
      expect(Math.max(...inks)).to.be.above(0.6);
    });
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
