/** Pages printed to PDF by Chromium and Firefox, and read back by Poppler. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { launchBrowser, launchOptions } from '../../../scripts/browser.mjs';
import { serve } from '../../../scripts/serve.mjs';
import { glbOf } from '../../support/glb.js';
import { box } from '../../support/solids.js';

const FOLDER = 'test-results/print';
const POINTS_PER_PX = 0.75;
const BODY_MARGIN_PX = 8;
/** A line of 13 px text. */
const LINE_PX = 15;
const COLORS = {
  cap: (r, g, b) => r > 200 && g < 80 && b > 200,
  blue: (r, g, b) => b > 200 && r < 190 && g < 190 && Math.abs(r - g) < 30,
  green: (r, g, b) => g > 200 && r < 80 && b < 80,
  ink: (r, g, b) => Math.max(r, g, b) < 170,
};

/** Seen from the front, its cap is 100 by 40. */
const viewer = (attributes = '', children = '') =>
  `<section-viewer ${attributes} src="/block.glb" units="mm" plane="z 50%" hatch-pattern="none"
    projection="orthographic" camera-orbit="0deg 90deg 150%">${children}</section-viewer>`;
const WIDTH = '<section-dimension from="0 40 10" to="100 40 10"></section-dimension>';
/** From above and aside, so that plain edges show behind the cap. */
const LINES = 'display-mode="visible-line" camera-orbit="30deg 60deg auto"';

const routes = {
  '/dist/': process.env.DIST ?? 'dist',
  '/block.glb': glbOf({ name: 'Block', solid: box([0, 0, 0], [100, 40, 20]) }),
  '/poster.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><path d="M0 0H2V1H0" fill="#0f0"/></svg>',
};

function readSheet(file, number) {
  const only = ['-f', number, '-l', number].map(String);
  const data = execFileSync('pdftoppm', ['-r', '96', ...only, file], { maxBuffer: 2 ** 27 });
  const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(data.toString('latin1', 0, 30));
  const at = (x, y) => data.subarray(header.length + 3 * (y * width + x)).subarray(0, 3);
  const text = execFileSync('pdftotext', ['-bbox', ...only, file, '-'], { encoding: 'utf8' });
  const words = [...text.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
    (match) => {
      const [left, top, right, bottom] = match.slice(1, 5).map((value) => value / POINTS_PER_PX);
      return { text: match[5], left, top, right, bottom };
    },
  );
  /** The box round the pixels of that colour, and their number. */
  function find(color, within = { left: 0, top: 0, right: +width, bottom: +height }) {
    const found = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, count: 0 };
    for (let y = within.top; y < within.bottom; y++) {
      for (let x = within.left; x < within.right; x++) {
        const i = header.length + 3 * (y * width + x);
        if (!COLORS[color](data[i], data[i + 1], data[i + 2])) continue;
        [found.left, found.top] = [Math.min(found.left, x), Math.min(found.top, y)];
        [found.right, found.bottom] = [Math.max(found.right, x + 1), y + 1];
        found.count++;
      }
    }
    return found;
  }
  return { at, find, words, text: words.map((word) => word.text).join(' ') };
}

const assertNear = (value, expected, slack, what) =>
  assert.ok(Math.abs(value - expected) <= slack, `${what} is ${value}, not ${expected}`);

/** The cap has its shape, and the dimension's lines stand on its corners with the text between them. */
function assertDimensioned(sheet, enlargement = 1) {
  const [cap, lines] = [sheet.find('cap'), sheet.find('blue')];
  assertNear(cap.bottom - cap.top, 0.4 * (cap.right - cap.left), 3, 'the height of the cap');
  assertNear(lines.left, cap.left, 4, 'the left extension line');
  assertNear(lines.right, cap.right, 4, 'the right extension line');
  assertNear(lines.bottom, cap.top, 8, 'the foot of the extension lines');
  const [number, unit] = sheet.words;
  assert.equal(sheet.text, '100 mm');
  const scale = (number.bottom - number.top) / LINE_PX;
  assert.ok(scale > 0.85 && scale < 1.15 * enlargement, `the text has ${scale} times its size`);
  assertNear((number.left + unit.right) / 2, (cap.left + cap.right) / 2, 4, 'the middle of the text');
}

