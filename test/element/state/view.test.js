import { expect, waitUntil } from '@open-wc/testing';
import { press } from '../../support/input.js';
import { box } from '../../support/solids.js';
import { inside, mount, record } from '../../support/viewer.js';

const BLOCKS = [
  { name: 'Left', solid: box([0, 0, 0], [4, 1, 1]) },
  { name: 'Right', solid: box([5, 0, 0], [9, 2, 1]) },
];
const CORNERS = [
  [0, 0, 0],
  [9, 2, 1],
];

function expectSamePlaces(viewer, places) {
  CORNERS.forEach((corner, i) => {
    const { x, y } = viewer.project(corner);
    expect(Math.hypot(x - places[i].x, y - places[i].y)).to.be.below(0.05);
  });
}

describe('getView() and discardChanges()', () => {
  it('give a camera that shows the same, at a distance that is a percentage', async () => {
    const viewer = await mount(BLOCKS, { plane: 'z 50%', 'camera-orbit': 'auto' });
    const places = CORNERS.map((corner) => viewer.project(corner));
    const { attributes } = viewer.getView();
    expect(attributes['camera-orbit']).to.match(/%$/);
    for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value);
    await viewer.settled();
    expectSamePlaces(viewer, places);
  });

  it("tell and forget a visitor's changes to a step", async () => {
    const viewer = await mount(BLOCKS, { plane: 'z 50%', controls: '' });
    viewer.innerHTML = '<section-step plane="x 25%"></section-step>';
    await viewer.settled();
    const places = CORNERS.map((corner) => viewer.project(corner));
    const events = record(viewer, 'view-change');

    const display = inside(viewer, 'option[value="x-ray"]').parentElement;
    display.value = 'x-ray';
    display.dispatchEvent(new Event('change'));
    inside(viewer, '.view').focus();
    await press('ArrowLeft');
    inside(viewer, '[aria-label="Parts"]').click();
    await waitUntil(() => inside(viewer, '.parts-list tbody input'), undefined, { timeout: 20_000 });
    inside(viewer, '.parts-list tbody input').click();
    expect(events.length).to.equal(3);
    expect(viewer.getView().attributes).to.include({ plane: 'x 25%', 'display-mode': 'x-ray' });
    expect(viewer.getView().parts).to.eql([{ id: 0, name: 'Left', hide: true, uncut: undefined }]);

    inside(viewer, 'button[aria-label="Parts"]').click();
    viewer.discardChanges();
    await viewer.settled();
    expect(viewer.getView().attributes['display-mode']).to.equal(viewer.displayMode);
    expect(viewer.getView().parts).to.eql([]);
    expectSamePlaces(viewer, places);
    expect(events.length).to.equal(3);
  });
});
