import { expect } from '@open-wc/testing';
import { faultOf } from '../../../src/section/path/cut-path.ts';
import { pathRemovalOf } from '../../../src/section/path/path-removal.ts';
import { formatPath, parsePath, resolvePath } from '../../../src/section/path/path-text.ts';
import { isCutAway } from '../../../src/section/removal.ts';
import { seeded } from '../../support/random.js';
import { box, tube } from '../../support/solids.js';
import { cutsOf, expectNear, loadManifold, modelOf, solidOf } from '../support.js';

const BOUNDS = { min: [-5, -5, -5], max: [5, 5, 5] };

function cuttingAlong(model, given) {
  const path = typeof given === 'string' ? resolvePath(parsePath(given), model.bounds) : given;
  return { ...pathRemovalOf(path, model.bounds), path, styles: model.parts.map(() => ({})), upAxis: 'y' };
}

const areasOf = (model, path) =>
  cutsOf(model, cuttingAlong(model, path)).map(({ parts }) => parts.reduce((sum, { area }) => sum + area, 0));

/** Grows a line point by point. On a grid it often has legs that lie in one plane. */
function randomPath(random, legs, onGrid) {
  const number = () => (onGrid ? random.integer(9) - 4 : random.between(-4, 4));
  const path = { axis: random.integer(3), points: [[number(), number()]] };
  for (let tries = 0; tries < 400 && path.points.length <= legs; tries++) {
    const last = path.points.at(-1);
    const point = onGrid ? last.with(random.integer(2), number()) : [number(), number()];
    const points = [...path.points, point];
    if (`${point}` !== `${last}` && !faultOf({ points })) path.points = points;
  }
  return path;
}

/** Counts the crossings on the way from just to the right of the first leg. */
function liesToTheRight({ axis, points }, target) {
  const far = (a, b) => a.map((value, k) => value + 1e4 * (value - b[k]));
  const line = [far(points[0], points[1]), ...points.slice(1, -1), far(points.at(-1), points.at(-2))];
  const [dx, dy] = points[1].map((value, k) => value - points[0][k]);
  // Seen from +y, x and z are a left-handed pair.
  const step = axis === 1 ? -1e-7 : 1e-7;
  const start = [points[0][0] + 0.37 * dx + step * dy, points[0][1] + 0.37 * dy - step * dx];
  const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const crosses = (a, b) => turn(a, b, start) !== turn(a, b, target) && turn(start, target, a) !== turn(start, target, b); // prettier-ignore
  return line.slice(1).filter((point, i) => crosses(line[i], point)).length % 2 === 0;
}

describe('a cut path', () => {
  it('is read with percentages, and written back', () => {
    const spec = parsePath(' Y : 0 10 ,40 % 10, 1e2% -2.5');
    expect(formatPath(spec)).to.equal('y: 0 10, 40% 10, 100% -2.5');
    expect(resolvePath(spec, BOUNDS).points).to.deep.equal([[0, 10], [-1, 10], [5, -2.5]]); // prettier-ignore
  });

  it('says why it is refused', () => {
    const stairs = (legs) => `z: ${Array.from({ length: legs + 1 }, (_, i) => `${i} ${i % 2}`)}`;
    for (const [reason, ...texts] of [
      [
        /cannot be read/,
        '0 0, 1 1',
        'w: 0 0, 1 1',
        'z:',
        'z: 0 0, 1',
        'z: 0 0 0, 1 1',
        'z: 0 0, 1 x',
        'z: 0 0, % 1',
      ],
      [/two different points/, 'z: 1 1', 'z: 1 1, 1 1'],
      [/too many legs/, stairs(17)],
      [/crosses itself/, 'z: 0 0, 4 0, 4 2, 2 2, 2 -2', 'z: 0 0, 4 0, 2 0', 'z: 0 0, 4 0, 4 2, 3 1.9'],
      [/crosses itself/, 'z: 0 0, 4 0, 4 2, 2 0, 0 2', 'z: 0 0, 1 0, 1 1, -2 1, -2 0, -3 0'],
    ])
      for (const text of texts) expect(parsePath(text), text).to.match(reason);
    for (const text of [
      stairs(16),
      'z: 0 0, 4 0, 4 2, 0 2',
      'z: 0 0, 1 0, 1 0, 2 0',
      'z: 0 0, 1 0, 1 1, 2 1, 2 0, 3 0',
    ])
      expect(parsePath(text), text).to.be.an('object');
  });

  it('removes just what lies to its right, in no more cells than the shaders take', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seeded(seed);
      const path = randomPath(random, 1 + (seed % 16), seed % 3 === 0);
      const removal = pathRemovalOf(path, BOUNDS);
      expect(removal.cells.length).to.be.at.most(32);
      const wrong = Array.from({ length: 60 }, () => [random.between(-5, 5), random.between(-5, 5)]).filter(
        (point) => isCutAway(removal, point.toSpliced(path.axis, 0, 3), 0) !== liesToTheRight(path, point),
      );
      expect(wrong, `seed ${seed}`).to.be.empty;
    }
  });

  it('cuts each leg as manifold-3d does', async () => {
    const { Manifold, CrossSection } = await loadManifold();
    for (let seed = 0; seed < 12; seed++) {
      const random = seeded(seed);
      const tool = () =>
        Manifold.cylinder(20, random.between(0.5, 1.5), -1, 12, true)
          .rotate(random.direction().map((value) => 180 * value))
          .translate(random.direction().map((value) => 3 * value));
      const solid = Manifold.sphere(5, 16).subtract(tool()).subtract(tool()).subtract(tool());
      const path = randomPath(random, 2 + (seed % 6), false);
      areasOf(modelOf({ solid: solidOf(solid) }), path).forEach((area, leg, { length }) => {
        const [from, to] = path.points.slice(leg);
        const span = Math.hypot(to[0] - from[0], to[1] - from[1]);
        const [c, s] = to.map((value, k) => (value - from[k]) / span);
        // Along the leg, along the axis, and off the plane.
        const inLeg = solid.warp((point) => {
          const [x, y] = point.toSpliced(path.axis, 1).map((value, k) => value - from[k]);
          point.splice(0, 3, c * x + s * y, point[path.axis], (path.axis === 1 ? 1 : -1) * (c * y - s * x));
        });
        const [start, end] = [leg ? 0 : -50, leg < length - 1 ? span : 50];
        const strip = CrossSection.square([end - start, 100]).translate([start, -50]);
        expect(area, `seed ${seed}, leg ${leg}`).to.be.closeTo(inLeg.slice(0).intersect(strip).area(), 2e-3);
      });
    }
  });

  it('gives the areas of a stepped plate and a half-sectioned bush', () => {
    const plate = modelOf({ solid: box([0, 0, 0], [100, 40, 5]) });
    areasOf(plate, 'z: 10 10, 40 10, 40 30, 50 30').forEach((area, leg) =>
      expectNear(area, [200, 100, 300][leg]),
    );
    const bush = modelOf({ solid: tube(1, 2, 3, 16) });
    for (const area of areasOf(bush, 'z: -1 0, 0 0, 0 1')) expectNear(area, 3);
  });
});
