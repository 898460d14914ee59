import { expect } from '@open-wc/testing';
import { measureDimension } from '../../../src/annotations/measure-dimension.ts';
import { transformPoint } from '../../../src/math/vector.ts';
import { curvesOf, curvesOfCut } from '../../../src/section/measure/curves.ts';
import { seeded } from '../../support/random.js';
import { box, cylinder, lathe, moved, sphere, tube, wrappedGrid } from '../../support/solids.js';
import {
  cutOf,
  cutsOf,
  cuttingOf,
  expectNear,
  expectPoint,
  modelOf,
  randomPlacement,
  sectionOf,
} from '../support.js';

const TURN = 2 * Math.PI;
const arcPoints = (x, y, radius, start, sweep, facets) =>
  Array.from({ length: facets + 1 }, (_, i) => start + (sweep * i) / facets).flatMap((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);
const arcsIn = (curves) => curves.filter(({ kind }) => kind === 'arc');

/** A tube from z = -1 to 1, whose vertices are at the angles that `angleOf(column, isTop)` gives. */
const unevenTube = (facets, angleOf) =>
  wrappedGrid(facets, 4, (i, j) => {
    const [radius, angle] = [j === 1 || j === 2 ? 2 : 1, (TURN * angleOf(i, j > 1)) / facets];
    return [radius * Math.cos(angle), radius * Math.sin(angle), j > 1 ? 1 : -1];
  });

/** The solid turned, scaled and moved, and cut at its own `z`. */
function placed(random, solid, z) {
  const scale = 10 ** random.between(-3, 3);
  const matrix = randomPlacement(random, scale, 20 * scale);
  const positions = solid.positions.flatMap((_, i, all) =>
    i % 3 ? [] : transformPoint(matrix, all.slice(i, i + 3)),
  );
  const model = modelOf(random.between(0, 1) < 0.5 ? { solid, matrix } : { ...solid, positions });
  const place = (x, y) => transformPoint(matrix, [x, y, z]);
  const normal = [8, 9, 10].map((i) => -matrix[i] / scale);
  return {
    model,
    scale,
    place,
    planes: [[...normal, -normal.reduce((sum, n, i) => sum + n * place(0, 0)[i], 0)]],
  };
}

function measure(model, planes, type, at) {
  const cutting = cuttingOf(model, planes);
  return measureDimension({ model, cutting, cuts: cutsOf(model, cutting) }, { type, at, text: '' });
}

describe('circles in a section', () => {
  const solids = {
    tube: (n) => [tube(1, 2, 2, n), () => [1, 2]],
    cone: (n) => [
      lathe(
        [
          [1, -1],
          [3, -1],
          [2, 1],
          [0.5, 1],
        ],
        n,
      ),
      (z) => [0.75 - z / 4, 2.5 - z / 2],
    ],
    sphere: (n) => [sphere(1, n + (n % 2)), (z) => [Math.sqrt(1 - z * z)]],
    'twisted tube': (n, random) => {
      const twist = random.between(-0.9, 0.5);
      return [unevenTube(n, (i, top) => i + top * twist), () => [1, 2]];
    },
    'irregular tube': (n, random) => [unevenTube(n, (i) => i + random.between(-0.15, 0.15)), () => [1, 2]],
  };
  for (const [name, make] of Object.entries(solids)) {
    it(`have the true diameters of a ${name}, wherever it is cut and placed`, () => {
      for (let seed = 0; seed < 12; seed++) {
        const random = seeded(seed);
        const [solid, radiiAt] = make([16, 17, 24, 50][seed % 4], random);
        const z = seed ? random.between(-0.9, 0.9) : 0;
        const { model, planes, scale, place } = placed(random, solid, z);
        const circles = sectionOf(model, planes).circles.sort((a, b) => a.diameter - b.diameter);
        const radii = radiiAt(z);
        expect(
          circles.map(({ hole }) => hole),
          `seed ${seed}`,
        ).to.eql(radii.length > 1 ? [true, false] : [false]);
        circles.forEach(({ diameter, center }, i) => {
          expectNear(diameter, 2 * radii[i] * scale, 1e-4, `seed ${seed}`);
          expectPoint(center, place(0, 0), 1e-4 * scale);
        });
      }
    });
  }

  it('are not hexagons, octagons or ellipses, nor are pieces of those arcs', () => {
    for (const sides of [6, 8]) {
      const model = modelOf(cylinder(1, 2, sides));
      expect(curvesOfCut(model, cutOf(model, 'z 0.3').parts[0])[0].map(({ kind }) => kind)).to.eql(
        Array(sides).fill('line'),
      );
    }
    for (const facets of [16, 18, 32, 64, 200]) {
      const model = modelOf(cylinder(1, 8, facets));
      for (const slope of [0.05, 0.2, 1, 2]) {
        const [curves] = curvesOfCut(model, cutOf(model, `${slope} 0 1 0.1`).parts[0]);
        expect(arcsIn(curves), `${facets} facets, slope ${slope}`).to.eql([]);
      }
    }
  });

  it('are listed for both a hole and its pin', () => {
    const { circles } = sectionOf(modelOf(tube(1, 2, 2, 16), cylinder(1, 3, 24)), 'z 0.3');
    const small = circles.filter(({ diameter }) => Math.abs(diameter - 2) < 1e-5);
    expect(small.map(({ part, hole }) => [part, hole])).to.eql([
      [0, true],
      [1, false],
    ]);
  });

  it('are found far from the origin, and on the grid of a compressor', () => {
    const far = sectionOf(modelOf(moved(cylinder(1, 2, 32), [900, -700, 0])), 'z 0.3');
    expectNear(far.circles[0].diameter, 2, 1e-4);
    for (const facets of [16, 48, 128]) {
      const solid = tube(1, 2, 2, facets);
      const model = modelOf({
        ...solid,
        positions: solid.positions.map((value) => Math.round(value * 512) / 512),
      });
      model.shapes[0].gridStep = 1 / 512;
      const diameters = sectionOf(model, 'z 0.3').circles.map(({ diameter }) => diameter);
      expect(diameters).to.have.length(2);
      expectPoint(diameters.sort(), [2, 4], 1 / 512);
    }
  });

  it('become arcs where another plane trims them', () => {
    const model = modelOf(tube(1, 2, 2, 24));
    for (const x of [0.1, 0.45, -0.62]) {
      const [curves] = curvesOfCut(model, cutOf(model, `z 0.3; x ${x}`).parts[0]);
      expect(curves).to.have.length(4);
      arcsIn(curves)
        .sort((a, b) => a.radius - b.radius)
        .forEach(({ radius, sweep }, i) => {
          expectNear(radius, i + 1);
          expectNear(sweep, (i ? 2 : -2) * Math.acos(-x / radius));
        });
    }
  });
});

describe('curvesOf', () => {
  it('joins the arcs of slots and fillets to lines, wherever the loop starts', () => {
    const slot = (facets, half) => [
      ...arcPoints(half, 0, 1, -TURN / 4, TURN / 2, facets),
      ...arcPoints(-half, 0, 1, TURN / 4, TURN / 2, facets),
    ];
    const plate = (facets) =>
      [
        [4, 2],
        [-4, 2],
        [-4, -2],
        [4, -2],
      ].flatMap(([x, y], i) => arcPoints(x, y, 1, (i * TURN) / 4, TURN / 4, facets));
    for (const [loop, count] of [
      [slot(8, 3), 2],
      [slot(20, 0.1), 2],
      [plate(4), 4],
      [plate(15), 4],
    ]) {
      for (let start = 0; start < loop.length; start += 6) {
        const curves = curvesOf([...loop.slice(start), ...loop.slice(0, start)], true, 1e-6);
        expect(curves.map(({ kind }) => kind).join()).to.equal(Array(count).fill('arc,line').join());
        for (const { radius, sweep } of arcsIn(curves)) expectPoint([radius, sweep], [1, TURN / count]);
      }
    }
  });

  it('keeps the flat of a shaft, however narrow', () => {
    for (const flat of [0.45, 1.5]) {
      const curves = curvesOf(arcPoints(0, 0, 1, 0, TURN - flat, 60), true, 1e-6);
      expect(curves.map(({ kind }) => kind)).to.eql(['arc', 'line']);
      expectNear(curves[0].sweep, TURN - flat);
    }
  });
});

describe('dimensions taken from the cut', () => {
  it('give the true diameter, radius and wall of a coarse tube', () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = seeded(seed);
      const { model, planes, scale, place } = placed(random, tube(1, 1.3, 2, 16), 0.4);
      const angle = random.between(0, TURN);
      const valueAt = (type, radius) =>
        measure(model, planes, type, place(radius * Math.cos(angle), radius * Math.sin(angle))).value / scale;
      expectNear(valueAt('diameter', 0.2), 2, 1e-4);
      expectNear(valueAt('radius', 1.4), 1.3, 1e-4);
      for (const radius of [0.9, 1.1, 1.25, 2]) expectNear(valueAt('thickness', radius), 0.3, 1e-4);
    }
  });

  it('measure the part that holds the point, where two share an outline', () => {
    const model = modelOf(
      tube(1, 1.5, 2, 16),
      cylinder(1, 2, 20),
      box([2, 0, -1], [3, 9, 1]),
      box([3, 0, -1], [5, 9, 1]),
    );
    for (const [at, wall] of [
      [[1.05, 0.1, 7], 0.5],
      [[0.9, 0.1, 7], 2],
      [[2.9, 4, 0], 1],
      [[3.1, 4, 0], 2],
    ]) {
      expectNear(measure(model, 'z 0', 'thickness', at).value, wall);
    }
  });

  it('are null where there is nothing to measure', () => {
    expect(measure(modelOf(box()), 'z 0', 'diameter', [0, 0, 0])).to.equal(null);
    expect(measure(modelOf(box()), 'z -5', 'thickness', [0, 0, 0])).to.equal(null);
  });
});
