import { expect, waitUntil } from '@open-wc/testing';
import { ENGLISH } from '../../../src/figure/words.ts';
import { act, click, clickAt, drag, itInChromium, placeIn, press, swipe } from '../../support/input.js';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { inside, record } = v;
const PARTS = [
  { solid: box([0, 0, 0], [40, 10, 20]), name: 'Base' },
  { solid: box([10, 10, 0], [20, 30, 10]), name: '<b>Post</b>' },
];
const until = (condition, message) => waitUntil(condition, message, { timeout: 20_000 });

const open = (attributes, style = '') =>
  v.mount(
    PARTS,
    { controls: '', units: 'mm', plane: 'z 25%', ...attributes },
    `width: 760px; height: 500px; ${style}`,
  );
const named = (viewer, label) => inside(viewer, `[aria-label="${label}"]`);
const readout = (viewer) => inside(viewer, '[part=readout]').innerText.replace(/\s+/g, ' ');

async function use(viewer, label) {
  await click(named(viewer, label));
  await viewer.settled();
}

async function choose(viewer, label, key) {
  named(viewer, label).focus();
  await press(key);
  await viewer.settled();
}

describe('toolbar', () => {
  it('is there only with controls', async () => {
    const viewer = await open();
    expect(inside(viewer, '[part=toolbar]')).to.exist;
    await v.picture(viewer, { controls: null });
    expect(inside(viewer, '[part=toolbar]')).to.be.null;
  });

  it('chooses the axis, flips, slides and takes a typed place, and tells the page each time', async () => {
    const viewer = await open();
    const events = record(viewer, 'plane-change');
    await use(viewer, 'Cut across X');
    await use(viewer, ENGLISH.flip);
    expect(events).to.deep.equal([{ plane: 'x 50%' }, { plane: '-x 50%' }]);
    expect(named(viewer, 'Cut across X').ariaPressed).to.equal('true');
    await drag(placeIn(named(viewer, ENGLISH.position)), 300, 0);
    expect(viewer.plane).to.equal('-x 101%');
    await press('Home');
    expect(viewer.plane).to.equal('-x -1%');
    for (const [typed, plane] of [
      ['12,5', '-x 12.5'],
      ['nonsense', '-x 12.5'],
      ['30 %', '-x 30%'],
    ]) {
      // prettier-ignore
      const field = named(viewer, ENGLISH.positionValue);
      field.focus();
      field.select();
      await act(['type', typed], ['press', 'Enter']);
      expect(viewer.getAttribute('plane')).to.equal(plane);
    }
    await viewer.settled();
    expect(named(viewer, ENGLISH.positionValue).value).to.equal('12');
    const count = events.length;
    await v.picture(viewer, { plane: 'y 3' });
    expect(events).to.have.length(count);
  });

  it('makes a corner cutaway and a section box, and works on one of their planes', async () => {
    const viewer = await open();
    await choose(viewer, ENGLISH.cutKind, 'ArrowDown');
    expect([viewer.plane, viewer.getAttribute('clip-mode')]).to.deep.equal([
      'z 50%; x 50%; y 50%',
      'intersection',
    ]);
    await choose(viewer, ENGLISH.cutKind, 'ArrowDown');
    expect(viewer.clipMode).to.equal('union');
    await use(viewer, 'Cut across X');
    await use(viewer, ENGLISH.flip);
    await choose(viewer, ENGLISH.position, 'ArrowRight');
    expect(viewer.plane).to.equal('z 80%; -z 20%; x 80%; -x 20.5%; y 80%; -y 20%');
  });

  it('sets the display mode, faces the section and resets the view', async () => {
    const viewer = await open({ 'camera-orbit': '50deg 50deg auto' });
    const events = record(viewer, 'camera-change');
    await choose(viewer, ENGLISH.displayMode, 'ArrowDown');
    expect(viewer.getAttribute('display-mode')).to.equal('shaded');
    await use(viewer, ENGLISH.faceSection);
    await use(viewer, ENGLISH.resetView);
    expect(events.map(({ orbit }) => orbit)).to.deep.equal(['0deg 90deg auto', '50deg 50deg auto']);
  });

  it('cuts on a face that is clicked', async () => {
    const viewer = await open();
    const selections = record(viewer, 'part-select');
    await use(viewer, ENGLISH.cutOnFace);
    await clickAt(placeIn(viewer, viewer.project([32, 10, 2])));
    await until(() => viewer.plane === 'y 10', 'not cut on the face');
    expect(selections).to.be.empty;
  });

  it('cuts on a face by keys alone', async () => {
    const viewer = await open({ 'camera-target': '32 10 2' });
    await choose(viewer, ENGLISH.cutOnFace, 'Enter');
    const [sight, target] = [placeIn(inside(viewer, '.sight')), placeIn(viewer, viewer.project([32, 10, 2]))];
    expect(Math.hypot(sight.x - target.x, sight.y - target.y)).to.be.below(2);
    await press('Enter');
    await until(() => viewer.plane === 'y 10', 'not cut on the face');
  });

  it('takes its hint with it when it goes', async () => {
    const viewer = await open();
    await use(viewer, ENGLISH.cutOnFace);
    expect(inside(viewer, '.hint').innerText).to.equal(ENGLISH.cutOnFaceHint);
    await v.picture(viewer, { controls: null });
    expect(inside(viewer, '.hint').hidden).to.be.true;
  });

  itInChromium('goes to full screen and back', async () => {
    const viewer = await open();
    await use(viewer, ENGLISH.fullScreen);
    await until(() => document.fullscreenElement === viewer, 'not in full screen');
    await viewer.settled();
    expect(inside(viewer, 'canvas').width).to.equal(innerWidth);
    await use(viewer, ENGLISH.fullScreen);
    await until(() => !document.fullscreenElement, 'still in full screen');
  });

  it('saves the picture and both drawings', async () => {
    const viewer = await open();
    const saved = [];
    const catching = () =>
      function () {
        saved.push({ name: this.download, text: fetch(this.href).then((response) => response.text()) });
      };
    await v.patched(HTMLAnchorElement.prototype, 'click', catching, async () => {
      for (const [index, [extension, content]] of [
        ['png', 'PNG'],
        ['svg', '<svg'],
        ['dxf', 'HATCH'],
        ['pdf', '%PDF-'],
      ].entries()) {
        // prettier-ignore
        await use(viewer, ENGLISH.save);
        await click(viewer.shadowRoot.querySelectorAll('.menu button')[index]);
        await until(() => saved[index], 'nothing saved');
        expect(saved[index].name).to.equal(`model-section.${extension}`);
        expect(await saved[index].text).to.contain(content);
      }
    });
  });

  for (const width of [320, 480, 640, 900]) {
    it(`fits ${width}px, with no control over another or too small to hit`, async () => {
      const viewer = await open({}, `width: ${width}px; height: 300px`);
      const outer = viewer.getBoundingClientRect();
      const bar = inside(viewer, '[part=toolbar]');
      const floats = ({ bottom }) => bottom <= bar.getBoundingClientRect().top;
      // They are in reading order, but for the slider of `explode` where that floats above the bar.
      const boxes = [...bar.querySelectorAll('button, select, [type=range], .value')]
        .map((control) => control.getBoundingClientRect())
        .sort((a, b) => floats(b) - floats(a));
      expect(boxes.length).to.be.at.least(13);
      boxes.forEach((a, i) => {
        expect(Math.min(a.width, a.height)).to.be.at.least(24);
        expect(Math.min(a.left - outer.left, outer.right - a.right, outer.bottom - a.bottom)).to.be.at.least(
          4,
        );
        for (const b of boxes.slice(0, i))
          expect(a.left >= b.right - 0.1 || a.top >= b.bottom - 0.1).to.be.true;
      });
    });
  }
});

