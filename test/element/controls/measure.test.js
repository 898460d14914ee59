import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import { act, click, clickAt, drag, itInChromium, placeIn, press } from '../../support/input.js';
import { tube } from '../../support/solids.js';
import { FRONT, inside, mount, record } from '../../support/viewer.js';

const until = (condition) => waitUntil(condition, String(condition), { timeout: 20_000 });

async function open() {
  const attributes = { ...FRONT, controls: '', units: 'mm', plane: 'z 50%' };
  const viewer = await mount([tube(6, 10, 4, 64)], attributes, 'width: 320px; height: 340px');
  await click(inside(viewer, '[aria-label=Measure]'));
  await until(() => inside(viewer, '.measured'));
  const at = (x, y) => placeIn(viewer, viewer.project([x, y, 0]));
  const kept = () => viewer.shadowRoot.querySelectorAll('.measurement button').length;
  return { viewer, at, kept, events: record(viewer, 'measure') };
}

describe('measuring tool', () => {
  it('previews, keeps, announces and removes, by mouse and keys', async () => {
    const { viewer, at, kept, events } = await open();
    const toolbar = inside(viewer, '.toolbar');
    expect(toolbar.scrollWidth).to.be.at.most(toolbar.clientWidth);
    const selected = record(viewer, 'part-select');
    await act(['move', at(-8, 0).x, at(-8, 0).y]);
    await until(() => inside(viewer, '.measurement[data-visible]'));
    expect(events).to.be.empty;
    await clickAt(at(-8, 0));
    await until(() => inside(viewer, '.measured').textContent.includes('Thickness'));
    expect(events[0].value).to.be.closeTo(4, 0.01);

    await press('Enter');
    await until(() => inside(viewer, '.snap.center.fixed'));
    await clickAt(at(10, 0));
    await until(() => events.length === 2);
    expect(events[1].type).to.equal('distance');
    expect(events[1].value).to.be.closeTo(10, 1e-4);
    expect([viewer.children.length, selected.length, kept()]).to.deep.equal([0, 0, 2]);

    for (const { attributes, value } of events) {
      const dimension = viewer.appendChild(document.createElement('section-dimension'));
      for (const entry of Object.entries(attributes)) dimension.setAttribute(...entry);
      await viewer.settled();
      expect(dimension.value).to.equal(value);
    }

    await press('Delete');
    await until(() => inside(viewer, '.measured').textContent.includes('Removed: Distance 10 mm'));
    expect(kept()).to.equal(1);
    await press('Enter');
    await until(() => inside(viewer, '.snap.fixed'));
    await press('Escape');
    await until(() => !inside(viewer, '.snap.fixed'));
    const turns = record(viewer, 'camera-change');
    await drag(at(0, 0), 30, 0);
    expect(turns).not.to.be.empty;
    expect(inside(viewer, '[aria-label=Measure]').ariaPressed).to.equal('true');
    await press('Escape');
    await until(() => inside(viewer, '[aria-label=Measure]').ariaPressed === 'false');
    expect(events).to.have.length(2);
  });

  itInChromium('keeps a circle’s diameter at one tap', async () => {
    const { viewer, at, kept, events } = await open();
    await act(['touch', 0, at(0, -5).x, at(0, -5).y], ['lift', 0]);
    await until(() => events.length);
    expect(events[0].type).to.equal('diameter');
    expect(events[0].value).to.be.closeTo(12, 1e-3);
    await viewer.settled();
    await click(inside(viewer, '.measurement button'));
    expect(kept()).to.equal(0);
  });

  itInChromium('begins a distance on a circle where a finger is held', async () => {
    const { viewer, at, events } = await open();
    await act(['touch', 0, at(0, -5).x, at(0, -5).y]);
    await aTimeout(800);
    await act(['lift', 0]);
    await until(() => inside(viewer, '.snap.fixed'));
    await act(['touch', 0, at(0, 0).x, at(0, 0).y], ['lift', 0]);
    await until(() => events.length);
    expect(events[0].type).to.equal('distance');
    expect(events[0].value).to.be.closeTo(6, 0.01);
  });
});
