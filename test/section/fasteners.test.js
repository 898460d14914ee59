import { expect } from '@open-wc/testing';
import { vec3 } from 'gl-matrix';
import { unionOf } from '../../src/math/polygons/boolean.ts';
import { withFasteners } from '../../src/section/fasteners.ts';
import { Slicer } from '../../src/section/slice/slicer.ts';
import { seeded } from '../support/random.js';
import { box, cylinder, lathe, sphere, tube } from '../support/solids.js';
import { addPart, mount } from '../support/viewer.js';
import { cuttingOf, modelOf, randomPlacement } from './support.js';

const BOLT = lathe([[0, -6], [1, -6], [1, 4], [2, 4], [2, 6], [0, 6]], 24); // prettier-ignore

function isWhole(model, planes, mode) {
  const cutting = cuttingOf(model, planes, { mode, styles: [{ fastener: true }] });
  return !!withFasteners(model, cutting, new Slicer(model, unionOf)).styles[0].uncut;
}

describe('a fastener', () => {
  // The stubby pins spread their points, or their normals, about as evenly as a ball.
  const pins = [1, 1.6, 1.7, 1.8].map((height) => cylinder(1, height, 24));
  const shapes = [BOLT, tube(1, 2, 1.6, 6), tube(1, 2, 0.2, 24), box([-1, -0.8, -5], [1, 0.8, 5]), ...pins];

  it('is whole along its own axis and cut across it, however it is placed', () => {
    [...shapes, sphere(1, 24)].forEach((solid, seed) => {
      const matrix = randomPlacement(seeded(seed), 10 ** (seed % 3), 50);
      const model = modelOf({ solid, matrix });
      const [along, across] = [0, 8].map((column) => {
        const normal = vec3.normalize([], matrix.slice(column, column + 3));
        return [[...normal, -vec3.dot(normal, matrix.slice(12))]];
      });
      expect([isWhole(model, along), isWhole(model, across)], `shape ${seed}`).to.deep.equal([
        true,
        !shapes[seed],
      ]);
    });
  });

  it('goes by the caps that meet it', () => {
    const model = modelOf({ solid: BOLT });
    expect(isWhole(model, 'x -3')).to.be.false;
    expect(isWhole(model, 'x 0; z 0')).to.be.false;
    expect(isWhole(model, 'x 0; z 9')).to.be.true;
    expect(isWhole(model, 'x 0; y 3', 'intersection')).to.be.false;
  });

  it('follows the plane in the element', async () => {
    const viewer = await mount([{ solid: BOLT, name: 'Bolt' }]);
    addPart(viewer, { match: 'Bolt', fastener: '' });
    for (const [plane, caps, seen] of [['x 0', 0, true], ['z 0', 1, true], ['x -3', 0, false]]) {
      viewer.plane = plane;
      expect((await viewer.getSection())[0].parts, plane).to.have.length(caps);
      const { x, y } = viewer.project([0.9, 0, -3]);
      expect(!!(await viewer.pick(x, y)), plane).to.equal(seen);
    } // prettier-ignore
  });
});
