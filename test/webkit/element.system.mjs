/** The built element in WebKit. Expected values come from the solids' geometry. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import draco3d from 'draco3dgltf';
import { serve } from '../../scripts/serve.mjs';
import { dracoDocument, meshoptDocument } from '../formats/gltf/compress.js';
import { stepOf } from '../formats/step/writer.js';
import { glbOf } from '../support/glb.js';
import { box, tube } from '../support/solids.js';
import { KEYS, launchWebKit, until } from './driver.mjs';

/* global viewer, events, problems, usedWorker, show, inside, marksIn */

/** A tube along z with radii of 10 and 20, and a block of 40 × 20 × 10, both about the origin. */
const SIDES = 32;
const TUBE = tube(10, 20, 30, SIDES);
const RING_AREA = (SIDES / 2) * Math.sin((2 * Math.PI) / SIDES) * (20 ** 2 - 10 ** 2);
const BLOCK = box([-20, -10, -5], [20, 10, 5]);
const [IN_WALL, IN_BORE, OUTSIDE] = [[15, 0, 0], [0, 0, 0], [18, 18, 0]]; // prettier-ignore

/** Looks down on the cut at z = 0, with x to the right and y up. */
const FACING = {
  plane: 'z 50%',
  units: 'mm',
  'up-axis': 'y',
  projection: 'orthographic',
  'camera-orbit': '0deg 90deg 120',
  'camera-target': '0 0 0',
  'hatch-pattern': 'none',
};
const MIDDLE = { x: 360, y: 200 };

const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, i) => values.slice(3 * i, 3 * i + 3));
const objOf = ({ positions, indices }) =>
  [
    ...triples(positions).map((point) => `v ${point.join(' ')}`),
    ...triples(indices).map((face) => `f ${face.map((index) => index + 1).join(' ')}`),
  ].join('\n');

function assertNear(actual, expected, slack) {
  const [found, wanted] = [[actual].flat(), [expected].flat()];
  assert.ok(
    wanted.every((value, i) => Math.abs(found[i] - value) <= slack),
    `${found} is not within ${slack} of ${wanted}`,
  );
}

