import { expect } from '@open-wc/testing';
import { Matrix4 } from 'three';
import { prepareModel } from '../../src/model/prepare.ts';
import { diagonalOf } from '../../src/math/box.ts';
import { dot, minus, transformPoint } from '../../src/math/vector.ts';
import { seeded } from '../support/random.js';
import { box, flipped, joined, moved, sceneOf, sphere, torus } from '../support/solids.js';
import { at, expectSound, modelVolume, only, patch, randomPose } from './support.js';

const shift = (x, y = 0, z = 0) => new Matrix4().makeTranslation(x, y, z).elements;
const stretch = (x, y, z) => new Matrix4().makeScale(x, y, z).elements;
const facesOf = (solid) => [0, 1, 2, 3, 4, 5].map((face) => only(solid, (t) => t >> 1 === face));
const failureOf = (scene) => {
  try {
    return prepareModel(scene);
  } catch ({ code, message }) {
    return { code, message };
  }
};

describe('prepareModel', () => {
  it('shares a shape between instances, names them, and marks the mirrored', () => {
    const solid = box();
    const model = prepareModel(sceneOf({ solid, name: 'Left' }, { solid, matrix: stretch(-1, 2, 3) }));
    expect([model.shapes.length, model.triangles]).to.deep.equal([1, 24]);
    expect(model.parts.map(({ name, mirrored }) => [name, mirrored])).to.deep.equal([
      ['Left', false],
      ['Part 2', true],
    ]);
    expect(model.bounds).to.deep.equal({ min: [-1, -2, -3], max: [1, 2, 3] });
  });

  it('gives a geometry that comes in several colours each of them, and works it out once', () => {
    const scene = sceneOf(box());
    const [instance] = scene.instances;
    const painted = (color, alphaMode) => {
      const material = { color, texture: null, alphaMode, alphaCutoff: 0.5 };
      return { ...instance, mesh: { primitives: [{ ...instance.mesh.primitives[0], material }] } };
    };
    const colors = [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 0.5]]; // prettier-ignore
    scene.instances = colors.map((color) => painted(color, color[3] < 1 ? 'blend' : 'opaque'));
    const { shapes } = prepareModel(scene);
    expect(shapes.map(({ color }) => color)).to.deep.equal(colors);
    expect(shapes.map(({ surfaces }) => surfaces[0].material?.alphaMode)).to.deep.equal([
      undefined,
      undefined,
      'blend',
    ]);
    expect(shapes[1].indices).to.equal(shapes[0].indices);
  });

  it('keeps float32 values exactly, and neither changes nor shares the arrays that it is given', () => {
    const scene = sceneOf(flipped(moved(sphere(0.1, 8), [1.1, 2.2, 3.3])));
    const [primitive] = scene.instances[0].mesh.primitives;
    primitive.positions = Float32Array.from(primitive.positions);
    const before = structuredClone(scene);
    const [shape] = prepareModel(scene).shapes;
    expect(shape.positions.every((value) => primitive.positions.includes(value))).to.be.true;
    const buffers = Object.values(shape).flatMap((value) => value?.buffer ?? []);
    structuredClone(shape, { transfer: buffers });
    expect(scene).to.deep.equal(before);
  });

  it('keeps the form of a small solid that is given in doubles far from the origin', () => {
    const model = prepareModel(sceneOf(moved(box([0, 0, 0], [0.1, 0.2, 0.3]), [5e7, -6e7, 7e7])));
    expect(modelVolume(model)).to.be.closeTo(0.006, 1e-8);
    expect(model.bounds.max[1]).to.be.closeTo(-6e7 + 0.2, 1e-7);
    expect(model.parts[0].tolerance).to.be.below(1.1e-4 * diagonalOf(model.bounds));
  });

  it('skips non-finite triangles and transforms with a warning', () => {
    const bad = { positions: [0, 0, 9, 1, NaN, 0, 0, 1, 0, Infinity, 0, 0], indices: [0, 1, 2, 0, 2, 3] };
    const model = prepareModel(sceneOf(joined(box(), bad), { solid: box(), matrix: shift(NaN) }));
    expect(model.warnings.join(' ')).to.match(/2 triangles with non-finite.*1 part with a non-finite/);
    expect(model.bounds).to.deep.equal({ min: [-1, -1, -1], max: [1, 1, 1] });
    expect(failureOf(sceneOf({ positions: [], indices: [] }))).to.deep.equal({
      code: 'format',
      message: 'it has no triangles',
    });
    for (const solid of [bad, box([1, 1, 1], [1, 1, 1]), box([0, 0, 0], [1, 0, 0])]) {
      expect(failureOf(sceneOf(solid))).to.deep.equal({
        code: 'format',
        message: 'none of its triangles has an area and finite coordinates',
      });
    }
  });

  it('shows a part that is scaled flat as a sheet, and leaves out one scaled to nothing', () => {
    const solid = box();
    const model = prepareModel(
      sceneOf({ solid, matrix: stretch(1, 2, 0) }, { solid, matrix: stretch(0, 0, 0) }),
    );
    expect([model.parts.length, model.warnings.length]).to.deep.equal([1, 1]);
    expect([...model.shapes[0].sheets]).to.not.include(0);
    expect(diagonalOf(model.bounds)).to.be.closeTo(Math.hypot(2, 4), 1e-12);
  });

  it('refuses too many triangles or parts', () => {
    for (const [solid, count] of [
      [torus(2, 1), 20_000],
      [box(), 200_001],
    ]) {
      const scene = sceneOf(solid);
      expect(failureOf({ ...scene, instances: Array(count).fill(scene.instances[0]) }).code).to.equal(
        'limit',
      );
    }
  });

  it('reports rising progress that ends at 1', () => {
    const shares = [];
    prepareModel(sceneOf(box(), sphere(1, 8), torus(2, 1, 8, 8)), {
      progress: (share) => shares.push(share),
    });
    expect(shares).to.have.length.above(2).and.deep.equal(shares.toSorted());
    expect(shares.at(-1)).to.equal(1);
  });

  it('gives tight bounds and extremes for turned parts', () => {
    const random = seeded(5);
    const solid = torus(2, 0.5, 24, 12);
    for (let round = 0; round < 5; round++) {
      const { matrix } = randomPose(random);
      const { bounds, extremes } = prepareModel(sceneOf({ solid, matrix }));
      const points = solid.indices.map((index) => transformPoint(matrix, at(solid.positions, index)));
      const reach = (among, direction) => Math.max(...among.map((p) => dot(minus(p, bounds.min), direction)));
      const size = diagonalOf(bounds);
      expect(reach(points, [1, 0, 0])).to.be.closeTo(bounds.max[0] - bounds.min[0], 1e-6 * size);
      expect(reach(points, [0, -1, 0])).to.be.closeTo(0, 1e-6 * size);
      for (const direction of Array.from({ length: 10 }, random.direction)) {
        expect(reach(extremes, direction)).to.be.closeTo(reach(points, direction), 0.02 * size);
      }
    }
  });

  it('makes one part of primitives, with their colours, and a surface for each texture and alpha mode', () => {
    const scene = sceneOf(
      ...facesOf(box()).map((solid, i) => ({ solid, color: i < 2 ? [1, 0, 0, 0.5] : [0, 0, 1, 1] })),
    );
    const primitives = scene.instances.flatMap(({ mesh }) => mesh.primitives);
    primitives[1].material.alphaMode = 'blend';
    const [shape] = prepareModel({
      ...scene,
      instances: [{ ...scene.instances[0], mesh: { primitives } }],
    }).shapes;
    expectSound(shape);
    expect([shape.closed, shape.color]).to.deep.equal([true, [0, 0, 1, 1]]);
    expect(shape.surfaces.map(({ material }) => material)).to.deep.equal([null, primitives[1].material]);
    const vertex = shape.indices[3 * shape.tree.ranges[2 * shape.surfaces[1].node]];
    expect([shape.positions[3 * vertex], ...shape.colors.slice(4 * vertex, 4 * vertex + 4)]).to.deep.equal([
      1, 255, 0, 0, 128,
    ]);
  });
});

