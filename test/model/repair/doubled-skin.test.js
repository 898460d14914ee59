import { expect } from '@open-wc/testing';
import { prepareModel } from '../../../src/model/prepare.ts';
import { sectionOf } from '../../section/support.js';
import { box, flipped, joined, sceneOf, sphere } from '../../support/solids.js';

const cube = (half) => box([-half, -half, -half], [half, half, half]);

/** The same cube, with each face split along its other diagonal. */
const mirrored = ({ positions, indices }) =>
  flipped({ positions: positions.map((value, i) => (i % 3 ? value : -value)), indices });

/** Each triangle as three about its middle, or as four. */
function divided({ positions, indices }, pieces) {
  const mean = (...points) =>
    points[0].map((_, k) => points.reduce((sum, p) => sum + p[k], 0) / points.length);
  const corners = [];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = indices.slice(i, i + 3).map((at) => positions.slice(3 * at, 3 * at + 3));
    const [m, ab, bc, ca] = [mean(a, b, c), mean(a, b), mean(b, c), mean(c, a)];
    corners.push(
      ...(pieces === 3 ? [a, b, m, b, c, m, c, a, m] : [a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca]),
    );
  }
  return { positions: corners.flat(), indices: [...corners.keys()] };
}

const some = ({ positions, indices }, from, to) => ({ positions, indices: indices.slice(3 * from, 3 * to) });

const [skin, cavity] = [cube(3), flipped(cube(1))];
const CASES = {
  'more finely divided': [32, skin, divided(skin, 4), cavity],
  'with the same edges': [32, skin, divided(skin, 3), cavity],
  'with other diagonals': [32, skin, mirrored(skin), cavity],
  'with one face the same': [32, skin, joined(some(skin, 0, 2), divided(some(skin, 2, 12), 3)), cavity],
  'with four faces the same': [32, skin, joined(some(skin, 0, 8), divided(some(skin, 8, 12), 3)), cavity],
  'three times': [32, skin, divided(skin, 4), divided(divided(skin, 4), 4), cavity],
  'in the cavity': [32, skin, cavity, divided(cavity, 4)],
  'in the cavity, with the same edges': [32, skin, cavity, divided(cavity, 3)],
  'inside and out': [32, skin, divided(skin, 4), cavity, divided(cavity, 4)],
  'inside out': [32, ...[skin, divided(skin, 4), cavity].map(flipped)],
  'but not a thin wall': [36 - 5.96 ** 2, skin, flipped(cube(2.98))],
  'on a ball': [9 * Math.PI - 4, sphere(3, 64), sphere(3, 22), cavity],
};

describe('a skin that is there twice', () => {
  for (const [name, [area, ...shells]] of Object.entries(CASES)) {
    it(`leaves the cavity empty: ${name}`, () => {
      for (const splitBodies of [false, true]) {
        const section = sectionOf(prepareModel({ ...sceneOf(joined(...shells)), splitBodies }), 'z 0.07');
        expect(section.area).to.be.closeTo(area, name === 'on a ball' ? 0.2 : 1e-4);
        expect(section.interferences).to.be.empty;
      }
    });
  }
});
