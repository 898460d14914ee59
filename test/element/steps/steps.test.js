import { aTimeout, expect, nextFrame, waitUntil } from '@open-wc/testing';
import { act, click, itInChromium, placeIn, press, swipe } from '../../support/input.js';
import * as v from '../../support/viewer.js';
import { attributesOf, mountSteps, plainLike, pressKey, shownStep, SRC, STORY } from './support.js';

const planesOf = async (viewer) => (await viewer.getSection()).map(({ plane }) => plane);
const areaOf = async (viewer) => (await viewer.getSection())[0].area;
const DEEPER = { plane: 'z -0.5', 'camera-orbit': '40deg 70deg auto', 'hatch-angle': 15 };
const NO_PIN = '<section-part match="Pin" hide></section-part>';

describe('a step', () => {
  it('has no dimension that shows or has a value once that has faded out', async () => {
    const viewer = await mountSteps(`<section-step plane="z 0.5"></section-step>
      <section-step plane="z 0"><section-dimension from="-2 1 0" to="2 1 0"></section-dimension></section-step>`);
    const dimension = viewer.querySelector('section-dimension');
    for (const [step, value] of [
      [1.5, null],
      [2, 4],
    ]) {
      viewer.step = step;
      await viewer.settled();
      expect([dimension.value, dimension.hasAttribute('data-visible')]).to.eql([value, !!value]);
    }
  });

  for (const [html, tag] of [
    ['<section-step>a<section-step>b', 'section-step'],
    ['<section-step><section-part match="Pin" hide />a</section-step>', 'section-part'],
  ])
    it(`warns of a <${tag}> without its end tag`, async () => {
      const viewer = v.create({ src: SRC });
      viewer.innerHTML = html;
      const messages = [];
      viewer.addEventListener('warning', ({ detail }) => messages.push(detail.message));
      await v.onPage(viewer).settled();
      expect(messages).to.eql([`A </${tag}> is missing.`]);
    });

  it('is the first by default, and is chosen by its id or its number', async () => {
    const viewer = await mountSteps(STORY, { plane: 'x 0' });
    const changes = v.record(viewer, 'step-change');
    const before = attributesOf(viewer);
    expect(await planesOf(viewer)).to.be.empty;
    viewer.step = 'open';
    expect(await planesOf(viewer)).to.deep.equal([[0, 0, -1, 0.5]]);
    expect(await areaOf(viewer)).to.be.closeTo(9, 1e-9);
    viewer.step = 3;
    expect(await areaOf(viewer)).to.be.closeTo(8, 1e-9);
    await viewer.settled();
    expect(attributesOf(viewer)).to.deep.equal({ ...before, step: '3' });
    expect(shownStep(viewer)).to.equal(2);
    expect(changes).to.be.empty;
  });

  it('takes what it does not state from the viewer, and replaces a cut of any kind', async () => {
    const viewer = await mountSteps(
      `<section-step plane="z 0" hatch-pattern="solid"></section-step><section-step></section-step>
       <section-step plane="auto"></section-step>`,
      { 'cut-path': 'z: -3 0, 0 0, 0 0.25, 4 0.25' },
    );
    expect(await planesOf(viewer)).to.deep.equal([[0, 0, -1, 0]]);
    viewer.step = 2;
    const plain = await plainLike(viewer, { 'cut-path': viewer.cutPath });
    expect(v.differing(await v.picture(viewer), v.shown(plain), 0)).to.equal(0);
    viewer.step = 3;
    expect(await planesOf(viewer)).to.have.length(1);
  });

  it('adds its labels, dimensions and parts to those of the viewer', async () => {
    const viewer = await mountSteps(
      `<section-label match="Block">Block</section-label>${STORY}
       <section-step><section-dimension from="-2 1 1" to="2 1 1"></section-dimension></section-step>`,
      { step: 'open' },
    );
    const showing = () =>
      [...viewer.querySelectorAll('section-label, section-dimension')].map((label) =>
        label.checkVisibility({ visibilityProperty: true, opacityProperty: true }),
      );
    expect(showing()).to.deep.equal([true, true, false]);
    const [label, view] = [viewer.querySelector('#open section-label'), v.inside(viewer, '.view')].map(
      (box) => box.getBoundingClientRect(),
    );
    expect(label.top).to.be.within(view.top, view.bottom - label.height);
    expect(await viewer.toSVG())
      .to.contain('>Pin</text>')
      .and.contain('>Block</text>');
    viewer.step = 4;
    expect(await viewer.toSVG({ view: 'camera' }))
      .to.contain('>4 mm</text>')
      .and.not.contain('>Pin</text>');
    await viewer.settled();
    expect(showing()).to.deep.equal([true, false, true]);
    expect(viewer.querySelector('section-dimension').value).to.equal(4);
  });

  it('warns once of a name that no step has, and of a label that is wrapped', async () => {
    const viewer = await mountSteps(STORY, { step: 'open' });
    const warnings = v.record(viewer, 'warning');
    await v.picture(viewer, { step: 'missing' });
    await v.picture(viewer, { 'hatch-angle': 3 });
    expect(shownStep(viewer)).to.equal(1);
    viewer.querySelector('p').append(document.createElement('section-label'));
    await viewer.settled();
    expect(warnings.map(({ message }) => message)).to.have.length(2);
    expect(warnings[0].message).to.contain('step="missing"').and.contain('whole, open');
    expect(warnings[1].message).to.contain('direct child');
  });

  it('can be added, changed and removed at any time', async () => {
    const viewer = await mountSteps('', { plane: 'x 0', step: 'open' });
    const plain = v.shown(viewer);
    viewer.innerHTML = STORY;
    expect(await planesOf(viewer)).to.deep.equal([[0, 0, -1, 0.5]]);
    viewer.querySelector('#open').plane = 'y 0';
    expect(await planesOf(viewer)).to.deep.equal([[0, -1, 0, 0]]);
    viewer.querySelector('#open').removeAttribute('plane');
    viewer.prepend(document.createElement('section-step'));
    expect(await planesOf(viewer)).to.deep.equal([[-1, 0, 0, 0]]);
    viewer.replaceChildren();
    expect(v.differing(await v.picture(viewer), plain, 0)).to.equal(0);
    expect(v.shown(viewer).height).to.equal(plain.height);
  });
});