for (const name of ['chromium', 'firefox']) {
  describe(`printing in ${name}`, () => {
    let browser, server, page;
    let printed = 0;

    before(async () => {
      mkdirSync(FOLDER, { recursive: true });
      server = await serve(routes);
      browser = await launchBrowser({ browser: 'chrome', ...(await launchOptions(name)) });
      page = await browser.newPage();
      await page.setViewport({ width: 1400, height: 900 });
    });
    after(async () => {
      await browser?.close();
      server?.close();
    });

    /** Waits for the viewers on screen to settle, and for eager ones only to load or fail. */
    async function open(style, body) {
      routes['/index.html'] = `<!doctype html><meta charset="utf-8">
        <style>section-viewer { --section-cap-color: #f0f; --section-annotation-color: #00f } ${style}</style>
        ${body}<script type="module" src="/dist/section-viewer.js"></script>`;
      await page.goto(`${server.origin}/?${printed}`);
      await page.evaluate(async () => {
        await customElements.whenDefined('section-viewer');
        for (const element of document.querySelectorAll('section-viewer')) {
          if (element.loading === 'eager') await element.getSection().catch(() => null);
          else if (element.getBoundingClientRect().top < innerHeight) await element.settled();
        }
      });
    }

    async function print(options = {}) {
      const file = `${FOLDER}/${name}-${++printed}.pdf`;
      writeFileSync(file, await page.pdf({ format: 'A4', ...options }));
      return (number = 1) => readSheet(file, number);
    }

    for (const [what, style, options] of [
      ['a fluid viewer on A4', '', {}],
      ['a fluid viewer on A4, on its side', '', { landscape: true }],
      ['a viewer of fixed height, whose shape changes', 'section-viewer { height: 500px }', {}],
      ['a viewer of fixed size', 'section-viewer { width: 500px; height: 400px }', { format: 'A3' }],
      [
        'a viewer that print styles resize',
        '@media print { section-viewer { width: 400px; height: 600px } }',
        {},
      ],
    ]) {
      it(`keeps a dimension on the model, in ${what}`, async () => {
        await open(style, viewer('', WIDTH));
        // Firefox enlarges a picture that was made for upright paper.
        assertDimensioned((await print(options))(), name === 'firefox' && options.landscape ? 297 / 210 : 1);
      });
    }

    it('prints balloons and measurements without the controls, and leaves the screen as it was', async () => {
      const label = '<section-label at="75 10 10">Seat</section-label>';
      await open('body { background: #111 }', viewer('controls balloons', label));
      const inside = (selector) =>
        page.waitForFunction(
          (selector) => document.querySelector('section-viewer').shadowRoot.querySelector(selector),
          {},
          selector,
        );
      await (await inside('[aria-label=Measure]')).click();
      await inside('.measured');
      for (const corner of [
        [0, 0, 10],
        [0, 40, 10],
      ]) {
        const { x, y } = await page.$eval('section-viewer', (element, at) => element.project(at), corner);
        await page.mouse.click(x + BODY_MARGIN_PX, y + BODY_MARGIN_PX);
        if (!corner[1]) await inside('.snap.fixed');
      }
      await inside('.measurement button');
      await page.keyboard.press('Escape');
      const screen = async () => {
        await page.$eval('section-viewer', (element) => element.settled());
        return page.$eval('section-viewer', ({ shadowRoot, children }) => [
          [...shadowRoot.querySelectorAll('canvas')].map((canvas) => canvas.toDataURL()),
          [...shadowRoot.querySelectorAll('.annotations path')].map((path) => path.getAttribute('d')),
          [...children, ...shadowRoot.querySelectorAll('.annotations div, .toolbar')].map((element) => [
            JSON.stringify(element.getBoundingClientRect()),
            getComputedStyle(element).color,
          ]),
        ]);
      };
      const first = await screen();
      const sheet = (await print())();
      assert.deepEqual(sheet.words.map(({ text }) => text).sort(), ['1', '40', 'Seat', 'mm']);
      const cap = sheet.find('cap');
      const dot = [cap.left + 0.75 * (cap.right - cap.left), cap.top + 0.75 * (cap.bottom - cap.top)];
      assert.ok(COLORS.blue(...sheet.at(...dot.map(Math.floor))), 'the leader ends on its point');
      assert.deepEqual(await screen(), first);
    });

    const DARK = 'body { background: #111; color: #eee }';
    const PALE = 'section-viewer { --section-edge-color: #fff; --section-annotation-color: #fff }';
    for (const [what, style, printBackground] of [
      ['by its background', DARK, false],
      ['by its background, which is printed', DARK, true],
      ['by its colour scheme', ':root { color-scheme: dark }', false],
      [
        'with pale lines and print styles',
        `${DARK} ${PALE} @media print { body { background: #fff } }`,
        true,
      ],
    ]) {
      it(`prints dark lines on white from a page that is dark ${what}`, async () => {
        const plain =
          'section-viewer { width: 500px; --section-outline-width: 0; --section-annotation-color: initial }';
        await open(`${plain} ${style}`, viewer(LINES, '<section-label at="50 20 10">Seat</section-label>'));
        const sheet = (await print({ printBackground }))();
        const cap = sheet.find('cap');
        const length = cap.right - cap.left;
        // The far edge of the top face is as long as the cap, and lies just above it.
        const above = { ...cap, top: cap.top - 25, bottom: Math.round(cap.top + 0.2 * length) };
        const { count } = sheet.find('ink', above);
        assert.ok(count > 0.3 * length && count < 8 * length, `${count} dark pixels along ${length}`);
        const word = Object.fromEntries(
          Object.entries(sheet.words[0]).map(([side, at]) => [side, Math.round(at)]),
        );
        const share = sheet.find('ink', word).count / ((word.right - word.left) * (word.bottom - word.top));
        assert.ok(share > 0.05 && share < 0.5, `${share} of the label is dark`);
      });
    }

    it('stays dark where the page insists on its background', async () => {
      await open(`${DARK} body { print-color-adjust: exact }`, viewer(LINES));
      const sheet = (await print())();
      const cap = sheet.find('cap');
      assert.deepEqual([...sheet.at(cap.left - 10, cap.top)], [17, 17, 17]);
    });

    it('prints more viewers than there are contexts, of which most were never on screen', async () => {
      const style =
        'section-viewer { width: 450px; margin-bottom: 900px } @media print { section-viewer { margin: 0; break-after: page } }';
      await open(style, viewer('loading="eager"', WIDTH).repeat(8));
      const sheets = await print();
      for (let number = 1; number <= 8; number++) assertDimensioned(sheets(number));
    });

    it('prints the poster or the alt of a viewer that has not loaded, or has failed', async () => {
      await open(
        'div { height: 3000px } section-viewer { width: 300px } @media print { div { height: 0 } }',
        `<div></div>${viewer('alt="Lazy"', WIDTH)}${viewer('alt="Covered" poster="/poster.svg"')}
         ${viewer('alt="Unposted" poster="/gone.svg"')}${viewer('alt="Failed" loading="eager" src="/gone.glb"')}`,
      );
      const sheet = (await print())();
      assert.match(sheet.text, /^Lazy Unposted Failed \S/);
      const poster = sheet.find('green');
      assertNear(poster.right - poster.left, 300, 2, 'the width of the poster');
      assertNear(poster.bottom - poster.top, 150, 2, 'the height of the poster');
    });
  });
}
