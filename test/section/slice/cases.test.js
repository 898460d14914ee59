import { expect } from '@open-wc/testing';
import { mat4 } from 'gl-matrix';
import { prepareModel } from '../../../src/model/prepare.ts';
import { identity, minus, normalized, scaled, transformPoint } from '../../../src/math/vector.ts';
import { planeThrough } from '../../../src/section/plane.ts';
import { seeded } from '../../support/random.js';
import { box, flipped, joined, moved, sceneOf } from '../../support/solids.js';
import { cuttingOf, expectNear, randomPlacement, sectionOf, shift, withoutFace } from '../support.js';

const cube = box();
const block = (half, height) => box([-half, -half, -height], [half, half, height]);
const faces = [0, 1, 2, 3, 4, 5].map((face) => ({
  ...cube,
  indices: cube.indices.slice(6 * face, 6 * face + 6),
}));
const mirror = mat4.scale([], shift(3, 0, 0), [-1, 1, 1]);

/** Faults that other section tools get wrong. The plane is "z 0.25" unless it is given. */
const CASES = {
  hollow: { items: [joined(block(5, 5), flipped(block(3, 3)))], area: 64 },
  'island in a hole': { items: [joined(block(5, 5), flipped(block(3, 3)), cube)], area: 68 },
  'overlapping shells': { items: [joined(cube, moved(cube, [1, 1, 0]))], area: 7 },
  'overlapping parts': { items: [cube, moved(cube, [1, 1, 0])], area: 7, overlap: 1 },
  'touching parts': { items: [-2, 0, 2].map((x) => moved(cube, [x, 0, 0])), area: 12, perimeter: 16 },
  'shared edge': { items: [joined(cube, moved(cube, [2, 2, 0]))], area: 8, perimeter: 16 },
  'missing end face': { items: [withoutFace(cube, 2, 1)], area: 4 },
  'missing side face': { items: [withoutFace(cube, 0, 1)], area: 4, repaired: true },
  cracked: {
    items: [joined(...faces.map((face, i) => moved(face, [i * 4e-6, -i * 3e-6, i * 2e-6])))],
    area: 4,
  },
  'inside out': { items: [flipped(cube)], area: 4 },
  'some faces flipped': {
    items: [joined(...faces.map((face, i) => (i % 3 ? face : flipped(face))))],
    area: 4,
  },
  'face per primitive': { items: faces, asPrimitives: true, area: 4 },
  'mirrored node': { items: [cube, { solid: cube, matrix: mirror }], area: 8 },
  'one instance of three': {
    items: [-4, 0, 4].map((z) => ({ solid: cube, matrix: shift(0, 0, z) })),
    area: 4,
  },
  'plane on top face': { items: [cube], plane: 'z 100%', area: 4 },
  'plane on bottom face': { items: [cube], plane: 'z 0%', area: 0 },
  'plane through vertices': { items: [cube], plane: '-1 1 0 0', area: 4 * Math.SQRT2 },
  'far from origin': {
    items: [{ solid: block(0.25, 0.25), matrix: shift(4e6, -7e6, 2e6) }],
    plane: 'x 40%',
    area: 0.25,
  },
  tiny: { items: [block(1e-5, 1e-5)], plane: 'z 40%', area: 4e-10 },
  'flat sheet': { items: [faces[0]], area: 0 },
};

/** The case's scene under `matrix`, which goes into the nodes or, if `baked`, into single-precision vertices. */
function sceneUnder({ items, asPrimitives }, matrix, baked) {
  const scene = sceneOf(...items);
  if (asPrimitives) {
    const primitives = scene.instances.flatMap(({ mesh }) => mesh.primitives);
    scene.instances = [{ ...scene.instances[0], mesh: { primitives } }];
  }
  for (const instance of scene.instances) {
    const placed = mat4.multiply([], matrix, instance.matrix);
    instance.matrix = baked ? shift(...placed.slice(12, 15)) : placed;
    if (!baked) continue;
    const linear = [...placed.slice(0, 12), 0, 0, 0, 1];
    const bake = ({ positions }) =>
      Float32Array.from(positions, (_, i) => transformPoint(linear, positions.subarray(i - (i % 3)))[i % 3]);
    instance.mesh = { primitives: instance.mesh.primitives.map((p) => ({ ...p, positions: bake(p) })) };
  }
  return scene;
}

function check(wanted, section, scale) {
  expectNear(section.area, wanted.area * scale ** 2, 1e-4, 'area');
  const overlap = section.interferences.reduce((sum, { area }) => sum + area, 0);
  expectNear(overlap, (wanted.overlap ?? 0) * scale ** 2, 1e-4, 'overlap');
  if (wanted.perimeter) expectNear(section.perimeter, wanted.perimeter * scale, 1e-4, 'perimeter');
  expect(
    section.parts.some((part) => part.repaired),
    'repaired',
  ).to.equal(wanted.repaired ?? false);
}

describe('hard cases', () => {
  Object.entries(CASES).forEach(([name, wanted], seed) => {
    it(`${name}: as it is, and turned, scaled and moved`, () => {
      const model = prepareModel(sceneUnder(wanted, identity(), false));
      const [plane] = cuttingOf(model, wanted.plane ?? 'z 0.25').planes;
      check(wanted, sectionOf(model, [plane]), 1);

      const random = seeded(seed);
      for (let round = 0; round < 8; round++) {
        const scale = 10 ** random.between(-4, 4);
        const matrix = randomPlacement(random, scale, scale * 10 ** random.between(0, 4));
        const normal = normalized(minus(transformPoint(matrix, plane), matrix.slice(12)));
        const movedPlane = planeThrough(normal, transformPoint(matrix, scaled(plane, -plane[3])));
        check(wanted, sectionOf(prepareModel(sceneUnder(wanted, matrix, round % 2)), [movedPlane]), scale);
      }
    });
  });
});
