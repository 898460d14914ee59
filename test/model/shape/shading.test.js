import { expect } from '@open-wc/testing';
import { withCreaseAngle } from '../../../src/model/shape/crease-angle.ts';
import { prepareModel } from '../../../src/model/prepare.ts';
import { dot, normalized } from '../../../src/math/vector.ts';
import { box, cylinder, flipped, lathe, sceneOf, sphere } from '../../support/solids.js';
import { at, chainsOf, expectSound, lineLength, patch, unitNormalOf } from '../support.js';

function shapeOf(solid, normalAt) {
  const scene = sceneOf(solid);
  const [primitive] = scene.instances[0].mesh.primitives;
  if (normalAt) {
    const count = solid.positions.length / 3;
    primitive.normals = new Float32Array(
      Array.from({ length: count }, (_, i) => normalAt(at(solid.positions, i), i)).flat(),
    );
  }
  return prepareModel(scene).shapes[0];
}

/** The largest angle, in degrees, between a corner's normal and what it should be. */
const worstAngle = (shape, wanted) =>
  Math.max(
    ...[...shape.indices].map((vertex, h) => {
      const ideal = normalized(wanted(at(shape.positions, vertex), unitNormalOf(shape, Math.floor(h / 3))));
      return (Math.acos(Math.min(1, dot(normalized(at(shape.normals, vertex)), ideal))) * 180) / Math.PI;
    }),
  );

describe('normals', () => {
  it('are radial on the wall of a cylinder and flat on its ends', () => {
    const shape = shapeOf(cylinder(1, 10, 16));
    expect(shape.derivedNormals).to.be.true;
    expect(worstAngle(shape, ([x, y], face) => (Math.abs(face[2]) > 0.5 ? face : [x, y, 0]))).to.be.below(
      0.05,
    );
  });

  it('stay flat on a big face beside a fillet', () => {
    const shape = shapeOf(lathe([[0, -1], [10, -1], [10, 0.9], [9.9, 0.97], [9.8, 1], [0, 1]], 32)); // prettier-ignore
    const own = (vertex) => at(shape.normals, vertex);
    const onTop = [...shape.indices].filter((_, h) => unitNormalOf(shape, Math.floor(h / 3))[2] > 0.9999);
    expect(Math.min(...onTop.map((vertex) => normalized(own(vertex))[2]))).to.be.above(
      Math.cos(Math.PI / 180),
    );
  });

  it('are kept as authored, and turn with faces that are turned', () => {
    const leaning = ([x, y, z]) => [x, y, 1.5 * z];
    for (const sign of [1, -1]) {
      const shape = shapeOf(flipped(sphere(1, 16)), (point) => leaning(point).map((x) => 3 * sign * x));
      expect(shape.derivedNormals).to.be.false;
      expect(worstAngle(shape, leaning)).to.be.below(0.05);
    }
  });

  it('are replaced where they are junk', () => {
    for (const junk of [
      [0, 0, 0],
      [0, 0, 1],
      [NaN, 0, 0],
    ]) {
      const shape = shapeOf(box(), () => junk);
      expect(shape.derivedNormals).to.be.true;
      expect(worstAngle(shape, (_, face) => face)).to.be.below(0.05);
    }
    const mostly = shapeOf(sphere(1, 32), (point, i) => (i % 7 ? point : [0, 0, 0]));
    expect(mostly.derivedNormals).to.be.false;
    expect(worstAngle(mostly, (point) => point)).to.be.below(2);
  });
});

describe('features', () => {
  it('are two closed rims on a cylinder, even where its sides bend by just the crease angle', () => {
    const chains = chainsOf(shapeOf(cylinder(1, 2, 12)).features);
    expect(chains.map((chain) => [chain.length, chain[0] === chain.at(-1)])).to.deep.equal([
      [13, true],
      [13, true],
    ]);
  });

  it('run straight on through a junction', () => {
    const roof = shapeOf(patch(2, 2, (u, v) => [u, 9 * v, Math.abs(u - 0.5) / 2]));
    // The ridge ends at the border, which goes all the way round.
    expect(chainsOf(roof.features).map((chain) => chain.length)).to.have.members([3, 9]);
  });

  it('follow a new crease angle, with derived normals, while the rest is shared', () => {
    const model = prepareModel(sceneOf(cylinder(1, 2, 16), box()));
    const before = structuredClone(model);
    const { shapes, parts, creaseAngle } = withCreaseAngle(model, 10);
    expectSound(shapes[0], 10);
    expect(lineLength(shapes[0], shapes[0].features)).to.be.closeTo(32 + 64 * Math.sin(Math.PI / 16), 1e-4);
    expect(worstAngle(shapes[0], (_, face) => face)).to.be.below(0.05);
    expect(creaseAngle).to.equal(10);
    expect(shapes[0].tree).to.equal(model.shapes[0].tree);
    expect(shapes[1]).to.equal(model.shapes[1]);
    expect(parts).to.equal(model.parts);
    expect(model).to.deep.equal(before);
  });
});
