/** A close camera drives the knobs to the picture's edges, where the other controls are. */
import { expect } from '@open-wc/testing';
import { HOUSE, ifcOf } from '../../support/ifc.js';
import { box } from '../../support/solids.js';
import { assign, create, onPage, urlOf } from '../../support/viewer.js';
import { knobFaults } from './layout-faults.js';

const BLOCK = urlOf(box([0, 0, 0], [10, 10, 10]));
const BUILDING = URL.createObjectURL(new Blob([ifcOf(HOUSE)]));

const CASES = {
  'of a plane, on a phone': [320, { src: BLOCK, plane: 'z 50%' }],
  'of a corner, on a desktop': [700, { src: BLOCK, plane: 'x; y; z', 'clip-mode': 'intersection' }],
  'beside a long read-out': [
    600,
    { src: BLOCK, plane: 'z 50%', words: '{ "cutArea": "Flächeninhalt des gesamten Schnitts" }' },
  ],
  'of a path': [400, { src: BLOCK, 'cut-path': 'z: 0% 10%, 50% 10%, 50% 90%, 100% 90%' }],
  'of a building': [360, { src: BUILDING }],
  'of a building, from right to left': [700, { src: BUILDING, dir: 'rtl' }],
};

describe('the knobs keep clear of the other controls', () => {
  for (const [name, [width, attributes]] of Object.entries(CASES)) {
    it(name, async () => {
      const viewer = create({ controls: '', projection: 'orthographic', ...attributes }, `width: ${width}px`);
      await onPage(viewer).settled();
      const faults = [];
      for (let azimuth = 10; azimuth < 360; azimuth += 45) {
        for (const close of ['30deg 12%', '65deg 40%']) {
          const orbit = `${azimuth}deg ${close}`;
          assign(viewer, { 'camera-orbit': orbit });
          await viewer.updateComplete;
          faults.push(...[...knobFaults(viewer)].map((fault) => `${orbit}: ${fault}`));
        }
      }
      expect(faults, faults.join('\n')).to.be.empty;
    });
  }
});
