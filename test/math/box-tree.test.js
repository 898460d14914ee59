import { expect } from '@open-wc/testing';
import { BoxTree } from '../../src/math/box-tree.ts';
import { seeded } from '../support/random.js';

describe('a box tree', () => {
  it('finds just the boxes that meet a box, also where they are flat, coincide or are none', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seeded(seed);
      const spread = seed % 5 ? 20 : 1;
      const randomBox = () => {
        const min = [random.integer(spread), random.integer(spread), seed % 2 ? random.integer(spread) : 0];
        return [...min, ...min.map((value) => value + random.integer(spread / 4))];
      };
      const boxes = Array.from({ length: (seed ** 2) >> 3 }, randomBox);
      const tree = new BoxTree(boxes.length, (i) => boxes[i]);
      for (const query of Array.from({ length: 10 }, randomBox)) {
        const meets = (box) => [0, 1, 2].every((k) => box[k] <= query[k + 3] && box[k + 3] >= query[k]);
        const found = tree.itemsMeeting(query).sort((a, b) => a - b);
        expect(found, `seed ${seed}`).to.eql([...boxes.keys()].filter((i) => meets(boxes[i])));
      }
    }
  });

  it('stops a search when asked', () => {
    let visits = 0;
    new BoxTree(100, () => [0, 0, 0, 1, 1, 1]).search([0, 0, 0, 1, 1, 1], () => ++visits === 3);
    expect(visits).to.equal(3);
  });
});
