import { expect } from '@open-wc/testing';
import { GrowableArray } from '../../../src/math/collections/growable.ts';
import { triangulate } from '../../../src/formats/shared/polygon.ts';
import { cross, dot, minus, normalized, plus, scaled } from '../../../src/math/vector.ts';
import { seeded } from '../../support/random.js';

describe('triangulate', () => {
  it('covers concave polygons in any plane once, wound as they are', () => {
    const random = seeded(2);
    for (let round = 0; round < 300; round++) {
      const normal = random.direction();
      const u = normalized(cross(normal, random.direction()));
      const size = 4 + random.integer(12);
      const radii = Array.from({ length: size }, () => random.between(0.1, 1));
      const step = (2 * Math.PI) / size;
      const points = radii.map((r, i) =>
        plus(scaled(u, r * Math.cos(i * step)), cross(normal, u), r * Math.sin(i * step)),
      );
      const corners = new GrowableArray(Uint32Array);
      triangulate(points.flat(), [...points.keys()], 0, size, corners);

      expect(corners.length).to.equal(3 * (size - 2));
      let area = 0;
      for (let i = 0; i < corners.length; i += 3) {
        const [a, b, c] = [0, 1, 2].map((k) => points[corners.values[i + k]]);
        const own = dot(normal, cross(minus(b, a), minus(c, a))) / 2;
        expect(own).to.be.above(-1e-12);
        area += own;
      }
      const wedges = radii.map((r, i) => (r * radii[(i + 1) % size] * Math.sin(step)) / 2);
      expect(area).to.be.closeTo(
        wedges.reduce((sum, wedge) => sum + wedge),
        1e-9,
      );
    }
  });
});