describe('between steps', () => {
  it('a fraction takes effect at once', async () => {
    const viewer = await mountSteps();
    viewer.step = 2.25;
    const [origin, ahead] = [viewer.project([0.75, 0, 0]), viewer.project([0.75, 0, 1])];
    // A quarter of the way from an azimuth of 0 to 40 degrees, +z points a little to the left.
    expect(ahead.x).to.be.below(origin.x);
    expect((await planesOf(viewer))[0][3]).to.be.closeTo(0.25, 1e-12);
    viewer.step = 2.75;
    expect((await planesOf(viewer))[0][3]).to.be.closeTo(-0.25, 1e-12);
    await viewer.settled();
    expect(shownStep(viewer)).to.equal(2);
  });

  it('the plane sweeps, and the end is exactly the step', async () => {
    const viewer = await mountSteps(STORY, { step: 2 });
    viewer.step = 3;
    const depths = [];
    let done = false;
    void viewer.settled().then(() => (done = true));
    while (!done) {
      depths.push((await viewer.pick(...Object.values(viewer.project([0, 0, 0])))).point[2]);
      await nextFrame();
    }
    expect(depths.filter((z) => Math.abs(z) < 0.499)).not.to.be.empty;
    expect(depths.map((z) => +z.toFixed(6))).to.deep.equal(
      depths.map((z) => +z.toFixed(6)).toSorted((a, b) => b - a),
    );
    expect(v.differing(v.shown(viewer), v.shown(await plainLike(viewer, DEEPER, NO_PIN)), 0)).to.equal(0);
  });

  it('an interruption starts from where the picture is', async () => {
    const viewer = await mountSteps();
    for (const step of [2, 1, 3, 2, 3]) {
      const before = viewer.project([2, 1, 1]);
      viewer.step = step;
      const after = viewer.project([2, 1, 1]);
      expect(Math.hypot(after.x - before.x, after.y - before.y)).to.be.below(1e-6);
      await aTimeout(150);
    }
    await viewer.settled();
    expect(v.differing(v.shown(viewer), v.shown(await plainLike(viewer, DEEPER, NO_PIN)), 0)).to.equal(0);
  });

  itInChromium('reduced motion jumps', async () => {
    const viewer = await mountSteps();
    await act(['media', [{ name: 'prefers-reduced-motion', value: 'reduce' }]]);
    try {
      viewer.step = 2;
      expect(viewer.project([0, 0, 1]).y).to.be.closeTo(viewer.project([0, 0, -1]).y, 1e-6);
    } finally {
      await act(['media', []]);
    }
  });

  it("the visitor's turns and cuts change no attribute, and last until the next step", async () => {
    const viewer = await mountSteps(STORY, { step: 3 });
    const [reference, attributes, moves] = [
      v.shown(viewer),
      attributesOf(viewer),
      v.record(viewer, 'plane-change'),
    ];
    for (const key of ['ArrowLeft', 'Home']) pressKey(viewer, key);
    expect(v.differing(await v.picture(viewer), reference, 0)).to.equal(0);
    for (const key of ['ArrowLeft', '+', 'PageUp']) pressKey(viewer, key);
    await viewer.settled();
    expect(moves).to.deep.equal([{ plane: 'z 27%' }]);
    expect((await planesOf(viewer))[0][3]).to.be.closeTo(-0.46, 1e-9);
    expect(attributesOf(viewer)).to.deep.equal(attributes);
    const before = viewer.project([2, 1, 1]);
    viewer.step = 1;
    expect(viewer.project([2, 1, 1]).x).to.be.closeTo(before.x, 1e-6);
    expect(v.differing(await v.picture(viewer, { step: 3 }), reference, 0)).to.equal(0);
  });
});

