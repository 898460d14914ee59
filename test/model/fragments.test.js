import { expect } from '@open-wc/testing';
import { draw } from '../../src/drawing/draw.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { DEFAULT_HATCH } from '../../src/section/hatch/hatch.ts';
import { box, joined, moved, sceneOf, sphere } from '../support/solids.js';
import { removalOf } from '../../src/section/removal.ts';

const HOUSE = { min: [0, 0, 0], max: [10, 3, 8] };
const house = box(HOUSE.min, HOUSE.max);
const sliver = box([2000, 0, 1500], [2000.25, 0.25, 1500.25]);

describe('stray fragments', () => {
  const scenes = {
    'as a part': sceneOf(house, { solid: sliver, name: 'Sliver' }),
    'within a part': sceneOf({ solid: joined(house, sliver), name: 'Sliver' }),
    'as a body': { ...sceneOf({ solid: joined(sliver, house), name: 'Sliver' }), splitBodies: true },
    'with more triangles than the rest': sceneOf(house, {
      solid: moved(sphere(0.1), [2000.15, 1, 9]),
      name: 'Sliver',
    }),
    'at several distances': sceneOf({
      solid: joined(house, sliver, moved(sliver, [-2200, 0, -1500])),
      name: 'Sliver',
    }),
  };
  for (const [name, scene] of Object.entries(scenes)) {
    it(`are named, and left out of the focus, ${name}`, () => {
      const model = prepareModel(scene);
      expect(model.focus).to.eql(HOUSE);
      expect(model.bounds.max[0]).to.be.closeTo(2000.25, 1e-3);
      expect(model.extremes).to.have.length(8);
      expect(Math.max(...model.extremes.flat())).to.equal(10);
      expect(model.warnings).to.have.length(1);
      expect(model.warnings[0]).to.include('Sliver');
    });
  }

  it('are neither a second body far away, nor a small one nearby, nor one of many', () => {
    const scattered = Array.from({ length: 300 }, (_, i) => moved(box(), [100 * i, 0, 0]));
    for (const solids of [
      [house, moved(box(), [2000, 0, 0])],
      [house, moved(sliver, [-1980, 0, -1500])],
      scattered,
    ]) {
      const { focus, bounds, warnings } = prepareModel(sceneOf(...solids));
      expect([focus, warnings]).to.eql([bounds, []]);
    }
  });

  it('change neither the sheet nor the hatch of a drawing', () => {
    const drawingOf = (solid) =>
      draw(prepareModel(sceneOf(solid)), 'svg', {
        cutting: { ...removalOf([[0, -1, 0, 1.5]]), styles: [{}], upAxis: 'y' },
        ...{ hatch: DEFAULT_HATCH, units: 'm', edges: 'feature', title: '', options: {} },
      });
    const [alone, strayed] = [house, joined(house, sliver)].map(drawingOf);
    expect(strayed.match(/viewBox="[^"]*"/)[0]).to.equal(alone.match(/viewBox="[^"]*"/)[0]);
    expect(strayed.match(/M/g).length).to.equal(alone.match(/M/g).length);
  });
});