describe('in WebKit', () => {
  let server, browser;
  const evaluate = (...parameters) => browser.evaluate(...parameters);
  const eventually = (probe, ...values) => until(() => evaluate(probe, ...values), `Never true: ${probe}`);
  const change = (attributes) => evaluate((attributes) => show(attributes), attributes);
  const atRest = (name) => evaluate(async (name) => (await viewer.settled(), viewer[name]), name);
  const orbit = async () => (await atRest('cameraOrbit')).split(' ').map(parseFloat);
  const area = () => evaluate(async () => (await viewer.getSection())[0].area);
  const placeOf = (point) =>
    evaluate(async (point) => (await viewer.settled(), viewer.project(point)), point);

  async function open(src, attributes) {
    await browser.goto(`${server.origin}/`);
    await eventually(() => 'show' in window);
    await change({ ...FACING, src, ...attributes });
  }

  async function middleOf(selector) {
    const { x, y, width, height } = await eventually(
      (selector) => inside(selector)?.getBoundingClientRect().toJSON(),
      selector,
    );
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** From a screenshot, so that it is what the visitor sees and not only what was drawn. */
  async function onScreen(...points) {
    await evaluate(() => viewer.settled());
    return evaluate(
      async (png, points) => {
        const blob = await (await fetch(`data:image/png;base64,${png}`)).blob();
        return (await marksIn(blob, points, devicePixelRatio)).marks;
      },
      await browser.screenshot(),
      points,
    );
  }

  /** WebKit's compositor may put a frame on the screen a moment after it is drawn. */
  async function assertShown(points, expected) {
    let marks;
    try {
      await until(async () => isDeepStrictEqual((marks = await onScreen(...points)), expected));
    } catch (cause) {
      throw new Error(`The screen shows ${marks}, not ${expected}, at ${points.join('; ')}`, { cause });
    }
  }

  before(async () => {
    server = await serve({
      '/index.html':
        '<!doctype html><body style="margin: 0; height: 3000px; background: #fff"><script type="module" src="/page.js"></script>',
      '/page.js': readFileSync(new URL('page.js', import.meta.url)),
      '/dist/': fileURLToPath(new URL('../../dist', import.meta.url)),
      '/tube.glb': glbOf({ solid: TUBE, name: 'Tube' }),
      '/block.glb': glbOf(BLOCK),
      '/draco.glb': dracoDocument(await draco3d.createEncoderModule({}), TUBE).glb(),
      '/meshopt.glb': (await meshoptDocument(TUBE)).glb(),
      '/tube.obj': objOf(TUBE),
      '/rod.step': stepOf({ name: 'Rod', radius: 20, height: 30 }),
    });
    browser = await launchWebKit();
  });

  after(async () => {
    server?.close();
    await browser?.close();
  });

  afterEach(async () => assert.deepEqual(await evaluate(() => problems), []));

  describe('loading', () => {
    for (const src of ['/tube.glb', '/draco.glb', '/meshopt.glb', '/tube.obj']) {
      it(`reads ${src} in the worker, and shows it cut`, async () => {
        await open(src);
        assert.deepEqual(await evaluate(() => [viewer.model.triangles, usedWorker()]), [8 * SIDES, true]);
        assertNear(await area(), RING_AREA, 0.01);
        await assertShown([IN_WALL, IN_BORE, OUTSIDE], ['cap', 'page', 'page']);
      });
    }

    it('meshes STEP in the worker, and shows it cut', async () => {
      await open('/rod.step');
      assert.deepEqual(await evaluate(() => [viewer.model.parts[0].name, usedWorker()]), ['Rod', true]);
      assertNear((await area()) / (Math.PI * 20 ** 2), 1, 0.02);
      await assertShown([IN_WALL, IN_BORE, OUTSIDE], ['cap', 'cap', 'page']);
    });

    it('names the failure of a missing file, and goes on to the next', async () => {
      await open('/block.glb');
      assert.equal(await evaluate(() => show({ src: '/gone.glb' }).catch(({ code }) => code)), 'network');
      await change({ src: '/tube.glb' });
      assertNear(await area(), RING_AREA, 0.01);
    });
  });

  describe('caps', () => {
    for (const method of ['contour', 'stencil']) {
      it(`by ${method} cover the wall of a tube and not its bore, across it and along it`, async () => {
        await open('/tube.glb', { 'cap-method': method });
        const turns = Array.from({ length: 12 }, (_, i) => (i * Math.PI) / 6);
        for (const [radius, mark] of [
          [9, 'page'],
          [11, 'cap'],
          [19, 'cap'],
          [21, 'page'],
        ]) {
          const circle = turns.map((turn) => [radius * Math.cos(turn), radius * Math.sin(turn), 0]);
          await assertShown(
            circle,
            turns.map(() => mark),
          );
        }
        await change({ plane: 'x 50%', 'camera-orbit': '90deg 90deg 120' });
        await assertShown(
          [
            [0, 15, 14],
            [0, -15, -14],
            [0, 5, 0],
            [0, 15, 16],
          ],
          ['cap', 'cap', 'other', 'page'],
        );
      });
    }

    it('are outlined, and hatched at the stated angle and density', async () => {
      await open('/block.glb', { 'hatch-pattern': 'lines', 'hatch-angle': '0', 'hatch-density': '10' });
      await assertShown(
        [
          [20, 0, 0],
          [0, -10, 0],
        ],
        ['outline', 'outline'],
      );
      const step = 0.05;
      const column = (x) => Array.from({ length: 18 / step }, (_, i) => [x, i * step - 9, 0]);
      const starts = (marks) =>
        marks.flatMap((mark, i) => (mark !== 'cap' && marks[i - 1] === 'cap' ? i * step : []));
      const [left, right] = [starts(await onScreen(...column(-15))), starts(await onScreen(...column(15)))];
      assert.ok(left.length >= 3, `${left.length} lines`);
      assert.deepEqual(left, right);
      for (let i = 1; i < left.length; i++)
        assertNear(left[i] - left[i - 1], Math.hypot(40, 20, 10) / 10, 0.3);
    });

    it('line a corner cutaway, whose faces are gone', async () => {
      await open('/block.glb', { plane: 'z 0; x 0', 'clip-mode': 'intersection' });
      await assertShown(
        [
          [10, 0, 0],
          [-10, 0, 5],
        ],
        ['cap', 'other'],
      );
    });
  });

  describe('input', () => {
    it('orbits with a drag, so that the near side follows the pointer', async () => {
      await open('/block.glb');
      await browser.drag(MIDDLE, 80, 40);
      await eventually(() => events['camera-change'].length);
      const [azimuth, polar, distance] = await orbit();
      assert.ok(azimuth < -10 && polar < 85, `${azimuth} ${polar}`);
      assertNear(distance, 120, 0.01);
      const [near, middle] = [await placeOf([0, 0, 5]), await placeOf([0, 0, 0])];
      assert.ok(near.x > middle.x && near.y > middle.y);
      assertNear([middle.x, middle.y], [MIDDLE.x, MIDDLE.y], 0.5);
    });

    it('pans with Shift by just the length of the drag', async () => {
      await open('/block.glb');
      await browser.holding(KEYS.shift, () => browser.drag(MIDDLE, 60, -20));
      await until(async () => {
        const { x, y } = await placeOf([0, 0, 0]);
        return Math.hypot(x - MIDDLE.x - 60, y - MIDDLE.y + 20) < 0.5;
      });
    });

    it('selects the point that is clicked', async () => {
      await open('/tube.glb');
      await browser.click(await placeOf(IN_WALL));
      const { part, point, onCap } = await eventually(() => events['part-select'][0]);
      assert.deepEqual([part.name, onCap], ['Tube', true]);
      assertNear(point, IN_WALL, 0.2);
    });

    it('leaves the wheel to the page at first', async () => {
      await open('/block.glb');
      await browser.wheel(MIDDLE, 80);
      await eventually(() => scrollY > 0);
      assert.deepEqual(await orbit(), [0, 90, 120]);
    });

    it('zooms with the wheel after a click', async () => {
      await open('/block.glb');
      await browser.click(MIDDLE);
      await eventually(() => events['part-select'].length);
      const before = (await placeOf([20, 0, 0])).x - MIDDLE.x;
      await browser.wheel(MIDDLE, 120);
      await eventually(() => events['camera-change'].length);
      const [, , distance] = await orbit();
      assert.ok(distance > 120, `${distance}`);
      assertNear((await placeOf([20, 0, 0])).x - MIDDLE.x, (before * 120) / distance, 0.5);
      assert.equal(await evaluate(() => scrollY), 0);
    });

    it('turns, resets the view and moves the plane by keys', async () => {
      await open('/block.glb');
      await browser.click(MIDDLE);
      await browser.press(KEYS.right);
      await until(async () => (await orbit())[0] !== 0);
      assert.deepEqual((await orbit()).slice(1), [90, 120]);
      await browser.press(KEYS.home);
      await until(async () => (await orbit())[0] === 0);
      await browser.press(KEYS.pageUp);
      await eventually(() => events['plane-change'].length);
      assert.notEqual(await atRest('plane'), 'z 50%');
      await browser.press(KEYS.pageDown);
      await eventually(() => viewer.plane === 'z 50%');
      assert.equal(await evaluate(() => scrollY), 0);
    });

    it('sets the plane from the toolbar, and reads out its area', async () => {
      await open('/block.glb', { controls: '' });
      await browser.click(await middleOf('[aria-label="Cut across X"]'));
      await eventually(() => viewer.plane === 'x 50%');
      await eventually(() => /\b200 mm²/.test(inside('[part=readout]').textContent));
      await browser.click(await middleOf('[aria-label="Flip to the other side"]'));
      await eventually(() => viewer.plane === '-x 50%');
      const field = '[aria-label="Position of the cut, as a number"]';
      await atRest('plane');
      await browser.click(await middleOf(field));
      await eventually((field) => inside(field).matches(':focus') && (inside(field).select(), true), field);
      await browser.press(...'12.5', KEYS.enter);
      await eventually(() => viewer.plane === '-x 12.5');
      await browser.click(await middleOf('[aria-label="Face the section"]'));
      await eventually(() => events['camera-change'].length);
      assertNear(Math.sin(((await orbit())[0] * Math.PI) / 180), -1, 1e-6);
      await assertShown([[12.5, 5, 3]], ['cap']);
    });

    it('slides the plane by its handle, as far as the pointer goes', async () => {
      await open('/block.glb', { controls: '', plane: 'x 0', 'camera-orbit': '30deg 90deg 120' });
      const pixelsPerUnit = (await placeOf([1, 0, 0])).x - MIDDLE.x;
      await browser.drag(await middleOf('[aria-label="Slide plane 1"]'), 60, 0);
      await until(async () => {
        const offset = await evaluate(async () => (await viewer.getSection())[0].plane[3]);
        return Math.abs(offset - 60 / pixelsPerUnit) < 0.3;
      });
    });
  });

  describe('exports', () => {
    it('a picture of the asked size, clear around the model', async () => {
      await open('/tube.glb');
      const found = await evaluate(
        async (points) => {
          const blob = await viewer.toBlob({ width: 1440, height: 800 });
          return { type: blob.type, ...(await marksIn(blob, points, 2)) };
        },
        [IN_WALL, IN_BORE, OUTSIDE],
      );
      assert.deepEqual(found, {
        type: 'image/png',
        width: 1440,
        height: 800,
        marks: ['cap', 'clear', 'clear'],
      });
    });

    it('an SVG to scale, as WebKit measures it', async () => {
      await open('/block.glb', { 'hatch-pattern': 'lines' });
      const { size, hatch } = await evaluate(async () => {
        const text = await viewer.toSVG({ scale: 2 });
        const svg = document.body.appendChild(
          new DOMParser().parseFromString(text, 'image/svg+xml').documentElement,
        );
        const { width, height } = svg.querySelector('#cut').getBBox();
        return { size: [width, height], hatch: svg.querySelector('#hatch').getBBox().width };
      });
      assertNear([...size, hatch], [80, 40, 80], 0.1);
    });

    it('a DXF whose outlines lie on the two circles of a tube', async () => {
      await open('/tube.glb', { 'hatch-pattern': 'lines' });
      const lines = (await evaluate(() => viewer.toDXF({ beyond: false }))).trim().split(/\r?\n/);
      const entities = [];
      for (let i = 0; i < lines.length; i += 2) {
        if (Number(lines[i]) === 0) entities.push({ type: lines[i + 1] });
        else (entities.at(-1)[Number(lines[i])] ??= []).push(lines[i + 1]);
      }
      const radii = entities
        .filter(({ type, 8: layer }) => type === 'LWPOLYLINE' && layer[0] === 'CUT')
        .flatMap(({ 10: xs, 20: ys }) => xs.map((x, i) => Math.hypot(x, ys[i])))
        .sort((a, b) => a - b);
      assert.equal(radii.length, 2 * SIDES);
      assertNear(
        radii,
        radii.map((_, i) => (i < SIDES ? 10 : 20)),
        0.001,
      );
      assert.equal(entities.filter(({ type }) => type === 'HATCH').length, 1);
      assert.equal(entities.at(-1).type, 'EOF');
    });
  });
});
