import { expect } from '@open-wc/testing';
import { unionOf } from '../../src/math/polygons/boolean.ts';
import { AutoPlane } from '../../src/section/auto-plane.ts';
import { box, tube } from '../support/solids.js';
import { cutOf, modelOf, turn, withTriangles } from './support.js';

const autoPlane = (model, ...view) => new AutoPlane(model, unionOf).choose(...view);
const VIEWER = [0.52, 0.42, 0.74];

describe('autoPlane', () => {
  it('faces the viewer where the axes are alike', () => {
    expect(autoPlane(modelOf(box()), 'y', VIEWER)).to.eql({ axis: 2, side: 1, place: 50, percent: true });
    expect(autoPlane(modelOf(box()), 'z', [0.5, -0.8, 0.3])).to.include({ axis: 1, side: -1 });
  });

  it('cuts a pipe along its length', () => {
    expect(autoPlane(modelOf(tube(0.8, 1, 8, 24)), 'y', VIEWER).axis).to.equal(0);
    expect(
      autoPlane(modelOf({ solid: tube(0.8, 1, 8, 24), matrix: turn(90, [0, 1, 0]) }), 'y', VIEWER).axis,
    ).to.equal(2);
  });

  it('goes through the parts, not between them', () => {
    const model = modelOf(box([-1, -1, -3], [1, 1, -1]), box([-1, -1, 1], [1, 1, 3]));
    expect(autoPlane(model, 'y', VIEWER).axis).to.equal(0);
  });

  it('does not make a flat sheet vanish', () => {
    const model = modelOf(withTriangles(box(), (corners) => corners.every(([, , z]) => z === 1)));
    expect(cutOf(model, [autoPlane(model, 'y', VIEWER)]).parts[0].lines).to.have.length(1);
  });
});
