import { expect } from '@open-wc/testing';
import { prepareModel } from '../../../src/model/prepare.ts';
import { SilhouetteTracer } from '../../../src/model/shape/silhouette.ts';
import { seeded } from '../../support/random.js';
import { box, joined, moved, sceneOf, wrappedGrid } from '../../support/solids.js';
import { lineLength } from '../support.js';

const shapeOf = (solid) => prepareModel(sceneOf(solid)).shapes[0];

/** A ring with a pimple here and there, and its vertices out of true by up to `noise`. */
function ring(noise) {
  const random = seeded(3);
  return wrappedGrid(160, 60, (i, j) => {
    const minor = 1 + (i % 10 || j % 10 ? 0 : 0.05) + random.between(-noise, noise);
    const [turn, round] = [(2 * Math.PI * i) / 160, (2 * Math.PI * j) / 60];
    const radius = 3 + minor * Math.cos(round);
    return [radius * Math.cos(turn), radius * Math.sin(turn), minor * Math.sin(round)];
  });
}

describe('scraps of crease', () => {
  it('are left out on a scan, but still close its silhouette', () => {
    const shape = shapeOf(ring(0.003));
    expect(shape.features.scraps.length).to.be.above(50);
    expect(shape.features.vertices).to.have.length(0);
    const { starts, vertices } = new SilhouetteTracer(30).trace(shape, [0.5, 0.3, 0.8, 0]);
    const pointOf = (at) => shape.positions.slice(3 * vertices[at], 3 * vertices[at] + 3);
    for (let c = 0; c + 1 < starts.length; c++) expect(pointOf(starts[c])).to.eql(pointOf(starts[c + 1] - 1));
  });

  it('do not include the edges of a tiny block on a scan', () => {
    const shape = shapeOf(joined(ring(0.003), moved(box([0, 0, 0], [0.01, 0.01, 0.01]), [3, 0, 1.1])));
    expect(lineLength(shape, shape.features)).to.be.closeTo(0.12, 1e-4);
  });

  it('are details on a designed surface', () => {
    const { features } = shapeOf(ring(0));
    expect(features.scraps).to.be.undefined;
    expect(features.vertices.length).to.be.above(50);
  });
});
