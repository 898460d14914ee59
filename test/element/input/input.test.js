import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import {
  act,
  click,
  clickAt,
  drag,
  holding,
  itInChromium,
  placeIn,
  press,
  swipe,
} from '../../support/input.js';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { inside, mount, record } = v;
const START = { 'camera-orbit': '0deg 90deg 10', 'camera-target': '0 0 0', plane: 'z 50%' };
const PATIENCE = { timeout: 10_000 };

const cameraOf = (viewer) => {
  const [azimuth, polar, distance] = viewer.cameraOrbit.split(' ').map(parseFloat);
  return { azimuth, polar, distance, target: viewer.cameraTarget.split(' ').map(Number) };
};

async function onLongPage(attributes) {
  const viewer = await mount(box(), { ...START, ...attributes });
  v.onPage(document.createElement('div')).style.height = '3000px';
  return viewer;
}

async function wheelOver(viewer, deltaY) {
  const { x, y } = placeIn(viewer);
  await act(['move', x, y], ['wheel', deltaY]);
}

describe('mouse', () => {
  it('orbits, and raises text that reproduces the view', async () => {
    const viewer = await mount(box(), START);
    const [events, selections] = [record(viewer, 'camera-change'), record(viewer, 'part-select')];
    await drag(placeIn(viewer), 80, 40);
    expect(cameraOf(viewer).azimuth).to.be.within(-60, -15);
    expect(cameraOf(viewer).polar).to.be.within(60, 85);
    const moved = await v.picture(viewer);
    const copy = await mount(box(), {
      ...START,
      'camera-orbit': events.at(-1).orbit,
      'camera-target': events.at(-1).target,
    });
    expect(v.differing(v.shown(copy), moved, 0)).to.equal(0);
    expect(selections).to.be.empty;
    await v.picture(viewer, { 'camera-orbit': START['camera-orbit'] });
    expect(cameraOf(viewer).azimuth).to.equal(0);
  });

  it('pans with the right button, so that the model follows the pointer', async () => {
    const viewer = await mount(box(), START);
    await drag(placeIn(viewer), 60, -20, 'right');
    await viewer.settled();
    expect(Object.values(viewer.project([0, 0, 0]))).to.satisfy((spot) => v.near(spot, [260, 130], 0.5));
  });

  it('selects the part that is clicked', async () => {
    const viewer = await mount({ solid: box(), name: 'Cube' }, START);
    const selections = record(viewer, 'part-select');
    await click(viewer);
    await clickAt(placeIn(viewer, { x: 5, y: 5 }));
    await waitUntil(() => selections.length === 2, 'no selection', PATIENCE);
    expect(selections[0]).to.deep.include({ part: { id: 0, name: 'Cube' }, onCap: true });
    expect(selections[1]).to.be.null;
  });

  it('lets the wheel scroll the page, with a hint, until Ctrl is held or the view is clicked', async () => {
    const viewer = await onLongPage();
    await holding('Control', () => wheelOver(viewer, -100));
    await waitUntil(() => cameraOf(viewer).distance < 10, 'no zoom with Ctrl', PATIENCE);
    const { distance } = cameraOf(viewer);
    await wheelOver(viewer, 40);
    await waitUntil(() => scrollY >= 39, 'no scrolling', PATIENCE);
    expect(cameraOf(viewer).distance).to.equal(distance);
    expect(inside(viewer, '.hint').innerText).to.match(/Ctrl|⌘/);
    await click(viewer);
    const scrolled = scrollY;
    await wheelOver(viewer, 100);
    await waitUntil(() => cameraOf(viewer).distance > distance, 'no zoom after a click', PATIENCE);
    expect(scrollY).to.equal(scrolled);
  });

  it('takes a click on the controls as a click in the viewer, until Escape or a click elsewhere', async () => {
    const viewer = await onLongPage({ controls: '' });
    const events = record(viewer, 'camera-change');
    for (const leave of [() => press('Escape'), () => clickAt({ x: 600, y: 200 })]) {
      scrollTo(0, 0);
      events.length = 0;
      await click(inside(viewer, '[aria-label="Cut across Z"]'));
      await wheelOver(inside(viewer, '.knob'), 40);
      await waitUntil(() => events.length, 'no zoom over a handle', PATIENCE);
      await leave();
      await wheelOver(viewer, 40);
      await waitUntil(() => scrollY >= 39, 'no scrolling', PATIENCE);
    }
    await waitUntil(() => inside(viewer, '.hint').hidden, 'the hint stays', PATIENCE);
  });

  it('does none of what is disabled', async () => {
    const viewer = await onLongPage({ 'disable-orbit': '', 'disable-pan': '', 'disable-zoom': '' });
    const events = record(viewer, 'camera-change');
    await drag(placeIn(viewer), 50, 0);
    await drag(placeIn(viewer), 50, 0, 'middle');
    await wheelOver(viewer, 40);
    await press('ArrowLeft', '+');
    await waitUntil(() => scrollY >= 39, 'no scrolling', PATIENCE);
    expect(events).to.be.empty;
  });
});

