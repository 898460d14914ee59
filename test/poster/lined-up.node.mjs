/** The poster in Chromium: before the element is defined, while its model loads, and against its first frame. */
import assert from 'node:assert/strict';
import { after, before, describe } from 'node:test';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import { launchBrowser } from '../../scripts/browser.mjs';
import { figureOfStep } from '../../src/figure/steps.ts';
import { posterOf, stillOf } from '../../src/poster/index.ts';
import { glbOf } from '../support/glb.js';
import { box, tube } from '../support/solids.js';
import { serve } from '../../scripts/serve.mjs';
import { it, systemIt } from '../support/system.mjs';
import { address, markupOf, modelOf } from './figures.mjs';

const color = [0, 0.8, 0, 1];
const ITEMS = [
  { solid: tube(0.5, 1, 1.5), name: 'sleeve', color },
  { solid: box([1.2, -1, -1], [2.5, 0.2, 1]), name: 'block', color },
];
const MODEL = modelOf(...ITEMS);
const STEPS = `<section-step heading="One"><p>The sleeve stands beside the block, and both are cut in half.</p></section-step>
  <section-step heading="Two" camera-focus="sleeve">Closer.<section-label match="sleeve">Sleeve</section-label></section-step>`;

const MARKS = {
  silhouette: (r, g, b) => Math.abs(r - g) > 70 && Math.abs(b - g) > 70,
  cap: (r, g, b) => r - g > 128 && b - g > 128,
};

/** The least distance in pixels within which each pixel that one picture marks has one in the other. */
function gapBetween(first, second, isMarked) {
  const { width, channels } = first;
  const masks = [first, second].map(({ data }) =>
    Uint8Array.from({ length: data.length / channels }, (_, i) =>
      isMarked(data[channels * i], data[channels * i + 1], data[channels * i + 2]),
    ),
  );
  assert.ok(
    masks.every((mask) => mask.reduce((sum, bit) => sum + bit) > 1000),
    'both show it',
  );
  const hasWithin = (mask, at, reach) => {
    for (let y = -reach; y <= reach; y++)
      for (let x = -reach; x <= reach; x++) if (mask[at + y * width + x]) return true;
    return false;
  };
  let gap = 0;
  for (const [own, other] of [masks, masks.toReversed()])
    own.forEach((bit, at) => {
      while (bit && gap < 20 && !hasWithin(other, at, gap)) gap++;
    });
  return gap;
}

describe('a poster in a page', () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  async function open({ attributes, children = '', style = '', scripts = true }, check) {
    const all = `plane="z 50%" hatch-pattern="none" ${attributes}`;
    const { figure, steps } = markupOf(all, children);
    const options = { address, theme: { capColor: [1, 0, 1, 1] } };
    const { html, css } = posterOf(MODEL, figure, steps, options);
    const left = [...steps];
    const stills = children.replace(
      /<section-step[^>]*>/g,
      (tag) => `${tag}<noscript>${stillOf(MODEL, figureOfStep(figure, left.shift()), options)}</noscript>`,
    );
    const server = await serve({
      '/index.html': `<!doctype html><style>body { margin: 0; overflow: hidden } ${css}
        section-viewer { --section-cap-color: #f0f; --section-accent-color: grey; ${style} }</style>
        <section-viewer ${all}>${html}${stills}</section-viewer>`,
      '/model.glb': Buffer.from(glbOf(...ITEMS)),
      '/dist/': fileURLToPath(new URL('../../dist', import.meta.url)),
    });
    const page = await browser.newPage();
    try {
      await page.setJavaScriptEnabled(scripts);
      await page.goto(server.origin);
      await check(page);
    } finally {
      await page.close();
      server.close();
    }
  }

  const SHAPES = [
    [1280, 720],
    [800, 600],
    [390, 664],
    [340, 480],
  ];
  const CASES = {
    'in a window of any shape': { attributes: '', style: 'height: 100vh' },
    'with a toolbar and steps': {
      attributes: 'controls tools="plane save" camera-orbit="auto"',
      children: STEPS,
      style: 'height: 100vh',
    },
    'taken apart': { attributes: 'explode="1" trails', style: 'height: 100vh' },
    'at the default height': {
      attributes: 'controls tools="plane" projection="orthographic"',
      children: STEPS,
    },
  };
  for (const [name, figure] of Object.entries(CASES)) {
    const run = name === 'with a toolbar and steps' ? it : systemIt;
    run(`stays put while the element starts, and lies on its first frame, ${name}`, (test) =>
      open(figure, async (page) => {
        const inEachShape = async (read) => {
          const results = [];
          for (const [width, height] of SHAPES) {
            await page.setViewport({ width, height });
            await page.evaluate(async () => {
              for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
            });
            results.push(await read());
          }
          return results;
        };
        const boxes = () =>
          page.$$eval('section-viewer, img, section-step', (all) =>
            all.flatMap((element) => Object.values(element.getBoundingClientRect().toJSON())),
          );
        const shot = async () =>
          decode(await page.screenshot({ optimizeForSpeed: true, captureBeyondViewport: false }));
        const early = await inEachShape(async () => ({ boxes: await boxes(), poster: await shot() }));
        await page.evaluate(() => import('/dist/section-viewer.js').then(() => {}));
        (await inEachShape(boxes)).forEach((late, i) =>
          assert.ok(
            late.every((value, k) => Math.abs(value - early[i].boxes[k]) <= 1),
            `at ${SHAPES[i]}: ${early[i].boxes} became ${late}`,
          ),
        );
        await page.$eval('section-viewer', (viewer) => viewer.setAttribute('src', '/model.glb'));
        const frames = await inEachShape(async () => {
          await page.$eval('section-viewer', (viewer) => viewer.settled());
          return shot();
        });
        const gaps = frames.map((frame, i) =>
          Object.values(MARKS).map((isMarked) => gapBetween(early[i].poster, frame, isMarked)),
        );
        test.diagnostic(JSON.stringify(gaps));
        assert.ok(Math.max(...gaps.flat()) <= 3, JSON.stringify(gaps));
      }),
    );
  }

  it('gives way to each step’s picture and caption where no script runs', () =>
    open({ attributes: '', children: STEPS, style: 'height: 300px', scripts: false }, async (page) => {
      const boxesOf = async (selector) =>
        Promise.all((await page.$$(selector)).map((element) => element.boundingBox()));
      const [[viewer], [first, second], [caption], [poster]] = await Promise.all(
        ['section-viewer', '.sv-still', 'p', '.sv-poster'].map(boxesOf),
      );
      assert.equal(poster, null);
      assert.ok(first.height > 200 && first.y + first.height <= caption.y && caption.y < second.y);
      assert.ok(second.y + second.height <= viewer.height);
    }));
});
