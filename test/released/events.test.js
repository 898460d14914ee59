import { expect, waitUntil } from '@open-wc/testing';
import { includesAll, matches } from './support/compare.js';
import { BAD_FILES, bytesOf, PLATE, PLATE_INFO } from './support/models.js';
import { act, add, assign, change, FRONT, partOf, record, show, urlOf } from './support/page.js';
import { ELEMENTS, WORDS } from './surface.js';

const { events } = ELEMENTS['section-viewer'];

const next = (viewer, type) =>
  new Promise((resolve) => viewer.addEventListener(type, resolve, { once: true }));

async function after(viewer, type, ...actions) {
  const [event] = await Promise.all([next(viewer, type), act(...actions)]);
  await viewer.settled();
  return event;
}

const click = (x, y) => [['move', x, y], ['down'], ['up']];

/** Each raises its event, checks what the detail says, and returns the event. */
const RAISE = {
  async progress() {
    const viewer = add({ src: urlOf(PLATE) });
    const seen = record(viewer, 'progress');
    await viewer.settled();
    for (const { detail } of seen) expect(detail.totalProgress).to.be.within(0, 1);
    expect(seen.at(-1).detail.totalProgress).to.equal(1);
    return seen[0];
  },
  async load() {
    const viewer = add({ src: urlOf(PLATE) });
    expect(viewer.model).to.be.null;
    const event = await next(viewer, 'load');
    expect(event.detail.url).to.equal(urlOf(PLATE));
    matches(viewer.model, PLATE_INFO);
    return event;
  },
  error: () => next(add({ src: urlOf(BAD_FILES.format) }), 'error'),
  warning: () => next(add({ plane: 'nonsense' }), 'warning'),
  async 'plane-change'() {
    const viewer = await show(PLATE, { plane: 'z 10' });
    viewer.focus();
    const event = await after(viewer, 'plane-change', ['press', 'PageUp']);
    expect(event.detail.plane).to.match(/^z /).and.equal(viewer.getAttribute('plane')).and.not.equal('z 10');
    return event;
  },
  async 'camera-change'() {
    const viewer = await show(PLATE, FRONT);
    const seen = record(viewer, 'camera-change');
    viewer.focus();
    await after(viewer, 'camera-change', ['press', 'ArrowLeft']);
    matches(seen.at(-1).detail, { orbit: viewer.cameraOrbit, target: viewer.cameraTarget });
    expect(viewer.cameraOrbit)
      .to.match(/^-?[\d.]+deg 90deg 75$/)
      .and.not.equal(FRONT['camera-orbit']);
    return seen.at(-1);
  },
  async 'part-select'() {
    const viewer = await show(PLATE, { ...FRONT, plane: 'z 10' });
    expect((await after(viewer, 'part-select', ...click(10, 10))).detail).to.be.null;
    const event = await after(viewer, 'part-select', ...click(200, 150));
    matches(event.detail, { part: { id: 0, name: 'Plate' }, point: [80, 30, 10], onCap: true }, 0.5);
    return event;
  },
  async measure() {
    const viewer = await show(PLATE, { ...FRONT, plane: 'z 10', controls: true });
    viewer.shadowRoot.querySelector('[aria-label=Measure]').click();
    await waitUntil(() => viewer.shadowRoot.textContent.includes(WORDS.measureHint), 'No hint', {
      timeout: 20_000,
    });
    // From the plate's left side, across to its cavity.
    const event = await after(viewer, 'measure', ...click(...Object.values(viewer.project([8, 40, 10]))));
    matches(event.detail, { type: 'thickness', value: 20, attributes: { type: 'thickness' } });
    expect(partOf(viewer, 'measurement').textContent).to.include('20');
    const dimension = viewer.appendChild(
      assign(document.createElement('section-dimension'), event.detail.attributes),
    );
    await viewer.settled();
    matches(dimension.value, 20);
    return event;
  },
};

describe('released: events', () => {
  it('each has a test', () => includesAll(Object.keys(RAISE), Object.keys(events), 'the tests'));

  for (const [type, fields] of Object.entries(events)) {
    it(`${type} has its detail, and does not bubble`, async () => {
      const event = await RAISE[type]();
      expect(event).to.be.instanceOf(CustomEvent).and.include({ bubbles: false });
      for (const [name, kind] of Object.entries(fields))
        expect(typeof event.detail[name], name).to.equal(kind);
    });
  }

  it('plane-change gives the path that a visitor has moved', async () => {
    const path = 'z: 0 10, 60 10, 60 40, 160 40';
    const viewer = await show(PLATE, { 'cut-path': path });
    viewer.focus();
    const { detail } = await after(viewer, 'plane-change', ['press', 'PageUp']);
    expect(detail.cutPath).to.match(/^z:/).and.equal(viewer.getAttribute('cut-path')).and.not.equal(path);
  });

  it('a change made by the page is not reported as a visitor’s', async () => {
    const viewer = await show(PLATE);
    const seen = ['plane-change', 'camera-change'].map((type) => record(viewer, type));
    await change(viewer, { ...FRONT, plane: 'x' });
    expect(seen.flat()).to.eql([]);
  });
});

describe('released: load()', () => {
  it('takes a file, a list of files, a blob or bytes, in place of src', async () => {
    const viewer = await show(PLATE);
    const seen = record(viewer, 'load');
    const file = new File([PLATE], 'plate.obj');
    for (const source of [file, [file], new Blob([PLATE]), bytesOf(PLATE), bytesOf(PLATE).buffer]) {
      await viewer.load(source);
      matches(viewer.model, PLATE_INFO);
    }
    expect(seen).to.have.length(5);
    expect(seen[0].detail.url).to.equal('plate.obj');
    expect(viewer.hasAttribute('src')).to.be.false;
  });
});
