import { expect } from '@open-wc/testing';
import { Arena } from '../../../src/math/collections/arena.ts';
import { combineOnGrid, snapToGrid } from '../../../src/math/polygons/boolean.ts';
import { clipLoops } from '../../../src/math/polygons/clip-loops.ts';
import { clipInterval, clipPolygon } from '../../../src/math/polygons/clip.ts';
import { distanceToSegment, windingAt } from '../../../src/math/polygons/path.ts';
import { douglasPeucker } from '../../../src/math/polygons/simplify.ts';
import { seeded } from '../../support/random.js';

const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);

/** Concave, counter-clockwise, and within the unit circle. */
const star = (random) =>
  Array.from({ length: 16 }, (_, i) => {
    const radius = random.between(0.2, 1);
    return [radius * Math.cos((i * Math.PI) / 8), radius * Math.sin((i * Math.PI) / 8)];
  });

const samples = (random) => Array.from({ length: 100 }, () => [random.between(-1, 1), random.between(-1, 1)]);
const holds = (loops, point) => windingAt(loops, ...point) > 0;

describe('polygons', () => {
  it('keep the points on one side of a line when clipped', () => {
    for (const random of SEEDS.map(seeded)) {
      const polygon = star(random);
      const line = random.direction();
      const distance = ([x, y]) => line[0] * x + line[1] * y + line[2];
      const joined = [clipPolygon(polygon, polygon.map(distance)).flat()];
      const parted = clipLoops([Float64Array.from(polygon.flat())], line, 0, new Arena());
      for (const point of samples(random)) {
        const kept = holds([polygon.flat()], point) && distance(point) > 0;
        expect([holds(joined, point), holds(parted, point)]).to.eql([kept, kept]);
      }
    }
  });

  it('hold the points that each boolean operation should leave', () => {
    const grid = { x: -1, y: -1, cell: 2 ** -25 };
    const rules = { union: (a, b) => a || b, intersection: (a, b) => a && b, difference: (a, b) => a && !b };
    for (const random of SEEDS.map(seeded)) {
      const [a, b] = [star(random).flat(), star(random).flat()];
      for (const [operation, rule] of Object.entries(rules)) {
        const loops = combineOnGrid(operation, [snapToGrid(a, grid)], [snapToGrid(b, grid)], 'nonzero', grid);
        for (const point of samples(random)) {
          expect(holds(loops, point), operation).to.equal(rule(holds([a], point), holds([b], point)));
        }
      }
    }
  });
});

describe('lines', () => {
  it('keep the interval where no distance is negative when clipped', () => {
    for (const random of SEEDS.map(seeded)) {
      const planes = [0, 1, 2].map(() => [random.between(-1, 2), random.between(-1, 2)]);
      const interval = [0, 1];
      for (const [start, end] of planes) clipInterval(interval, start, end);
      for (let share = 0.005; share < 1; share += 0.01) {
        const kept = planes.every(([start, end]) => start + (end - start) * share >= 0);
        expect(share >= interval[0] && share <= interval[1]).to.equal(kept);
      }
    }
  });

  it('stay within the tolerance of all their points when simplified', () => {
    for (const random of SEEDS.map(seeded)) {
      let y = 0;
      const line = Array.from({ length: 60 }, (_, x) => [x, (y += random.between(-1, 1))]);
      const { points } = douglasPeucker(line.flat(), false, 1);
      expect(points.length).to.be.below(line.length);
      for (const point of line) {
        const all = [...point, ...points];
        let least = Infinity;
        for (let at = 4; at < all.length; at += 2)
          least = Math.min(least, distanceToSegment(all, 0, at - 2, at));
        expect(least).to.be.at.most(1);
      }
    }
  });
});
