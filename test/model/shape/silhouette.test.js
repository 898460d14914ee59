import { expect } from '@open-wc/testing';
import { prepareModel } from '../../../src/model/prepare.ts';
import { SilhouetteTracer } from '../../../src/model/shape/silhouette.ts';
import { facingOf } from '../../../src/model/tree/query-tree.ts';
import { dot, normalized, plus, scaled } from '../../../src/math/vector.ts';
import { seeded } from '../../support/random.js';
import { box, cylinder, joined, moved, sceneOf, sphere, torus } from '../../support/solids.js';
import { chainsOf, cornersOf, lineLength, only, patch, sum, trianglesOf, unitNormalOf } from '../support.js';

const shapeOf = (solid) => prepareModel(sceneOf(solid)).shapes[0];
const tiltsOf = (shape, eye) =>
  trianglesOf(shape).map((t) =>
    dot(unitNormalOf(shape, t), normalized(plus(eye, cornersOf(shape, t)[0], -eye[3]))),
  );
const randomEye = (random, round) =>
  round % 2 ? [...random.direction(), 0] : [...scaled(random.direction(), random.between(0.5, 9)), 1];

describe('SilhouetteTracer', () => {
  const tracer = new SilhouetteTracer(30);

  it('finds the edges that a search of every edge finds', () => {
    const random = seeded(11);
    for (const shape of [torus(2, 0.7, 60, 24), sphere(1, 14), cylinder(1, 3, 200)].map(shapeOf)) {
      for (let round = 0; round < 16; round++) {
        const eye = randomEye(random, round);
        const tilts = tiltsOf(shape, eye);
        const sides = (h) => [h, shape.twins[h]].map((side) => tilts[Math.floor(side / 3)]);
        const clear = (h) => sides(h).every((tilt) => Math.abs(tilt) > 2e-4);
        const wanted = [...shape.bends.keys()].filter(
          (h) => shape.bends[h] <= 30 && sides(h)[0] > 0 && sides(h)[1] < 0,
        );
        const { starts, halfEdges } = tracer.trace(shape, eye);
        const found = halfEdges.filter((_, i) => !starts.includes(i + 1)).sort();
        expect([...found].filter(clear)).to.deep.equal(wanted.filter(clear));
      }
    }
  });

  it('gives a sphere one closed outline, a tilted cylinder two lines, and a box none', () => {
    const eye = [1, 2, 3, 0];
    const [outline, ...rest] = chainsOf(tracer.trace(shapeOf(sphere(1)), eye));
    expect([outline[0] === outline.at(-1), rest]).to.deep.equal([true, []]);
    const rod = shapeOf(cylinder(1, 5));
    expect(lineLength(rod, tracer.trace(rod, eye))).to.be.closeTo(10, 1e-6);
    expect(chainsOf(tracer.trace(shapeOf(box()), eye))).to.deep.equal([]);
  });

  it('finds nothing on a flat face seen edge on', () => {
    const slope = shapeOf(patch(30, 30, (u, v) => [u, v, 0.37 * u + 0.11 * v]));
    expect(chainsOf(tracer.trace(slope, [1, 1, 0.48, 0]))).to.deep.equal([]);
  });

  it('follows an outline that lies along a crack', () => {
    const rod = cylinder(1, 5, 16);
    const shape = shapeOf(
      joined(
        only(rod, (t) => t < 64),
        moved(
          only(rod, (t) => t >= 64),
          [0, -0.005, 0],
        ),
      ),
    );
    expect([...shape.twins]).to.include(-1);
    expect(lineLength(shape, tracer.trace(shape, [0, 1, 0.2, 0]))).to.be.closeTo(10, 1e-6);
  });
});

describe('facingOf', () => {
  const shape = shapeOf(torus(2, 0.7, 160, 48));
  const { ranges, rights } = shape.tree;

  it('is never wrong, and tells most of the triangles that face away', () => {
    const random = seeded(2);
    for (let round = 0; round < 4; round++) {
      const eye = randomEye(random, round);
      const tilts = tiltsOf(shape, eye);
      const nodes = [...rights.keys()].map((node) => ({
        leaf: !rights[node],
        facing: facingOf(shape.tree, node, eye),
        own: tilts.slice(ranges[2 * node], ranges[2 * node + 1]),
      }));
      expect(nodes.filter(({ facing, own }) => own.some((tilt) => tilt * facing < -1e-6))).to.deep.equal([]);
      const skipped = sum(nodes, ({ leaf, facing, own }) => (leaf && facing < 0 ? own.length : 0));
      expect(skipped).to.be.above(0.65 * sum(tilts, (tilt) => +(tilt < 0)));
    }
  });
});
