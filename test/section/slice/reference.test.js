import { expect } from '@open-wc/testing';
import { dot, minus, scaled } from '../../../src/math/vector.ts';
import { measureSection } from '../../../src/section/measure/measure.ts';
import { sumOf } from '../../../src/math/collections/sum.ts';
import { areaOf, perimeterOf } from '../../../src/math/polygons/path.ts';
import { seeded } from '../../support/random.js';
import { joined } from '../../support/solids.js';
import { cutOf, loadManifold, modelOf, randomPlacement, solidOf } from '../support.js';

describe('cuts against manifold-3d', () => {
  let Manifold;
  before(async () => ({ Manifold } = await loadManifold()));

  function randomBody(random) {
    const size = () => random.between(0.4, 1.2);
    const body = [
      () => Manifold.cube([2 * size(), 2 * size(), size()], true),
      () => Manifold.sphere(size(), 16),
      () => Manifold.cylinder(3, size() / 2, size() / 2, 5 + random.integer(20), true),
    ][random.integer(3)]();
    return body.transform(randomPlacement(random, 1, random.between(0, 0.8)));
  }

  const randomSolid = (random) =>
    randomBody(random).add(randomBody(random)).subtract(randomBody(random).scale(0.6));

  /** Planes are taken in the frame of the cut, where the reference can slice at z = 0. */
  function referenceLoops(solid, { origin, u, v, plane }, trimPlanes) {
    for (const trimPlane of trimPlanes) solid = solid.trimByPlane(trimPlane.slice(0, 3), -trimPlane[3]);
    const rows = [u, v, scaled(plane, -1)];
    const columns = [0, 1, 2].flatMap((i) => [...rows.map((row) => row[i]), 0]);
    const inFrame = solid.transform([...columns, ...rows.map((row) => -dot(row, origin)), 1]);
    return inFrame
      .slice(0)
      .toPolygons()
      .map((loop) => Float64Array.from(loop.flat()));
  }

  function compare(seed, build) {
    const random = seeded(seed);
    let material = 0;
    for (let round = 0; round < 12; round++) {
      const solids = [randomSolid(random), randomSolid(random)];
      const [model, reference] = build(solids);
      for (let trial = 0; trial < 9; trial++) {
        const planes = Array.from({ length: 1 + (trial % 3) }, () => [
          ...random.direction(),
          random.between(-0.5, 0.5),
        ]);
        const mode = random.integer(2) ? 'union' : 'intersection';
        const trimPlanes = planes
          .slice(1)
          .map((plane) => (mode === 'union' ? plane : [...minus([0, 0, 0], plane), -plane[3]]));
        const cut = cutOf(model, planes, { mode });
        const { area, perimeter } = measureSection(model, cut);
        const loops = referenceLoops(reference, cut.frame, trimPlanes);
        expect(area, `area ${round}/${trial}`).to.be.closeTo(sumOf(loops, areaOf), 2e-5);
        expect(perimeter, `perimeter ${round}/${trial}`).to.be.closeTo(sumOf(loops, perimeterOf), 2e-3);
        material += area;
      }
    }
    expect(material).to.be.above(30);
  }

  it('agrees on one solid', () => compare(1, ([solid]) => [modelOf(solidOf(solid)), solid]));

  it('agrees on parts that overlap', () =>
    compare(2, ([a, b]) => [modelOf(solidOf(a), solidOf(b)), a.add(b)]));

  it('agrees on a mesh that overlaps itself', () =>
    compare(3, ([a, b]) => [modelOf(joined(solidOf(a), solidOf(b))), a.add(b)]));

  it('agrees under a mirroring, uneven scale', () =>
    compare(4, ([solid]) => {
      const matrix = [-1.5, 0, 0, 0, 0.3, 0.7, 0, 0, 0, 0, 1, 0, 0.1, 0, 0, 1];
      return [modelOf({ solid: solidOf(solid), matrix }), solid.transform(matrix)];
    }));
});