describe('solids split over nodes', () => {
  const namesOf = (scene) => prepareModel(scene).parts.map(({ name }) => name);

  it('joins siblings that close together under their parent’s name, and instances the result', () => {
    const faces = facesOf(box());
    const parents = ['Near', 'Far'].map((name) => ({ name, parent: null }));
    const scene = sceneOf(
      ...[0, 2].flatMap((x) => faces.map((solid, i) => ({ solid, name: `Face ${i}`, matrix: shift(x) }))),
    );
    scene.instances.forEach((instance, i) => (instance.parent = parents[+(i >= 6)]));
    const model = prepareModel(scene);
    expect(model.parts.map(({ name }) => name)).to.deep.equal(['Near', 'Far']);
    expect(model.parts[1].aliases).to.have.members(faces.map((_, i) => `Face ${i}`));
    expect(model.shapes.map(({ closed }) => closed)).to.deep.equal([true]);
    expect(modelVolume(model)).to.be.closeTo(16, 1e-9);
  });

  it('joins a last face that hangs elsewhere in the hierarchy', () => {
    const scene = sceneOf(...facesOf(box()));
    scene.instances[5].parent = { name: 'Lid', parent: null };
    expect(prepareModel(scene).shapes.map(({ closed }) => closed)).to.deep.equal([true]);
  });

  it('joins a half and its mirror image', () => {
    const solid = only(box([0, 0, 0], [1, 1, 1]), (t) => t > 1);
    const model = prepareModel(sceneOf({ solid }, { solid, matrix: stretch(-1, 1, 1) }));
    expect([model.parts.length, model.shapes[0].closed]).to.deep.equal([1, true]);
    expect(modelVolume(model)).to.be.closeTo(2, 1e-9);
  });

  it('leaves apart closed siblings, damaged ones that do not meet, and tiles', () => {
    const open = only(box(), (t) => t > 1);
    const tile = patch(1, 1, (u, v) => [2 * u, 2 * v, 0]);
    for (const solid of [box(), open, tile]) {
      const items = Array.from({ length: 9 }, (_, i) => ({
        solid,
        matrix: shift(2 * (i % 3), 2 * Math.floor(i / 3)),
      }));
      expect(namesOf(sceneOf(...items))).to.have.length(9);
    }
  });

  it('numbers the bodies of a split mesh', () => {
    const scene = sceneOf({ solid: joined(box(), moved(box(), [3, 0, 0])), name: 'Clip' });
    expect(namesOf(scene)).to.deep.equal(['Clip']);
    expect(namesOf({ ...scene, splitBodies: true })).to.deep.equal(['Clip 1', 'Clip 2']);
  });
});

describe('hatch slots', () => {
  const slotsOf = (...items) => prepareModel(sceneOf(...items)).parts.map(({ hatchSlot }) => hatchSlot);
  const solid = box();

  it('alternates along a row, and starts again for a part that stands alone', () => {
    expect(slotsOf(...[0, 2, 4, 6, 20].map((x) => ({ solid, matrix: shift(x) })))).to.deep.equal([
      0, 1, 0, 1, 0,
    ]);
  });

  it('gives different slots to all that touch in a stack of blocks', () => {
    const places = Array.from({ length: 125 }, (_, i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)]);
    const slots = slotsOf(...places.map((place) => ({ solid, matrix: shift(...place.map((x) => 2 * x)) })));
    const clashes = places.flatMap((a, i) =>
      places.filter((b, j) => j < i && slots[i] === slots[j] && minus(a, b).every((x) => Math.abs(x) <= 1)),
    );
    expect(clashes).to.deep.equal([]);
  });

  it('spreads parts evenly when the slots run out', () => {
    const slots = slotsOf(...Array(48).fill(solid));
    expect(slots.toSorted((a, b) => a - b)).to.deep.equal(slots.map((_, i) => Math.floor(i / 3)));
  });
});
