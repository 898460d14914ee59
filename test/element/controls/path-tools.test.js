import { expect } from '@open-wc/testing';
import { drag, itInChromium, placeIn, press, swipe } from '../../support/input.js';
import { box, moved, tube } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

/** A hole runs along z at (30, 13.3). */
const PARTS = [{ solid: box([0, 0, -5], [40, 4, 5]) }, { solid: moved(tube(3, 6.7, 10, 32), [30, 13.3, 0]) }];
const STEPPED = 'z: 40 18, 20 18, 20 2, 0 2';
const open = (attributes) =>
  v.mount(PARTS, { controls: '', units: 'mm', ...v.FRONT, ...attributes }, 'width: 320px; height: 320px');
const named = (viewer, label) => v.inside(viewer, `[aria-label="${label}"]`);

async function keys(viewer, label, ...pressed) {
  named(viewer, label).focus();
  await press(...pressed);
  await viewer.settled();
}

describe('path tools', () => {
  it('start a stepped cut along the holes, edit it and go back to a plane, by keyboard', async () => {
    const viewer = await open({ plane: '-y 2' });
    const events = v.record(viewer, 'plane-change');
    await keys(viewer, 'Kind of cut', 'End');
    expect(viewer.cutPath).to.equal('z: 0 2, 20 2, 20 13.3, 40 13.3');
    expect(named(viewer, 'Slide leg 3').ariaValueText).to.equal('13.3 mm, on the centre of a hole');
    await keys(viewer, 'Slide leg 3', 'ArrowUp');
    expect(named(viewer, 'Slide leg 3').ariaValueText).to.equal('13.5 mm');
    await keys(viewer, 'Position of the cut, as a number', '9', 'Enter');
    await keys(viewer, 'Flip to the other side', 'Enter');
    expect(events.at(-1).cutPath).to.equal('z: 40 9, 20 9, 20 2, 0 2');
    await keys(viewer, 'Add a step', 'Enter');
    expect(named(viewer, 'Leg of the cut').length).to.equal(5);
    await keys(viewer, 'Remove a step', 'Enter');
    expect(viewer.cutPath).to.equal('z: 40 9, 20 9, 20 2, 0 2');
    const toolbar = v.inside(viewer, '[part=toolbar]');
    expect(toolbar.scrollWidth).to.be.at.most(toolbar.clientWidth);
    await keys(viewer, 'Kind of cut', 'Home');
    expect(events.at(-1)).to.eql({ plane: 'y 9', cutPath: '' });
  });

  for (const [test, name, move] of [
    [it, 'mouse', drag],
    [itInChromium, 'finger', swipe],
  ])
    // prettier-ignore
    test(`snap a leg to a hole when a ${name} drags its dot`, async () => {
      const viewer = await open({ 'cut-path': 'z: 0 2, 20 2, 20 18, 40 18' });
      const dy = viewer.project([30, 13.7, 5]).y - viewer.project([30, 18, 5]).y;
      await move(placeIn(v.inside(viewer, '[title="Slide leg 3"]')), 0, dy);
      await viewer.settled();
      expect(viewer.cutPath).to.equal('z: 0 2, 20 2, 20 13.3, 40 13.3');
      expect(v.inside(viewer, '.hole-axis')).to.exist;
    });

  it('move a leg with Page Up, also without controls', async () => {
    const viewer = await open({ 'cut-path': STEPPED, controls: null });
    v.inside(viewer, '.view').focus();
    await press('PageUp');
    expect(viewer.cutPath).to.equal('z: 40 18.4, 20 18.4, 20 2, 0 2');
  });
});