describe('touch', () => {
  it('orbits with a sideways drag', async () => {
    const viewer = await onLongPage();
    await swipe(placeIn(viewer), -90, 10);
    expect(cameraOf(viewer).azimuth).to.be.above(15);
    expect(scrollY).to.equal(0);
  });

  itInChromium('scrolls the page with a vertical swipe', async () => {
    const viewer = await onLongPage();
    const events = record(viewer, 'camera-change');
    await swipe(placeIn(viewer), 4, -120);
    await waitUntil(() => scrollY > 50, 'no scrolling', PATIENCE);
    expect(events).to.be.empty;
    for (let last = -1; last !== scrollY; await aTimeout(200)) last = scrollY;
  });

  it('zooms and pans with two fingers', async () => {
    const viewer = await onLongPage();
    const { x, y } = placeIn(viewer);
    const steps = [1, 2, 3, 4].flatMap((i) => [
      ['slide', 0, x - 40 - 10 * i, y - 15 * i],
      ['slide', 1, x + 40 + 10 * i, y - 15 * i],
    ]);
    await act(['touch', 0, x - 40, y], ['touch', 1, x + 40, y], ...steps, ['lift', 0], ['lift', 1]);
    await viewer.settled();
    expect(cameraOf(viewer).distance).to.be.closeTo(5, 0.2);
    expect(viewer.project([0, 0, 0]).y).to.be.closeTo(90, 5);
    expect([cameraOf(viewer).azimuth, scrollY]).to.deep.equal([0, 0]);
  });
});

describe('keys', () => {
  it('reach the view first, then orbit, pan, zoom, move the plane and reset', async () => {
    const before = v.onPage(document.createElement('button'));
    const viewer = await mount(box(), { ...START, controls: '', alt: 'A cube' });
    const planes = record(viewer, 'plane-change');
    before.focus();
    await press('Tab');
    const view = viewer.shadowRoot.activeElement;
    expect(view.getAttribute('aria-label')).to.equal('A cube');
    expect(getComputedStyle(view).outlineStyle).to.equal('solid');
    await holding('Shift', () => press('ArrowRight'));
    expect(cameraOf(viewer).target[0]).to.be.below(0);
    await press('ArrowLeft', 'ArrowDown', '+', 'PageUp', 'PageUp', 'PageDown');
    expect(cameraOf(viewer)).to.include({ azimuth: 10, polar: 80 });
    expect(cameraOf(viewer).distance).to.be.below(9);
    expect(planes.map(({ plane }) => plane)).to.deep.equal(['z 52%', 'z 54%', 'z 52%']);
    await viewer.settled();
    expect(inside(viewer, '[aria-live=polite]').textContent).to.equal('Cut at Z 40 mm. Parts cut: 1.');
    await press('Home');
    expect([viewer.cameraOrbit, viewer.cameraTarget]).to.deep.equal([
      START['camera-orbit'],
      START['camera-target'],
    ]);
  });

  it('work after focus() on the element, and select what is in the middle', async () => {
    const viewer = await mount({ solid: box(), name: 'Cube' }, START);
    const selections = record(viewer, 'part-select');
    viewer.focus();
    await press('Enter');
    await waitUntil(() => selections.length, 'no selection', PATIENCE);
    expect(selections[0].point).to.satisfy((point) => v.near(point, [0, 0, 0], 1e-6));
  });

  itInChromium('glide, unless motion is to be reduced', async () => {
    const viewer = await mount(box(), START);
    inside(viewer, '.view').focus();
    const jumps = [];
    let before;
    viewer.addEventListener('camera-change', () => jumps.push(viewer.project([1, 1, 1]).x !== before));
    for (const value of ['no-preference', 'reduce']) {
      await act(['media', [{ name: 'prefers-reduced-motion', value }]]);
      await viewer.settled();
      before = viewer.project([1, 1, 1]).x;
      await press('ArrowLeft');
    }
    await act(['media', []]);
    expect(jumps).to.deep.equal([false, true]);
  });
});

