import { expect } from '@open-wc/testing';
import { faultOf } from '../../../src/section/path/cut-path.ts';
import { isCutAway } from '../../../src/section/removal.ts';
import { resolveWindow, windowCutOf } from '../../../src/section/window/window-removal.ts';
import { parseWindow } from '../../../src/section/window/window-text.ts';
import { seeded } from '../../support/random.js';
import { box } from '../../support/solids.js';
import { cutsOf, loadManifold, modelOf, solidOf } from '../support.js';

const BOUNDS = { min: [-5, -5, -5], max: [5, 5, 5] };

const windowOf = (text, bounds = BOUNDS) => resolveWindow(parseWindow(text), bounds);
const cuttingOf = (model, text) => ({
  ...windowCutOf(
    windowOf(text, model.bounds),
    model.parts.map(() => ({})),
  ),
  upAxis: 'y',
});
const areasOf = (model, text) =>
  cutsOf(model, cuttingOf(model, text)).map(({ parts }) => parts.reduce((sum, { area }) => sum + area, 0));

/** Grows a triangle by points put in anywhere, which gives spirals and combs. On a grid, sides often lie in one plane. */
function randomOutline(random, count, onGrid) {
  const point = () => [0, 1].map(() => (onGrid ? random.integer(9) - 4 : random.between(-4, 4)));
  const isGood = (points) =>
    new Set(points.map(String)).size === points.length &&
    !faultOf({ points: [...points, points[0]], closed: true });
  let points;
  do points = [point(), point(), point()];
  while (!isGood(points));
  for (let tries = 0; tries < 400 && points.length < count; tries++) {
    const more = points.toSpliced(random.integer(points.length), 0, point());
    if (isGood(more)) points = more;
  }
  return points;
}

function randomWindow(random, seed) {
  const points = randomOutline(random, 3 + (seed % 14), seed % 3 === 0);
  const [axis, side, place] = [random.integer(3), random.integer(2) ? 1 : -1, random.between(-2, 2)];
  const text = `${side < 0 ? '-' : ''}${'xyz'[axis]} ${place}: ${points.map((point) => point.join(' '))}`;
  return { points, axis, side, place, text };
}

const holds = (points, [x, y]) =>
  points.filter(([ax, ay], i) => {
    const [bx, by] = points.at(i - 1);
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  }).length %
    2 ===
  1;

describe('a window', () => {
  it('is read with percentages, and with or without its first point again', () => {
    for (const text of ['-Y 25% : 0 0, 100% 0, 50% 2', '-y -2.5: 0 0, 5 0, 5 0, 0 2, 0 0']) {
      const { floor, outline } = windowOf(text);
      expect(floor).to.deep.equal([0, 1, 0, 2.5]);
      expect(outline.points).to.deep.equal([[0, 0], [5, 0], [0, 2], [0, 0]]); // prettier-ignore
    }
  });

  it('says why it is refused', () => {
    const ring = (count) =>
      `z 0: ${Array.from({ length: count }, (_, i) => `${Math.cos((6 * i) / count)} ${Math.sin((6 * i) / count)}`)}`;
    const triangle = '0 0, 1 0, 1 1';
    for (const [reason, ...texts] of [
      [/cannot be read/, triangle, 'z 1', 'z 1:', 'z 1: 0 0, 1 0, 1'],
      [
        /cannot be read/,
        ...['', 'auto', 'none', 'w 1', 'z 1; x 1', '0 0 1 0'].map((plane) => `${plane}: ${triangle}`),
      ],
      [/three different points/, 'z 1: 0 0', 'z 1: 0 0, 1 1', 'z 1: 0 0, 1 1, 1 1, 0 0'],
      [/too many sides/, ring(17)],
      [/crosses itself/, 'z 1: 0 0, 4 4, 4 0, 0 4', 'z 1: 0 0, 1 1, 2 2', 'z 1: 0 0, 4 0, 4 4, 2 0, 0 4'],
    ])
      for (const text of texts) expect(parseWindow(text), text).to.match(reason);
    expect(parseWindow(ring(16))).to.be.an('object');
  });

  it('has its floor first, and then its walls in the order of the outline', () => {
    const model = modelOf(box([0, 0, 0], [10, 10, 10]));
    const rounded = (text) => areasOf(model, text).map((area) => +area.toFixed(4));
    expect(rounded('z 8: 1 1, 5 1, 5 4')).to.deep.equal([6, 8, 6, 10]);
    expect(rounded('-z 8: 1 1, 5 4, 5 1')).to.deep.equal([6, 40, 24, 32]);
    expect(rounded('x 9: -5 -5, 6 -5, 6 2, 2 2, 2 7, -5 7')).to.deep.equal([22, 0, 2, 4, 5, 2, 0]);
    expect(rounded('z 11: 1 1, 5 1, 5 4')).to.deep.equal([0, 0, 0, 0]);
  });

  it('removes just what lies past its floor and within its outline, in cells that the shaders can hold', () => {
    for (let seed = 0; seed < 280; seed++) {
      const random = seeded(seed);
      const { points, axis, side, place, text } = randomWindow(random, seed);
      const removal = windowCutOf(windowOf(text), []);
      expect(removal.cells.length, text).to.be.at.most(32);
      const wrong = Array.from({ length: 150 }, () => [0, 1, 2].map(() => random.between(-6, 6))).filter(
        (point) =>
          isCutAway(removal, point, 0) !==
          (side * (point[axis] - place) > 0 && holds(points, point.toSpliced(axis, 1))),
      );
      expect(wrong, text).to.be.empty;
    }
  });

  it('has the floor and the walls that manifold-3d finds', async () => {
    const { Manifold, CrossSection } = await loadManifold();
    for (let seed = 0; seed < 42; seed++) {
      const random = seeded(1000 + seed);
      const { points, axis, side, place, text } = randomWindow(random, seed);
      const turn = () => [0, 1, 2].map(() => random.between(0, 360));
      const solid = Manifold.cube([7, 6, 8], true)
        .rotate(turn())
        .subtract(Manifold.sphere(2, 24).translate(random.direction()))
        .subtract(Manifold.cylinder(20, 0.8, 0.8, 16, true).rotate(turn()));
      // The outline's two coordinates become x and y, and what is removed lies above z = 0.
      const [first, second] = [0, 1, 2].toSpliced(axis, 1);
      const columns = [0, 1, 2].flatMap((k) => [+(k === first), +(k === second), side * (k === axis), 0]);
      const upright = solid.transform([...columns, 0, 0, -side * place, 1]);
      const expected = [
        upright
          .slice(0)
          .intersect(new CrossSection([points], 'NonZero'))
          .area(),
      ];
      points.forEach(([x, y], i) => {
        const [dx, dy] = points[(i + 1) % points.length].map((value, k) => value - points[i][k]);
        const facing = upright
          .translate([-x, -y, 0])
          .rotate([0, 0, (-Math.atan2(dy, dx) * 180) / Math.PI])
          .rotate([-90, 0, 0]);
        expected.push(
          facing
            .slice(0)
            .intersect(CrossSection.square([Math.hypot(dx, dy), 20]))
            .area(),
        );
      });
      const areas = areasOf(modelOf(solidOf(solid)), text);
      expect(areas).to.have.length(expected.length);
      areas.forEach((area, i) => expect(area, `plane ${i} of ${text}`).to.be.closeTo(expected[i], 1e-3));
    }
  });
});