describe('the band of steps', () => {
  it('goes back and on by pointer and keyboard, and announces the step', async () => {
    const viewer = await mountSteps();
    const changes = v.record(viewer, 'step-change');
    const spoken = v.inside(viewer, '.steps [aria-live]');
    expect(spoken.textContent).to.equal('');
    await click(v.inside(viewer, '[part=step-back]'));
    await click(v.inside(viewer, '[part=step-next]'));
    expect(viewer.getAttribute('step')).to.equal('open');
    expect(spoken.textContent).to.equal(
      'Step 2 of 3: Inside. It is solid. So is the pin, which stands beside it.',
    );
    await click(v.inside(viewer, '[part=step-list] li:last-child button'));
    await press('ArrowRight', 'ArrowLeft', 'Home');
    expect(changes).to.deep.equal([
      { index: 1, id: 'open' },
      { index: 2, id: '' },
      { index: 1, id: 'open' },
      { index: 0, id: 'whole' },
    ]);
    expect(viewer.shadowRoot.activeElement.getAttribute('aria-current')).to.equal('step');
  });

  itInChromium('follows a swipe over the caption', async () => {
    const viewer = await mountSteps();
    await act(['touchScreen', true]);
    try {
      await swipe(placeIn(viewer.firstElementChild), -120, 5);
      expect(shownStep(viewer)).to.equal(1);
      await swipe(placeIn(viewer.firstElementChild), 120, 0);
      expect(shownStep(viewer)).to.equal(0);
    } finally {
      await act(['touchScreen', false]);
    }
  });

  it('keeps its size from step to step, and stays clear of the picture, at any width', async () => {
    const viewer = await mountSteps(STORY, {}, 'margin-top: 3000px');
    for (const [width, height] of [
      [320, 'auto'],
      [320, '260px'],
      [700, 'auto'],
      [900, '500px'],
    ]) {
      // prettier-ignore
      Object.assign(viewer.style, { width: `${width}px`, height });
      // The band is measured in the frame after the one that resizes it.
      for (let i = 0; i < 3; i++) await nextFrame();
      const layouts = new Set();
      for (const [index, step] of [...viewer.children].entries()) {
        viewer.step = index + 1;
        await viewer.updateComplete;
        const [all, view, caption, next] = [
          viewer,
          v.inside(viewer, '.view'),
          step,
          v.inside(viewer, '.next'),
        ].map((box) => box.getBoundingClientRect());
        layouts.add(JSON.stringify([all.height, view.height, next]));
        expect(next.top).to.be.at.least(view.bottom);
        expect(next.right).to.be.at.most(all.right);
        expect(caption.top).to.be.at.least(next.bottom);
        if (height === 'auto') {
          expect(view.height).to.be.closeTo(Math.min((2 * width) / 3, Math.max(0.85 * innerHeight, 300)), 1);
          expect(caption.bottom).to.be.at.most(all.bottom + 1);
        } else expect(view.height).to.be.at.least(0.55 * all.height - 1);
      }
      expect(layouts.size, `${width} by ${height}`).to.equal(1);
    }
  });
});

