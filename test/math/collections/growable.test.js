import { expect } from '@open-wc/testing';
import { GrowableArray, withRoom } from '../../../src/math/collections/growable.ts';
import { seeded } from '../../support/random.js';

describe('growable arrays', () => {
  it('hold what a plain array holds', () => {
    const random = seeded(1);
    const [growable, plain] = [new GrowableArray(Int32Array), []];
    for (let step = 0; step < 500; step++) {
      growable.push(step);
      plain.push(step);
      const length = plain.length + random.integer(120) - 80;
      growable.padTo(length, -1);
      while (plain.length < length) plain.push(-1);
    }
    expect([...growable.view()]).to.eql(plain);
  });

  it('are not copied while they have room', () => {
    const array = Float32Array.of(1, 2, 3);
    expect(withRoom(array, 3)).to.equal(array);
    expect(withRoom(array, 7)).to.eql(Float32Array.of(1, 2, 3, 0, 0, 0, 0));
  });
});
