import { expect } from '@open-wc/testing';
import { trapezoidsOf } from '../../../src/drawing/view/cap-faces.ts';
import { OccluderOutline } from '../../../src/drawing/hatch/occluder-outline.ts';
import { sumOf } from '../../../src/math/collections/sum.ts';
import { areaOf } from '../../../src/math/polygons/path.ts';
import { seeded } from '../../support/random.js';

const SIDE = 12;

function subtract(loops, inFront) {
  const occluders = new OccluderOutline({ x: -1, y: -1, cell: 2 ** -20 });
  for (const loop of inFront) occluders.add(loop);
  return occluders.subtractFrom(loops.map((loop) => Float64Array.from(loop)));
}

describe('regions', () => {
  it('keep their corners where an outline doubles back on the level', () => {
    const notched = [0, 0, 9, 0, 9, 4, 5, 4, 6, 4, 6, 2, 3, 2, 3, 4, 4, 4, 0, 4];
    expect(sumOf(subtract([notched], []), areaOf)).to.equal(30);
  });

  it('lose just the cells that random rectangles cover, and are filled by their trapezoids', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seeded(seed);
      const covered = new Set();
      const triangles = Array.from({ length: 8 }, () => {
        const [x0, y0] = [random.integer(SIDE), random.integer(SIDE)];
        const [x1, y1] = [x0, y0].map((from) => Math.min(SIDE, from + 1 + random.integer(5)));
        for (let x = x0; x < x1; x++) for (let y = y0; y < y1; y++) covered.add(y * SIDE + x);
        return [[x0, y0, x1, y0, x1, y1], [x0, y0, x1, y1, x0, y1]]; // prettier-ignore
      });
      const loops = subtract([[0, 0, SIDE, 0, SIDE, SIDE, 0, SIDE]], triangles.flat());
      expect(sumOf(loops, areaOf), `seed ${seed}`).to.equal(SIDE ** 2 - covered.size);
      expect(sumOf(trapezoidsOf(loops), areaOf), `seed ${seed}`).to.equal(SIDE ** 2 - covered.size);
    }
  });
});
