import { expect } from '@open-wc/testing';
import { LoopNesting } from '../../../src/section/slice/loop-nesting.ts';
import { windingAt } from '../../../src/math/polygons/path.ts';
import { seeded } from '../../support/random.js';

const edgesOf = (loop) =>
  Array.from({ length: loop.length / 2 }, (_, i) => [0, 1, 2, 3].map((k) => loop[(2 * i + k) % loop.length]));

const straddles = ([x0, y0, x1, y1], edge) =>
  ((x1 - x0) * (edge[1] - y0) - (y1 - y0) * (edge[0] - x0)) *
    ((x1 - x0) * (edge[3] - y0) - (y1 - y0) * (edge[2] - x0)) <
  0;

describe('LoopNesting', () => {
  it('agrees with a search of all pairs of edges', () => {
    const random = seeded(5);
    const nesting = new LoopNesting();
    const seen = { crossing: 0, nested: 0 };
    for (let round = 0; round < 1500; round++) {
      const loops = Array.from({ length: 1 + random.integer(4) }, (_, level) => {
        const [x, y] = [random.between(-2, 2), random.between(-2, 2)];
        const [count, sense] = [3 + random.integer(9), random.integer(2) ? 1 : -1];
        const points = Array.from({ length: count }, (_, i) => {
          const angle = (sense * 2 * Math.PI * (i + random.between(0, 1.2))) / count;
          const radius = random.between(4, 10) / 3 ** level;
          return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
        });
        return Float64Array.from(points.flat());
      });
      const edges = loops.flatMap(edgesOf);
      const crossing = edges.some((a) => edges.some((b) => straddles(a, b) && straddles(b, a)));
      const wanted = loops.map((loop, i) => windingAt(loops.toSpliced(i, 1), loop[0], loop[1]));
      expect(nesting.windingsAround(loops, 1e-12), `round ${round}`).to.eql(crossing ? null : wanted);
      if (crossing) seen.crossing++;
      else if (wanted.some(Boolean)) seen.nested++;
    }
    expect(Math.min(seen.crossing, seen.nested)).to.be.above(100);
  });

  it('does not take a finely divided circle as touching itself', () => {
    const angles = Array.from({ length: 5000 }, (_, i) => (2 * Math.PI * i) / 5000);
    const circle = Float64Array.from(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
    expect(new LoopNesting().windingsAround([circle], 1e-5)).to.eql([0]);
  });

  it('takes loops that nearly touch as touching', () => {
    const square = (x) => Float64Array.of(x, 0, x + 1, 0, x + 1, 1, x, 1);
    expect(new LoopNesting().windingsAround([square(0), square(1 + 1e-9)], 1e-6)).to.be.null;
    expect(new LoopNesting().windingsAround([square(0), square(1.001)], 1e-6)).to.eql([0, 0]);
  });
});
