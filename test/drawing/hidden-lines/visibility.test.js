import { expect } from '@open-wc/testing';
import { addInterval, intersectIntervals } from '../../../src/math/intervals.ts';
import { dot, minus, plus, scaled, transformPoint } from '../../../src/math/vector.ts';
import { distanceTo } from '../../../src/section/plane.ts';
import { eyeOf, projectPoint } from '../../../src/section/viewpoint.ts';
import { seeded } from '../../support/random.js';
import { box } from '../../support/solids.js';
import { cameraAt, distanceToLayer, modelOf, requestOf, svgOf } from '../support.js';

/** A block turned at random, which is also the meeting of six half-spaces. */
function randomBlock(random) {
  const { right, up, back } = cameraAt(random.between(0, 360), random.between(0, 180), 1);
  const centre = scaled(random.direction(), random.between(10, 35));
  const half = [0, 1, 2].map(() => random.between(3, 14));
  const matrix = [...right, 0, ...up, 0, ...back, 0, ...centre, 1];
  const sides = [right, up, back].flatMap((axis, i) =>
    [1, -1].map((sign) => [...scaled(axis, sign), half[i] - sign * dot(axis, centre)]),
  );
  const pointOnEdge = () => {
    const along = random.integer(3);
    const local = half.map(
      (size, i) => size * (i === along ? random.between(-1, 1) : random.integer(2) * 2 - 1),
    );
    return transformPoint(matrix, local);
  };
  return { solid: box(scaled(half, -1), half), matrix, sides, pointOnEdge };
}

/** Whether the way from one point to the other passes through what all the planes keep, each moved in by `margin`. */
function passesThrough(planes, from, to, margin) {
  let [enter, leave] = [0, 1];
  for (const plane of planes) {
    const [a, b] = [from, to].map((point) => distanceTo(plane, point) - margin);
    if (a < 0 && b < 0) return false;
    if (a < 0) enter = Math.max(enter, a / (a - b));
    if (b < 0) leave = Math.min(leave, a / (a - b));
  }
  return enter < leave;
}

describe('visibility', () => {
  const cameras = {
    orthographic: { halfHeight: 50 },
    perspective: { halfHeight: 50, orthographic: false, distance: 150 },
    'perspective, among the parts': { halfHeight: 8, orthographic: false, distance: 6 },
  };
  for (const [name, optics] of Object.entries(cameras)) {
    it(`agrees with rays cast at random cut blocks: ${name}`, () => {
      const counts = { visible: 0, hidden: 0 };
      for (let seed = 0; seed < 18; seed++) {
        const random = seeded(seed);
        const blocks = Array.from({ length: 8 }, (_, i) => ({ ...randomBlock(random), name: `${i}` }));
        const model = modelOf(...blocks);
        const camera = cameraAt(random.between(0, 360), random.between(0, 180), 1, optics);
        const mode = seed % 2 ? 'union' : 'intersection';
        const plane = Array.from({ length: seed % 3 }, () =>
          [...random.direction(), random.between(-5, 15)].join(' '),
        );
        const rules = [{ match: '0', uncut: true }];
        const settings = {
          plane: plane.join(';') || 'none',
          mode,
          rules,
          camera,
          view: 'camera',
          hiddenLines: true,
        };
        const drawing = svgOf(model, settings);
        const solid = { segments: [...drawing.visible.segments, ...drawing.cut.segments] };
        const { planes } = requestOf(model, settings).cutting;
        const keptOf = (id) =>
          id === 0 || !planes.length ? [[]] : mode === 'union' ? [planes] : planes.map((one) => [one]);
        const pieces = blocks.flatMap(({ sides }, id) => keptOf(id).map((kept) => [...sides, ...kept]));
        const step = optics.halfHeight / 400;

        for (let sample = 0; sample < 300; sample++) {
          const id = sample % blocks.length;
          const point = blocks[id].pointOnEdge();
          const [x, y, depth] = projectPoint(camera, point);
          if (Math.max(Math.abs(x), Math.abs(y)) > 0.98 || depth < 0.5) continue;
          const place = [x * optics.halfHeight, y * optics.halfHeight];
          const eye = camera.orthographic ? plus(point, camera.back, 500) : eyeOf(camera);
          const isBehind = (margin, from) => pieces.some((piece) => passesThrough(piece, from, eye, margin));
          // With the eye inside a block, its own far edges show; rays through solids do not model that.
          if (isBehind(-0.1, plus(eye, minus(point, eye), 1e-6))) break;
          if (!keptOf(id).some((kept) => kept.every((one) => distanceTo(one, point) > 0.1))) continue;
          const where = `seed ${seed}, sample ${sample}`;
          if (!isBehind(1e-6, point)) {
            expect(distanceToLayer(solid, place), where).to.be.below(step);
            counts.visible++;
          } else if (isBehind(0.3, point) && distanceToLayer(solid, place) > 2 * step) {
            expect(distanceToLayer(drawing.hidden, place), where).to.be.below(3 * step);
            counts.hidden++;
          } else if (isBehind(0.3, point)) {
            // Some other edge may cross here, but this one must not be among the solid lines.
            const own = drawing.visible.lines.filter(({ part }) => part === id);
            const segments = own.flatMap(({ points }) => points.slice(1).map((to, i) => [points[i], to]));
            expect(distanceToLayer({ segments }, place), where).to.be.above(step / 200);
          }
        }
      }
      expect(Math.min(counts.visible, counts.hidden)).to.be.above(150);
    });
  }

  it('shows the far corner of a solid from inside it, and nothing beyond', () => {
    const model = modelOf(box([-10, -10, -10], [10, 10, 10]), box([-42, -42, -42], [-38, -38, -38]));
    const camera = cameraAt(45, 55, 1, { orthographic: false, distance: 3 });
    const { visible } = svgOf(model, { camera });
    expect(visible.segments).to.have.length(3);
    expect(visible.lines.every(({ part }) => part === 0)).to.be.true;
  });

  it('keeps sets of stretches in order', () => {
    const intervals = [];
    for (const [from, to] of [[0.6, 0.7], [0.1, 0.2], [0.3, 0.4], [0.9, 1], [0.15, 0.3]]) addInterval(intervals, from, to); // prettier-ignore
    expect(intervals).to.eql([0.1, 0.4, 0.6, 0.7, 0.9, 1]);
    expect(intersectIntervals(intervals, [0.35, 0.65, 0.7, 0.95])).to.eql([0.35, 0.4, 0.6, 0.65, 0.9, 0.95]);
  });
});