describe('handles', () => {
  const travel = (viewer, from, to) => {
    const [a, b] = [viewer.project(from), viewer.project(to)];
    return [b.x - a.x, b.y - a.y];
  };

  for (const [input, pull] of Object.entries({ mouse: drag, finger: swipe })) {
    it(`slide the plane with the ${input}, and leave the camera alone`, async () => {
      const viewer = await open({ plane: 'x 50%', projection: 'orthographic' });
      const cameras = record(viewer, 'camera-change');
      await pull(placeIn(named(viewer, 'Slide plane 1')), ...travel(viewer, [20, 30, 10], [30, 30, 10]));
      expect((await viewer.getSection())[0].plane[3]).to.be.closeTo(30, 0.3);
      expect(cameras).to.be.empty;
    });
  }

  it('tilt the plane in steps, and snap back onto the axis', async () => {
    const viewer = await open({ plane: 'x 50%' });
    await drag(placeIn(named(viewer, ENGLISH.turnPlane)), 43, 12);
    const [{ plane }] = await viewer.getSection();
    const degrees = (Math.atan2(-plane[2], -plane[0]) * 180) / Math.PI;
    const steps = Math.round(degrees / 5);
    expect(steps).to.be.above(0);
    expect(degrees).to.be.closeTo(5 * steps, 1e-6);
    expect(20 * plane[0] + 10 * plane[2] + plane[3]).to.be.closeTo(0, 1e-6);
    await press(...Array(steps).fill('ArrowLeft'));
    expect(viewer.plane).to.equal('x 20');
  });

  it('snap the camera to an axis from the triad, and to its far side the next time', async () => {
    const viewer = await open();
    await use(viewer, 'Look along X');
    expect(viewer.cameraOrbit).to.equal('90deg 90deg auto');
    await use(viewer, 'Look along X');
    expect(viewer.cameraOrbit).to.equal('-90deg 90deg auto');
  });
});

