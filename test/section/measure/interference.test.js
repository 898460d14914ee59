import { expect } from '@open-wc/testing';
import { findOverlaps } from '../../../src/section/measure/interference.ts';
import { seeded } from '../../support/random.js';
import { box, cylinder, flipped, joined, sphere, tube } from '../../support/solids.js';
import {
  cutOf,
  expectNear,
  loadManifold,
  modelOf,
  prismOf,
  randomPlacement,
  shift,
  solidOf,
  turn,
} from '../support.js';

const overlapsOf = (plane, ...items) => {
  const model = modelOf(...items);
  return findOverlaps(model, cutOf(model, plane));
};

const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);

/** Across the axis, slanted, along it, and grazing the bore. */
const PLANES = ['z 0.3', '0.3 0.2 1 0.1', 'x 0', '1 0.37 0 0', 'y 3', '0.96 0.28 0 -9.8', 'z 4.99'];

describe('findOverlaps', () => {
  it('finds a thin overlap of flat faces, with its parts and loops', () => {
    const [overlap, ...others] = overlapsOf(
      'z',
      box(),
      box([5, 5, -1], [6, 6, 1]),
      box([0.999, -1, -1], [3, 0, 1]),
    );
    expect(others).to.be.empty;
    expect(overlap.parts).to.eql([0, 2]);
    expectNear(overlap.area, 0.001, 1e-3);
    expect(overlap.loops).to.have.length(1);
  });

  it('finds a part that is there twice, one within another, and an overlap in a top face', () => {
    expectNear(overlapsOf('z', box(), box())[0].area, 4);
    expectNear(overlapsOf('z', box(), box([0, 0, -0.5], [0.5, 0.5, 0.5]))[0].area, 0.25);
    expectNear(overlapsOf('z 100%', box(), box([0, 0, -1], [2, 2, 1]))[0].area, 1);
  });

  it('passes flat faces that touch, however they lie', () => {
    const random = seeded(3);
    for (let round = 0; round < 20; round++) {
      const matrix = randomPlacement(random);
      const items = [box(), box([1, -0.7, -2], [2.3, 0.9, 2])].map((solid) => ({ solid, matrix }));
      expect(overlapsOf([[...random.direction(), 0]], ...items)).to.be.empty;
    }
  });

  it('passes a shaft that fits its bore, however both are faceted and cut', () => {
    for (const [boreSides, shaftSides, degrees] of [
      [8, 8, 22.5],
      [12, 64, 0],
      [16, 16, 5],
      [48, 11, 3],
      [64, 64, 2],
    ]) {
      // prettier-ignore
      const model = modelOf(tube(10, 20, 10, boreSides), { solid: cylinder(10, 30, shaftSides), matrix: turn(degrees) });
      for (const plane of PLANES) {
        expect(findOverlaps(model, cutOf(model, plane)), `${boreSides} and ${shaftSides} at ${plane}`).to.be
          .empty;
      }
    }
  });

  it('passes a shaft in a bore whose facets are split by a cross hole, or cut short', async () => {
    const { Manifold } = await loadManifold();
    const drill = (radius) => Manifold.cylinder(5, radius, radius, 20, true);
    const bored = Manifold.cube(4, true).subtract(drill(1).rotate([0, 0, 5]));
    for (const housing of [bored.subtract(drill(0.5).rotate([90, 0, 0])), bored.trimByPlane([0, 1, 0], 0)]) {
      const overlapsWith = (radius) => overlapsOf('z 0.1', solidOf(housing), cylinder(radius, 5, 50));
      expect(overlapsWith(1)).to.be.empty;
      expect(overlapsWith(1.02)).to.have.length(1);
    }
  });

  it('passes faces that overlap only by the rounding of a compressor', () => {
    const step = 10 / 2047;
    const block = (height) => box([0, 0, 0], [10, height, 631 * step]);
    const overlapsWith = (height, y) =>
      overlapsOf('z', block(height), { solid: block(height), matrix: shift(0, y, 0) });
    expect(overlapsWith(410 * step, 2)).to.be.empty;
    expect(overlapsWith(410 * step, 1.98)).to.have.length(1);
    expect(overlapsWith(2.004, 2)).to.have.length(1);
  });

  it('passes a ball in its socket', () => {
    const socket = joined(box([-9, -9, -9], [9, 9, 9]), flipped(sphere(5, 16)));
    const model = modelOf(socket, { solid: sphere(5, 40), matrix: turn(33, [1, 2, 3]) });
    for (const plane of ['z 0', 'z 4.5', 'x 1', '1 2 3 4']) {
      expect(findOverlaps(model, cutOf(model, plane)), plane).to.be.empty;
    }
  });

  it('passes a ball in a socket that a slot has cut through', async () => {
    const { Manifold } = await loadManifold();
    const slot = Manifold.cube([0.4, 3, 6]).translate([-0.2, 0, -3]);
    for (const sides of [12, 16, 24]) {
      const socket = Manifold.cube(4, true).subtract(Manifold.sphere(1.3, sides).rotate([0, 0, 20]));
      const model = modelOf(solidOf(socket.subtract(slot)), sphere(1.3, 56));
      for (const plane of ['z 0.1', 'y 0.6', '1 2 3 0.4']) {
        expect(findOverlaps(model, cutOf(model, plane)), `${sides} at ${plane}`).to.be.empty;
      }
    }
  });

  it('finds a press fit, even one shallower than the facets', () => {
    const [{ area }] = overlapsOf('z 0.3', tube(10, 20, 10, 24), cylinder(10.02, 30, 24));
    expectNear(area, polygonArea(10.02, 24) - polygonArea(10, 24), 1e-3);
    const model = modelOf(tube(10, 20, 10, 32), { solid: cylinder(10.1, 30, 20), matrix: turn(4) });
    for (const plane of PLANES.slice(0, 2))
      expect(findOverlaps(model, cutOf(model, plane)), plane).to.have.length(1);
    expect(overlapsOf('x 0', tube(10, 20, 10, 32), cylinder(10.02, 30, 32))).to.have.length(1);
  });

  it('finds a hexagon turned in its socket', () => {
    expect(
      overlapsOf('z', tube(10, 20, 10, 6), { solid: cylinder(10, 30, 6), matrix: turn(10) }),
    ).to.have.length(1);
  });

  it('allows a flat face nothing for the fillet beside it', async () => {
    const fillet = [0, 1, 2, 3].map((i) => [
      3 - Math.sin((i * Math.PI) / 6),
      3 - Math.cos((i * Math.PI) / 6),
    ]);
    const bracket = await prismOf([[0, 0], [20, 0], [20, 2], ...fillet, [2, 20], [0, 20]]); // prettier-ignore
    expectNear(overlapsOf('z', bracket, box([8, 1.995, -1], [12, 5, 1]))[0].area, 0.02, 1e-3);
  });
});