describe('keys and the page', () => {
  /** Listens as a slide deck does, and like one cancels what it hears. */
  function deck() {
    const heard = [];
    const listening = new AbortController();
    const hear = (event) => {
      heard.push(`${event.type} ${event.key}`);
      if (event.key === '.') event.preventDefault();
    };
    for (const type of ['keydown', 'keypress', 'keyup'])
      document.addEventListener(type, hear, { signal: listening.signal });
    after(() => listening.abort());
    return heard;
  }

  it('keeps the keys that the view uses, and passes the others', async () => {
    const viewer = await mount(box(), START);
    const heard = deck();
    viewer.focus();
    await press('ArrowLeft', 'ArrowUp', '+', 'PageDown', 'Home', 'Enter');
    expect(heard).to.be.empty;
    await press('n');
    viewer.disableOrbit = true;
    await press('ArrowLeft');
    expect(heard).to.deep.equal([
      'keydown n',
      'keypress n',
      'keyup n',
      'keydown ArrowLeft',
      'keyup ArrowLeft',
    ]);
  });

  it('keeps typing in its fields, and the keys of its controls', async () => {
    const viewer = await mount(box([0, 0, 0], [4, 4, 4]), { ...START, controls: '' });
    const heard = deck();
    inside(viewer, '[type=text]').focus();
    await act(['type', '1.5'], ['press', 'ArrowLeft'], ['press', 'Enter']);
    expect(viewer.plane).to.equal('z 1.5');
    for (const [selector, key] of [
      ['[type=range]', 'ArrowRight'],
      ['.knob', 'ArrowRight'],
      ['select', 'ArrowUp'],
      ['[aria-label=Parts]', ' '],
      ['[type=checkbox]', ' '],
      ['[type=checkbox]', 'Escape'],
    ]) {
      await viewer.settled();
      inside(viewer, selector).focus();
      await press(key);
    }
    expect(heard).to.be.empty;
    await press('Escape');
    expect(heard).to.include('keydown Escape');
  });

  it("passes the keys of the page's own children", async () => {
    const viewer = await mount(box(), START);
    const heard = deck();
    viewer.appendChild(Object.assign(document.createElement('input'), { type: 'text' })).focus();
    await press('a');
    expect(heard).to.include('keydown a');
  });
});

describe('touch-action', () => {
  /** Whether the last `touchmove` was cancelled, which is all that keeps iOS from scrolling. */
  function touchAlong(viewer, steps) {
    const view = inside(viewer, '.view');
    const { x, y } = placeIn(viewer);
    const fire = (type, [dx, dy]) =>
      view.dispatchEvent(
        new PointerEvent(type, { pointerType: 'touch', isPrimary: true, clientX: x + dx, clientY: y + dy }),
      );
    fire('pointerdown', [0, 0]);
    const cancelled = steps.map((step) => {
      fire('pointermove', step);
      return !view.dispatchEvent(new Event('touchmove', { cancelable: true }));
    });
    fire('pointerup', steps.at(-1));
    return cancelled.at(-1);
  }
  const SIDEWAYS_THEN_DOWN = [[20, 0], [20, 60]]; // prettier-ignore
  const DOWN_THEN_SIDEWAYS = [[0, 20], [60, 20]]; // prettier-ignore

  for (const [value, sideways, down] of [
    ['pan-y', true, false],
    ['pan-x', false, true],
    ['none', true, true],
  ]) {
    it(`${value} leaves only those swipes to the page, and the others turn and tilt`, async () => {
      for (const [steps, ours] of [
        [SIDEWAYS_THEN_DOWN, sideways],
        [DOWN_THEN_SIDEWAYS, down],
      ]) {
        const viewer = await mount(box(), { ...START, ...(value !== 'pan-y' && { 'touch-action': value }) });
        expect(getComputedStyle(inside(viewer, '.view')).touchAction).to.equal(value);
        expect(touchAlong(viewer, steps)).to.equal(ours);
        const { azimuth, polar } = cameraOf(viewer);
        expect([azimuth < 0, polar < 90]).to.deep.equal([ours, ours]);
      }
    });
  }

  it('leaves every swipe to the page where the model cannot be turned', async () => {
    const viewer = await mount(box(), { ...START, 'disable-orbit': '' });
    expect(touchAlong(viewer, SIDEWAYS_THEN_DOWN)).to.be.false;
  });
});
