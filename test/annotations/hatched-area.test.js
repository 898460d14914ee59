import { expect } from '@open-wc/testing';
import { HatchedArea } from '../../src/annotations/layout/hatched-area.ts';
import { seeded } from '../support/random.js';

const circle = (radius) =>
  Array.from({ length: 200 }, (_, i) => (i * Math.PI) / 100).flatMap((angle) => [
    radius * Math.cos(angle),
    radius * Math.sin(angle),
  ]);

describe('a hatched ring', () => {
  const ring = new HatchedArea([[circle(10), circle(6)]]);

  it('meets just the boxes that reach between its two radii', () => {
    const random = seeded(1);
    const seen = new Set();
    for (let i = 0; i < 2000; i++) {
      const [x, y] = [random.between(-14, 12), random.between(-14, 12)];
      const size = 10 ** random.between(-1, 1.5);
      const box = [x, y, x + size, y + size / 3];
      const nearest = Math.hypot(Math.max(box[0], 0, -box[2]), Math.max(box[1], 0, -box[3]));
      const farthest = Math.hypot(Math.max(-box[0], box[2]), Math.max(-box[1], box[3]));
      if (Math.abs(nearest - 10) < 0.01 || Math.abs(farthest - 6) < 0.01) continue;
      const meets = nearest < 10 && farthest > 6;
      expect(ring.meets(box), `${box}`).to.equal(meets);
      seen.add(meets);
    }
    expect(seen.size).to.equal(2);
  });

  it('is met where perspective draws it, and not where it lies behind the eye', () => {
    const random = seeded(2);
    const toPage = [[30, 12, 400], [-9, 25, 300], [0.15, 0.02, 1]]; // prettier-ignore
    for (let i = 0; i < 500; i++) {
      const [u, v] = [random.between(-12, 12), random.between(-12, 12)];
      const [x, y, w] = toPage.map(([a, b, c]) => a * u + b * v + c);
      const off = Math.abs(Math.hypot(u, v) - 8);
      if (Math.abs(off - 2) < 0.05) continue;
      const box = [x / w - 1e-3, y / w - 1e-3, x / w + 1e-3, y / w + 1e-3];
      expect(ring.meets(box, toPage), `${u} ${v}`).to.equal(off < 2 && w > 0);
    }
  });
});
