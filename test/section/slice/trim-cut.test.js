import { expect } from '@open-wc/testing';
import { areaOf, lengthOf } from '../../../src/math/polygons/path.ts';
import { box, flipped, joined } from '../../support/solids.js';
import { cutOf, cutsOf, cuttingOf, expectNear, modelOf, withTriangles } from '../support.js';

describe('caps trimmed by other planes', () => {
  const expectAreas = (planes, mode, wanted) => {
    const model = modelOf(box());
    cutsOf(model, cuttingOf(model, planes, { mode })).forEach(({ parts }, i) =>
      expectNear(parts[0]?.area ?? 0, wanted[i], 1e-9, `${mode} of "${planes}", plane ${i}`),
    );
  };

  it('keeps what all others keep in a union', () => {
    expectAreas('x 0.5; y 0; z -0.5', 'union', [0.5, 0.75, 1.5]);
    expectAreas('x 0.5; -x -0.5; y 0.25; -y -0.25; z 0.1; -z -0.1', 'union', [0.1, 0.1, 0.2, 0.2, 0.5, 0.5]);
  });

  it('keeps what all others remove in an intersection', () => {
    expectAreas('x 0.5; y 0; z -0.5', 'intersection', [1.5, 0.75, 0.5]);
  });

  it('gives parallel planes the caps that can be seen', () => {
    expectAreas('z 0.5; z 0', 'union', [0, 4]);
    expectAreas('z 0.5; z 0', 'intersection', [4, 0]);
    expectAreas('z 0; -z 0.5', 'union', [0, 0]);
    expectAreas('z 0; -z 0.5', 'intersection', [4, 4]);
  });

  it('gives coincident planes one cap, and opposite ones none', () => {
    for (const mode of ['union', 'intersection']) {
      expectAreas('1 2 20 3; 0.1 0.2 2 0.3; 3 6 60 9', mode, [Math.hypot(1, 2, 20) / 5, 0, 0]);
      expectAreas('z 0.3; -z 0.3', mode, [0, 0]);
    }
  });

  it('copes with a trimming plane that lies on a face', () => {
    expectAreas('z 0; x 100%', 'union', [4, 2]);
    expectAreas('z 0; x 0%', 'union', [0, 0]);
  });

  it('leaves separate loops, with no bridge across a cavity', () => {
    const hollow = modelOf(joined(box([-3, -3, -3], [3, 3, 3]), flipped(box())));
    const [{ loops, perimeter }] = cutOf(hollow, 'z 0; y 0.5; -y -0.5').parts;
    expect(loops.map((loop) => +areaOf(loop).toFixed(9))).to.eql([2, 2]);
    expectNear(perimeter, 12);
    expect(cutOf(hollow, 'z 0; y 1').parts[0].loops.map((loop) => loop.length)).to.eql([16]);
  });

  it('trims the lines of sheets', () => {
    const sheet = modelOf(withTriangles(box(), (corners) => corners.every(([x]) => x === 1)));
    const [{ lines }] = cutOf(sheet, 'z 0; y 0.5; -y 0').parts;
    expect(lines.map((line) => +lengthOf(line).toFixed(9))).to.eql([0.5]);
  });
});
