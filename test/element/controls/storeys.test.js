import { expect } from '@open-wc/testing';
import { ENGLISH } from '../../../src/figure/words.ts';
import { HOUSE, ifcOf } from '../../support/ifc.js';
import { click } from '../../support/input.js';
import * as v from '../../support/viewer.js';

describe('a building', () => {
  it('opens on its main storey, and the toolbar steps to the others', async () => {
    const src = URL.createObjectURL(new Blob([ifcOf(HOUSE)]));
    const viewer = v.onPage(v.create({ src, controls: '' }, 'width: 760px'));
    await viewer.settled();
    const named = (label) => v.inside(viewer, `[aria-label="${label}"]`);
    const list = named(ENGLISH.storey);
    expect(list.selectedOptions[0].text).to.equal('Ground');

    await click(named(ENGLISH.storeyAbove));
    await viewer.settled();
    expect([viewer.plane, list.selectedOptions[0].text]).to.deep.equal(['z 4.2', 'Upper']);
    expect(named(ENGLISH.storeyAbove).ariaDisabled).to.equal('true');

    list.selectedIndex = [...list.options].findIndex(({ text }) => text === 'Cellar');
    list.dispatchEvent(new Event('change'));
    await viewer.settled();
    expect(viewer.plane).to.equal('z -1.8');

    for (const [width, height] of [
      [360, 74],
      [640, 46],
      [790, 46],
    ]) {
      viewer.style.width = `${width}px`;
      await viewer.settled();
      expect(v.inside(viewer, '[type=range]').offsetWidth, `${width} px`).to.be.above(80);
      expect(v.inside(viewer, '.toolbar').offsetHeight, `${width} px`).to.be.at.most(height);
      expect(named(ENGLISH.storeyBelow).checkVisibility()).to.be.true;
    }
  });
});