describe('a link to a step', () => {
  afterEach(() => history.replaceState(null, '', location.pathname + location.search));

  it('goes there from the address and from the page, and the element never writes the address', async () => {
    history.replaceState(null, '', '#open');
    const viewer = await mountSteps();
    expect(shownStep(viewer)).to.equal(1);
    const link = v.onPage(Object.assign(document.createElement('a'), { href: '#open' }));
    v.inside(viewer, '.next').click();
    expect([shownStep(viewer), location.hash]).to.deep.equal([2, '#open']);
    link.click();
    expect(shownStep(viewer)).to.equal(1);
    location.hash = 'whole';
    await waitUntil(() => shownStep(viewer) === 0, 'it stays', { timeout: 10_000 });
  });

  it('brings the picture into the window, and not the caption alone', async () => {
    const viewer = await mountSteps(STORY, {}, 'margin-block: 3000px');
    v.onPage(Object.assign(document.createElement('a'), { href: '#open' })).click();
    await viewer.settled();
    await nextFrame();
    await nextFrame();
    expect(viewer.getBoundingClientRect().top).to.be.within(-1, innerHeight - 299);
  });
});

describe('camera-focus', () => {
  it('frames those parts as it would if they were all', async () => {
    const viewer = await mountSteps('', { 'camera-focus': 'p*', plane: 'z 0' });
    const alone = await mountSteps('<section-part match="Block" hide></section-part>', { plane: 'z 0' });
    for (const orbit of ['20deg 60deg auto', 'auto']) {
      for (const one of [viewer, alone]) one.cameraOrbit = orbit;
      for (const point of [
        [3, 0, 0],
        [3.5, 0.5, -1],
      ])
        // prettier-ignore
        for (const axis of 'xy') expect(viewer.project(point)[axis]).to.be.closeTo(alone.project(point)[axis], 1e-6);
    }
  });

  it("goes before the viewer's own target in a step, and warns of a name that matches nothing", async () => {
    const viewer = await mountSteps('<section-step camera-focus="Pin"></section-step>', {
      'camera-target': '0 0 0',
      'camera-orbit': '0deg 90deg 50',
    });
    const warnings = v.record(viewer, 'warning');
    expect(viewer.project([3, 0, 0]).x).to.be.closeTo(200, 1e-6);
    viewer.firstChild.cameraFocus = 'Bolt';
    await viewer.settled();
    expect(viewer.project([0.75, 0, 0]).x).to.be.closeTo(200, 1e-6);
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      'camera-focus="Bolt" names no part of this model.',
    ]);
  });
});
