import { expect } from '@open-wc/testing';
import { formatPlanes, parsePlanes, resolvePlane } from '../../src/section/plane-text.ts';
import { frameOf } from '../../src/section/plane.ts';

const bounds = { min: [0, -10, 100], max: [4, 10, 200] };
const planesOf = (text) => parsePlanes(text).map((spec) => resolvePlane(spec, bounds));

describe('plane text', () => {
  for (const [text, plane] of Object.entries({
    'z 12.5': [0, 0, -1, 12.5],
    '-z 12.5': [0, 0, 1, -12.5],
    ' Z\t25 % ': [0, 0, -1, 125],
    x: [-1, 0, 0, 2],
    '+y -1e1': [0, -1, 0, -10],
    '0, 3, 4, 10': [0, 0.6, 0.8, 2],
    '2 0 0 -1;': [1, 0, 0, -0.5],
  })) {
    it(`reads "${text}"`, () => expect(planesOf(text)).to.deep.equal([plane]));
  }

  for (const text of [
    'w 1',
    'z 1,5',
    'z 0x10',
    '0 0 0 1',
    '1 0 0',
    '1 0 0 1e999',
    'x;x;x;x;x;x;x',
    'none; x',
  ]) {
    it(`refuses "${text}"`, () => expect(parsePlanes(text)).to.be.undefined);
  }

  it('writes text that reads back', () => {
    for (const text of ['none', 'auto', '-x 25%; y 3.5; 0 0.6 0.8 2']) {
      expect(formatPlanes(parsePlanes(text))).to.equal(text);
    }
  });
});

describe('plane frame', () => {
  for (const [text, upAxis, u, v] of [
    ['z', 'y', [1, 0, 0], [0, 1, 0]],
    ['-z', 'y', [-1, 0, 0], [0, 1, 0]],
    ['x', 'y', [0, 0, -1], [0, 1, 0]],
    ['y', 'y', [1, 0, 0], [0, 0, -1]],
    ['z', 'z', [1, 0, 0], [0, 1, 0]],
    ['-y', 'z', [1, 0, 0], [0, 0, 1]],
  ]) {
    it(`is upright for "${text}" with ${upAxis} up`, () => {
      expect(frameOf(planesOf(text)[0], bounds, upAxis)).to.deep.include({ u, v, origin: [2, 0, 150] });
    });
  }
});
