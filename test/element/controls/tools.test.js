/** The `tools` attribute. */
import { expect, waitUntil } from '@open-wc/testing';
import { ENGLISH } from '../../../src/figure/words.ts';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';
import { pressKey } from '../steps/support.js';

const { inside } = v;
const BLOCK = box([0, 0, 0], [10, 30, 10]);

const open = (attributes, style = 'width: 340px; height: 300px') =>
  v.mount(BLOCK, { controls: '', units: 'mm', plane: 'z 50%', ...attributes }, style);
const named = (viewer, label) => inside(viewer, `[aria-label="${label}"]`);

/** All that the controls show, but for the view itself. */
const shownBy = (viewer) =>
  [...viewer.shadowRoot.querySelectorAll('button, input, select, .knob, .readout')].map(
    (element) => element.ariaLabel ?? element.part.value,
  );

const eachAxis = (word) => ['X', 'Y', 'Z'].map((axis) => word.replace('{axis}', axis));

const GROUPS = {
  plane: [...eachAxis(ENGLISH.cutAcross), ENGLISH.flip, ENGLISH.position, ENGLISH.positionValue],
  handles: [ENGLISH.slidePlane.replace('{number}', 1), ENGLISH.turnPlane, ENGLISH.tiltPlane],
  cut: [ENGLISH.cutKind, ENGLISH.cutOnFace],
  display: [ENGLISH.displayMode],
  measure: [ENGLISH.measure],
  view: [ENGLISH.faceSection, ENGLISH.resetView, ...eachAxis(ENGLISH.viewAlong)],
  parts: [ENGLISH.parts],
  save: [ENGLISH.save],
  fullscreen: document.fullscreenEnabled ? [ENGLISH.fullScreen] : [],
  readout: ['readout'],
  // One part cannot be taken apart.
  explode: [],
};

describe('tools', () => {
  it('is all by default, and each control is in one group', async () => {
    const viewer = await open();
    expect(shownBy(viewer)).to.have.members(Object.values(GROUPS).flat());
    for (const [tools, labels] of Object.entries({ ...GROUPS, none: [] })) {
      await Object.assign(viewer, { tools }).settled();
      expect(shownBy(viewer), tools).to.have.members(labels);
    }
    await v.picture(viewer, { tools: null });
    expect(shownBy(viewer)).to.have.members(Object.values(GROUPS).flat());
  });

  it('shows nothing without controls, and leaves the keys alone then', async () => {
    const viewer = await open({ controls: null, tools: 'save' });
    pressKey(viewer, 'PageUp');
    expect([shownBy(viewer), viewer.plane]).to.eql([[], 'z 52%']);
  });

  it('warns once of unknown words, and heeds the rest', async () => {
    const viewer = await open();
    const warnings = v.record(viewer, 'warning');
    await Object.assign(viewer, { tools: 'Save, zoom print readout' }).settled();
    expect(shownBy(viewer)).to.have.members([ENGLISH.save, 'readout']);
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.match(/^"zoom print" in tools was ignored.*plane, handles/);
    await Object.assign(viewer, { tools: 'plain' }).settled();
    expect(shownBy(viewer)).to.have.members([ENGLISH.save, 'readout']);
    expect(warnings).to.have.length(2);
  });

  it('takes the keys of the cut away with its tools, and does not tell of them', async () => {
    const viewer = await open();
    for (const [tools, plane] of [
      ['save', 'z 50%'],
      ['plane', 'z 52%'],
      ['handles', 'z 54%'],
    ]) {
      await Object.assign(viewer, { tools }).settled();
      pressKey(viewer, 'PageUp');
      expect(viewer.plane).to.equal(plane);
      expect(inside(viewer, '#keys').textContent.includes('Page Up')).to.equal(tools !== 'save');
    }
  });

  it('closes a tool that is taken away while in use', async () => {
    const viewer = await open();
    for (const [word, shown] of [
      ['save', '.menu'],
      ['parts', '.parts-list'],
      ['measure', '.aiming'],
      ['cutOnFace', '.aiming'],
    ]) {
      named(viewer, ENGLISH[word]).click();
      await waitUntil(() => inside(viewer, shown), word, { timeout: 20_000 });
      for (const tools of ['plane', 'all']) {
        await Object.assign(viewer, { tools }).settled();
        expect(!!inside(viewer, shown), word).to.be.false;
      }
    }
  });

  it('centres the model in what the toolbar leaves, from the moment that it has loaded', async () => {
    for (const [tools, rows] of [
      ['all', 2],
      ['plane', 1],
      ['save', 1],
      ['handles readout', 0],
    ]) {
      const viewer = v.create(
        { src: v.urlOf(BLOCK), controls: '', tools, ...v.FRONT },
        'width: 340px; height: 300px',
      );
      let atLoad;
      viewer.addEventListener('load', () => (atLoad = viewer.project([5, 15, 5]).y));
      await v.onPage(viewer).settled();
      const toolbar = inside(viewer, '.toolbar')?.getBoundingClientRect();
      expect(Math.floor((toolbar?.height ?? 0) / 32), tools).to.equal(rows);
      const room = toolbar ? toolbar.top - viewer.getBoundingClientRect().top : 300;
      expect(viewer.project([5, 15, 5]).y, tools)
        .to.be.closeTo(room / 2, 0.5)
        .and.closeTo(atLoad, 1e-6);
    }
  });

  it('makes a narrow element taller only for a toolbar', async () => {
    const viewer = await open({ tools: 'handles' }, 'width: 300px; height: auto');
    expect(viewer.offsetHeight).to.equal(200);
    await Object.assign(viewer, { tools: 'plane' }).settled();
    expect(viewer.offsetHeight).to.equal(300);
  });
});
