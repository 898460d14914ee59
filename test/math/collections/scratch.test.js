import { expect } from '@open-wc/testing';
import { lasting, scratch, withScratch } from '../../../src/math/collections/scratch.ts';

describe('scratch memory', () => {
  it('is used again, as zeros, once the work has ended or thrown', () => {
    let first;
    const fail = () => {
      first = scratch(Uint8Array, 5).fill(7);
      throw new Error('failed');
    };
    expect(() => withScratch(fail)).to.throw('failed');
    withScratch(() => {
      const second = scratch(Uint8Array, 5);
      expect([...second]).to.eql([0, 0, 0, 0, 0]);
      expect(second.buffer === first.buffer && second.byteOffset === first.byteOffset).to.be.true;
    });
  });

  it('leaves the arrays of outer work alone', () => {
    withScratch(() => {
      const outer = scratch(Uint8Array, 3).fill(1);
      withScratch(() => scratch(Float64Array, 4).fill(2));
      scratch(Int16Array, 4).fill(3);
      expect([...outer]).to.eql([1, 1, 1]);
    });
  });

  it('gives arrays that last outside any work, where they are too large, and on request', () => {
    const kept = [
      scratch(Uint8Array, 4).fill(1),
      withScratch(() => scratch(Uint8Array, 2 ** 25).fill(1)),
      withScratch(() => lasting(scratch(Uint8Array, 4).fill(1))),
    ];
    withScratch(() => scratch(Uint8Array, 100).fill(2));
    expect(kept.map((array) => array[0])).to.eql([1, 1, 1]);
  });
});
