import { expect } from '@open-wc/testing';
import { torusKnot } from '../../demo/models/torus-knot.js';
import { cross, dot, minus } from '../../src/math/vector.ts';

function* trianglesOf({ indices }) {
  for (let i = 0; i < indices.length; i += 3) yield [...indices.subarray(i, i + 3)];
}
const vectorAt = (array, vertex) => array.subarray(3 * vertex, 3 * vertex + 3);

/** The speed along a curve on a torus, summed over all its loops. */
function curveLength({ p, q, radius }, steps = 1000) {
  const speed = (_, i) => radius * Math.hypot(p * (1 + Math.cos((2 * Math.PI * i) / steps) / 2), q / 2);
  return (Array.from({ length: steps }, speed).reduce((a, b) => a + b) * 2 * Math.PI) / steps;
}

describe('torusKnot', () => {
  for (const [p, q] of [
    [2, 3],
    [3, 2],
    [1, 1],
    [4, 6],
  ]) {
    const options = { p, q, radius: 2, tube: 0.1, segments: 1600, sides: 8 };

    it(`(${p}, ${q}) is closed`, () => {
      const knot = torusKnot(options);
      const edges = [...trianglesOf(knot)].flatMap(([a, b, c]) => [
        [a, b],
        [b, c],
        [c, a],
      ]);
      const known = new Set(edges.map(String));
      expect(known.size).to.equal(3 * 2 * 1600 * 8);
      expect(edges.filter(([a, b]) => !known.has(`${b},${a}`))).to.eql([]);
    });

    it(`(${p}, ${q}) holds its section times its length, and its normals point out`, () => {
      const knot = torusKnot(options);
      let [volume, leastAgreement] = [0, 1];
      for (const triangle of trianglesOf(knot)) {
        const [a, b, c] = triangle.map((vertex) => vectorAt(knot.positions, vertex));
        const face = cross(minus(b, a), minus(c, a));
        volume += dot(a, face) / 6;
        leastAgreement = Math.min(
          leastAgreement,
          dot(face, vectorAt(knot.normals, triangle[0])) / Math.hypot(...face),
        );
      }
      const octagon = 2 * Math.SQRT2 * options.tube ** 2;
      expect(volume / (octagon * curveLength(options))).to.be.closeTo(1, 0.005);
      expect(leastAgreement).to.be.above(Math.cos(Math.PI / 6));
    });
  }

  it('keeps the loops of a link apart', () => {
    const { positions } = torusKnot({ p: 2, q: 2, tube: 0.1, segments: 64, sides: 4 });
    const points = Array.from({ length: 256 }, (_, vertex) => vectorAt(positions, vertex));
    const gaps = points
      .slice(0, 128)
      .flatMap((a) => points.slice(128).map((b) => Math.hypot(...minus(a, b))));
    expect(Math.min(...gaps)).to.be.above(0.5);
  });

  it('refuses what is no knot', () => {
    for (const options of [{ p: 0 }, { q: 1.5 }, { sides: 2 }, { tube: -1 }, { radius: NaN }])
      expect(() => torusKnot(options)).to.throw(RangeError);
  });
});