describe('read-out and parts list', () => {
  it("give the cut's area, and the name and area of the part under the pointer, as text", async () => {
    const viewer = await open();
    expect(readout(viewer)).to.equal('Cut area 600 mm²');
    await act(['move', ...Object.values(placeIn(viewer, viewer.project([15, 20, 5])))]);
    await until(() => readout(viewer).endsWith('<b>Post</b> 200 mm²'), 'no part named');
  });

  it('hide a part, or leave it uncut', async () => {
    const viewer = await open();
    await use(viewer, ENGLISH.parts);
    await use(viewer, 'Cut Base');
    expect(readout(viewer)).to.contain('Cut area 200 mm²');
    await use(viewer, 'Show <b>Post</b>');
    expect(v.shown(viewer).of([15, 25, 5])).to.deep.equal(v.CLEAR);
    await press('Escape');
    expect(inside(viewer, '.panel')).to.be.null;
    expect(viewer.shadowRoot.activeElement).to.equal(named(viewer, ENGLISH.parts));
  });
});

describe('access', () => {
  it('reaches every control by Tab, with a ring round each, and then lets go', async () => {
    const viewer = await open();
    const after = v.onPage(document.createElement('button'));
    viewer.focus();
    for (const control of viewer.shadowRoot.querySelectorAll('button, input, select, .knob')) {
      await press('Tab');
      expect(viewer.shadowRoot.activeElement === control, control.ariaLabel).to.be.true;
      expect(getComputedStyle(control.closest('.value, .choice') ?? control).outlineStyle).to.equal('solid');
    }
    await press('Tab');
    expect(document.activeElement === after).to.be.true;
  });

  it('lets the page replace every word', async () => {
    const words = Object.fromEntries(
      Object.entries(ENGLISH).map(([key, word]) => [key, `я ${word.match(/\{\w+\}/g)?.join(' ') ?? ''}`]),
    );
    const viewer = await open({ words: JSON.stringify(words), lang: 'de', plane: 'z 2.5' });
    expect(inside(viewer, '.value input').value).to.equal('2,5');
    for (const index of [0, 1]) {
      await click(viewer.shadowRoot.querySelectorAll('[aria-expanded]')[index]);
      const spoken = [...inside(viewer, '.frame').querySelectorAll('*')].flatMap((element) =>
        ['aria-label', 'aria-valuetext', 'aria-roledescription', 'title'].map(
          (name) => element.getAttribute(name) ?? '',
        ),
      );
      expect(
        [inside(viewer, '.frame').textContent, ...spoken].join().replace(/Base|<b>Post<\/b>/g, ''),
      ).to.not.match(/[a-z]/i);
    }
  });

  for (const background of ['#fff', '#16181d']) {
    it(`passes the audit in every state on ${background}`, async () => {
      const viewer = await open({ alt: 'A post on a base' }, `background: ${background}`);
      await expect(viewer).to.be.accessible();
      for (const label of [ENGLISH.parts, ENGLISH.save, ENGLISH.cutOnFace]) {
        await use(viewer, label);
        await expect(viewer).to.be.accessible();
      }
      await v.picture(viewer, { plane: 'none' });
      await expect(viewer).to.be.accessible();
      viewer.src = '/no/such/model.glb';
      await expect(viewer).to.be.accessible();
      await viewer.settled().catch(() => viewer.updateComplete);
      await expect(viewer).to.be.accessible();
    });
  }

  it('can be themed', async () => {
    const viewer = await open(
      {},
      '--section-toolbar-background: rgb(1, 2, 3); --section-accent-color: rgb(4, 5, 6)',
    );
    expect(getComputedStyle(inside(viewer, '[part=toolbar]')).backgroundColor).to.equal('rgb(1, 2, 3)');
    expect(getComputedStyle(named(viewer, 'Cut across Z')).backgroundColor).to.equal('rgb(4, 5, 6)');
  });

  itInChromium('still marks the pressed button in forced colours', async () => {
    await act(['media', [{ name: 'forced-colors', value: 'active' }]]);
    try {
      const viewer = await open();
      const [pressed, toolbar] = [named(viewer, 'Cut across Z'), inside(viewer, '[part=toolbar]')].map(
        (element) => getComputedStyle(element),
      );
      expect(pressed.backgroundColor).to.not.be.oneOf([
        toolbar.backgroundColor,
        pressed.color,
        'rgba(0, 0, 0, 0)',
      ]);
    } finally {
      await act(['media', []]);
    }
  });
});
