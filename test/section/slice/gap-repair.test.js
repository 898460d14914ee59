import { expect } from '@open-wc/testing';
import { prepareModel } from '../../../src/model/prepare.ts';
import { mapped, only, patch, unwelded } from '../../model/support.js';
import { seeded } from '../../support/random.js';
import { box, flipped, joined, moved, sceneOf, sphere, tube } from '../../support/solids.js';
import { cutOf, expectNear, loadManifold, modelOf, sectionOf, solidOf, withoutFace } from '../support.js';

const cube = (half) => box([-half, -half, -half], [half, half, half]);
const facesOf = (solid) => [0, 1, 2, 3, 4, 5].map((face) => only(solid, (t) => t >> 1 === face));
const withoutEnds = (solid, axis, half) => withoutFace(withoutFace(solid, axis, half), axis, -half);
const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
const areaAt = (solid, plane) => sectionOf(modelOf(solid), plane).area;

function shaken(solid, by, seed) {
  const random = seeded(seed);
  return mapped(unwelded(solid), (point) => point.map((x) => x + random.between(-by, by)));
}

describe('sections of solids with holes', () => {
  it('closes a shallow box across its missing top and bottom', () => {
    const { area, parts } = sectionOf(modelOf(withoutEnds(box([-5, -5, -1], [5, 5, 1]), 2, 1)), 'x 0');
    expectNear(area, 20);
    expect(parts[0].repaired).to.be.true;
  });

  it('closes the wall of a short, thick pipe without ends, and not its bore', () => {
    expectNear(areaAt(withoutEnds(tube(0.2, 1, 0.3, 32), 2, 0.15), 'x 0'), 0.48);
  });

  it('closes a thin ring without its top', () => {
    expectNear(areaAt(withoutFace(tube(0.95, 1, 0.4, 32), 2, 0.2), 'x 0'), 0.04);
  });

  it('closes each of many open boxes in one mesh by itself', () => {
    for (const [open, count] of [
      [withoutEnds(box(), 1, 1), 5],
      [withoutFace(box(), 0, -1), 400],
    ]) {
      // prettier-ignore
      const row = Array.from({ length: count }, (_, i) => moved(open, [2.3 * i, 0, 0]));
      expectNear(areaAt(joined(...row), 'z 0'), 4 * count, 1e-4);
    }
  });

  it('keeps a thin wall that has lost triangles here and there', () => {
    const wanted = polygonArea(1, 32) - polygonArea(0.97, 32);
    for (let seed = 0; seed < 10; seed++) {
      const random = seeded(seed);
      const lost = Array.from({ length: 256 }, () => random.next() < 0.05);
      const torn = only(tube(0.97, 1, 2, 32), (t) => !lost[t]);
      expectNear(areaAt(torn, 'z 0.013'), wanted, 0.05, `seed ${seed}`);
    }
  });

  it('calls it a repair where the plane meets one missing triangle of a fine mesh', () => {
    const ball = sphere(1, 128);
    const torn = modelOf(only(ball, (t) => t !== 64));
    expect(['z 0.02', 'z 0.5'].map((plane) => cutOf(torn, plane).parts[0].repaired)).to.eql([true, false]);
  });
});

describe('sections of cracked solids', () => {
  it('winds loose triangles alike, although slivers among them pair the wrong edges', async () => {
    const { Manifold } = await loadManifold();
    const drill = (radius) => Manifold.cylinder(3, radius, radius, 32, true);
    const block = Manifold.cube(2, true)
      .subtract(drill(0.5))
      .subtract(drill(0.3).rotate([90, 0, 0]));
    for (let seed = 0; seed < 12; seed++) {
      const area = areaAt(shaken(solidOf(block), 1e-3, seed), 'z 0.2');
      expectNear(area, block.slice(0.2).area(), 0.01, `seed ${seed}`);
    }
  });

  it('finds the solid in a plane that runs along a crack', () => {
    for (let seed = 0; seed < 6; seed++) {
      expectNear(areaAt(shaken(sphere(1, 24), 1e-3, seed), 'z 0'), polygonArea(1, 24), 0.01);
    }
    const lower = withoutFace(box([-1, -1, -1], [1, 1, -0.002]), 2, -0.002);
    expectNear(areaAt(joined(lower, flipped(mapped(lower, ([x, y, z]) => [x, y, -z]))), 'z 0'), 4);
  });

  it('takes a face that welding has left uneven as lying in the plane', () => {
    for (let seed = 0; seed < 6; seed++) {
      const model = modelOf(shaken(box(), 2e-5, seed));
      expectNear(sectionOf(model, 'z 1').area, 4, 1e-4);
      expect(sectionOf(model, 'z -1').area).to.equal(0);
    }
  });
});

describe('cavities', () => {
  const hollow = joined(cube(2), flipped(cube(1)));

  it('stay open in a mesh that is doubled and has slivers along its edges', () => {
    const { positions, indices } = hollow;
    const [a, b] = [0, 1].map((k) => positions.slice(3 * indices[k], 3 * indices[k] + 3));
    const sliver = { positions: [...a, ...a.map((x, k) => (x + b[k]) / 2), ...b], indices: [0, 1, 2] };
    for (const copy of [hollow, flipped(hollow)])
      expectNear(areaAt(joined(hollow, copy, sliver), 'z 0.1'), 12);
  });

  it('stay open where the reverse sides are split along other diagonals', () => {
    const indices = hollow.indices.map((_, h) => hollow.indices[h - (h % 6) + [5, 1, 0, 5, 2, 1][h % 6]]);
    expectNear(areaAt(joined(hollow, { ...hollow, indices }), 'z 0.1'), 12);
  });

  it('may be sibling nodes of their solid, whole or face by face', () => {
    for (const split of [(solid) => [solid], facesOf]) {
      const { area, parts } = sectionOf(modelOf(...split(cube(2)), ...split(flipped(cube(1)))), 'z 0.1');
      expectNear(area, 12);
      expect(parts).to.have.length(1);
    }
  });

  it('are not taken for a part that is inside out in a bore', () => {
    const { area, parts } = sectionOf(modelOf(tube(2, 3, 4, 4), flipped(cube(0.5))), 'z 0.1');
    expectNear(area, 11);
    expect(parts).to.have.length(2);
  });
});

describe('sheets and specks', () => {
  it('gives a sheet that is bent into a U or a V a line and no cap', () => {
    const channel = withoutFace(withoutEnds(box(), 2, 1), 1, 1);
    const tent = patch(2, 1, (u, v) => [2 * u, 2 * Math.sin(Math.PI * u), 2 * v - 1]);
    for (const sheet of [channel, tent]) {
      const [{ loops, lines }] = cutOf(modelOf(sheet), 'z 0').parts;
      expect([loops.length, lines.length]).to.eql([0, 1]);
    }
  });

  it('caps a small body in a file that is a million times as wide', () => {
    const scene = sceneOf(joined(cube(0.5), moved(cube(1e5), [1e6, 0, 0])));
    scene.instances[0].mesh.primitives[0].positions = Float32Array.from(
      scene.instances[0].mesh.primitives[0].positions,
    );
    expectNear(sectionOf(prepareModel({ ...scene, splitBodies: true }), 'x 0').area, 1);
  });
});
