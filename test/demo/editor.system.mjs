/** The editor as its author meets it: the built site, by clicks and typing, in a real browser. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { buildSite } from '../../scripts/site.mjs';
import { stepOf } from '../formats/step/writer.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const HOSTILE = '<img src=x onerror="window.ran=1"></script>&amp;';
const [DESKTOP, PHONE] = [
  { width: 1280, height: 720 },
  { width: 320, height: 640 },
];

/** A pin of 10 by 30 mm that stands on a base of 60 by 10 mm. */
const STAND = stepOf({
  name: 'Stand',
  children: [
    [{ name: 'Base', radius: 30, height: 10 }, [0, 0, 0]],
    [{ name: 'Pin', radius: 5, height: 30 }, [0, 0, 10]],
  ],
});

const folder = mkdtempSync(join(tmpdir(), 'editor-'));
let browser, site, elsewhere;

function fileOf(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** A browser profile of its own, and the things that an author does in it. */
async function visit(address = `${site.origin}/`, prepare) {
  const downloadPath = mkdtempSync(join(folder, 'downloads-'));
  const context = await browser.createBrowserContext({ downloadBehavior: { policy: 'allow', downloadPath } });
  const page = await context.newPage();
  const [requests, faults] = [[], []];
  page.setDefaultTimeout(60_000);
  page.on('request', (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await page.setViewport(DESKTOP);
  if (prepare) await page.evaluateOnNewDocument(prepare);
  await page.goto(address);
  const viewer = (run, ...values) => page.$eval('section-viewer', run, ...values);
  const author = {
    page,
    requests,
    viewer,
    text: (selector) => page.$eval(selector, (element) => element.textContent),
    markup: () => author.text('#html'),
    until: (selector, text) =>
      page.waitForFunction((s, t) => document.querySelector(s)?.textContent.includes(t), {}, selector, text),
    press: (name) => page.locator(`::-p-aria([name="${name}"][role="button"])`).click(),
    async chord(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    },
    async shows(part) {
      await page.waitForFunction(
        (name) => document.querySelector('section-viewer').model?.parts.some((each) => each.name === name),
        {},
        part,
      );
      await viewer((element) => element.settled());
    },
    async drop(...files) {
      await page.waitForSelector('#editor:not([inert])');
      const session = await page.createCDPSession();
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 150, y: 30, data });
    },
    async clickAt(point) {
      const { x, y } = await viewer(async (element, at) => {
        await element.settled();
        const [corner, place] = [element.getBoundingClientRect(), element.project(at)];
        return { x: corner.x + place.x, y: corner.y + place.y };
      }, point);
      await page.mouse.click(x, y);
    },
    async download(button, name) {
      await page.click('#share');
      await page.click(button);
      await page.waitForFunction(() =>
        /Downloaded|not work/.test(document.querySelector('#outcome').textContent),
      );
      assert.match(await author.text('#outcome'), new RegExp(`^Downloaded ${name} \\(\\d.*B\\)\\.$`));
      for (let i = 0; i < 300 && !existsSync(join(downloadPath, name)); i++) await sleep(100);
      await page.keyboard.press('Escape');
      return join(downloadPath, name);
    },
    /** What it finds fails the test on leaving. */
    async audit(state) {
      await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      const found = violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
      faults.push(...found.map((fault) => `${state}: ${fault}`));
    },
    async leave() {
      await context.close();
      assert.deepEqual(faults, []);
    },
  };
  return author;
}

const stepsIn = (author) =>
  author.viewer((element) =>
    [...element.querySelectorAll('section-step')].map((step) => ({
      heading: step.getAttribute('heading'),
      marks: [...step.querySelectorAll('section-part, section-label, section-dimension')].map((mark) =>
        [mark.localName.slice(8), mark.getAttribute('match'), mark.textContent].filter(Boolean).join(' '),
      ),
      caption: [...step.children]
        .filter(({ localName }) => /^(p|ul|ol)$/.test(localName))
        .map(({ outerHTML }) => outerHTML.replace(/\n\s*/g, ''))
        .join(''),
    })),
  );

before(async () => {
  mkdirSync(join(folder, 'site'));
  site = await serve({ '/': await buildSite(join(folder, 'site')) });
  const block = glbOf({ name: 'Block', solid: box([0, 0, 0], [1, 1, 1]) });
  elsewhere = await serve({ '/block.glb': block }, { headers: { 'access-control-allow-origin': '*' } });
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  site?.close();
  elsewhere?.close();
  rmSync(folder, { recursive: true, force: true });
});

describe('from a STEP file to a page of three steps', () => {
  const STEPS = [
    { heading: 'The stand', marks: ['label Pin Steel pin'], caption: '<p>It has <b>two</b> parts.</p>' },
    { heading: 'Across the pin', marks: ['dimension'], caption: '<ul><li>Cut</li><li>Measure</li></ul>' },
    { heading: 'The pin alone', marks: ['part Base'], caption: '<p>First.</p><p>Second.</p>' },
  ];
  let author, published, markup;

  after(() => author.leave());

  it('takes clicks and typing alone', async () => {
    author = await visit();
    const { page, press, chord } = author;
    const type = (text) => page.keyboard.type(text);
    const choose = (value) => page.select(`section-viewer >>> select:has([value="${value}"])`, value);
    await author.drop(fileOf('stand.step', STAND));
    await author.shows('Pin');
    await author.audit('without steps');

    await choose('none');
    await author.clickAt([0, 0, 30]);
    await press('Label');
    await type('Steel pin');
    await author.audit('with a part chosen');
    await press('Add step');
    await type('The stand\nIt has ');
    await press('Bold');
    await type('two');
    await chord('Control', 'b');
    await type(' parts.');

    await press('Remove: Label Pin');
    await page.select('#part select', 'Base');
    await press('Hide');
    await author.until('#keep-note', 'differs from step 1');
    await author.audit('with a view that is not kept');
    await press('Add step');
    await type('The pin alone\nFirst.\nSecond.');

    await press('Hide');
    await page.click('section-viewer >>> .toolbar button[aria-label$="Z"]');
    await page.click('section-viewer >>> [aria-label="Measure"]');
    // Halfway up the stand, the cut is the pin's circle.
    await author.clickAt([5, 0, 20]);
    await author.until('#marks', 'Diameter');
    await press('Add step');
    await type('Across the pin\n');
    await press('List');
    await type('Cut\nMeasure');
    await press('Move step up');

    assert.deepEqual(await stepsIn(author), STEPS);
    markup = await author.markup();
    published = await author.download('#save-page', 'stand.html');
  });

  it('opens from disk, asks for nothing, and measures true', async () => {
    const reader = await visit(pathToFileURL(published).href);
    await reader.shows('Pin');
    assert.deepEqual(await stepsIn(reader), STEPS);
    await reader.page.click('section-viewer >>> [part~="step-next"]');
    await reader.shows('Pin');
    const readout = await reader.page.waitForFunction(
      () => /([\d.]+)\smm²/.exec(document.querySelector('section-viewer').shadowRoot.textContent)?.[1],
    );
    const area = +(await readout.jsonValue());
    assert.ok(Math.abs(area / (Math.PI * 25) - 1) < 0.02, `${area} mm²`);
    const diameter = await reader.page.$eval('section-dimension', ({ value }) => value);
    assert.ok(Math.abs(diameter - 10) < 0.001, `${diameter} mm`);
    assert.deepEqual(reader.requests, [pathToFileURL(published).href]);
    await reader.leave();
  });

  it('gives a PDF with a page for each step', async () => {
    const pdf = await author.download('#save-pdf', 'stand.pdf');
    const pages = execFileSync('pdftotext', [pdf, '-'], { encoding: 'utf8' }).split('\f').slice(0, -1);
    assert.deepEqual(
      pages.map((text) => STEPS.findIndex(({ heading }) => text.includes(heading))),
      [0, 1, 2],
    );
  });

  it('undoes and redoes, back to the figure that it opened on', async () => {
    await author.press('Delete step');
    assert.equal((await stepsIn(author)).length, 2);
    await author.chord('Control', 'z');
    assert.equal(await author.markup(), markup);
    const travel = async (way) => {
      while (await author.page.$(`#${way}[aria-disabled="false"]`)) await author.page.click(`#${way}`);
    };
    await travel('undo');
    assert.match(await author.markup(), /ball-valve\.glb/);
    await travel('redo');
    await author.press('Undo');
    await author.shows('Pin');
    assert.equal(await author.markup(), markup);
  });

  it('survives a reload, with the model', async () => {
    await author.until('#saved', 'Saved in this browser');
    await author.page.reload();
    await author.shows('Pin');
    assert.equal(await author.markup(), markup);
  });

  it('asked only its own site for anything', () => {
    assert.deepEqual(
      author.requests.filter((url) => !url.startsWith(`${site.origin}/`)),
      [],
    );
  });

  it('is dropped back in and edited, and loses nothing', async () => {
    const other = await visit();
    await other.drop(published);
    await other.shows('Pin');
    assert.equal(await other.markup(), markup.replace('stand.step', 'model.glb'));
    assert.deepEqual(await other.viewer(({ model }) => model), await author.viewer(({ model }) => model));
    assert.equal(await other.text('#notices').then((text) => text.trim()), '');
    await other.page.type('#heading', '');
    await other.page.keyboard.press('End');
    await other.page.keyboard.type(', whole');
    const again = readFileSync(await other.download('#save-page', 'stand.html'), 'utf8');
    assert.match(again, /heading="The stand, whole"/);
    await other.leave();
  });
});

describe('what others wrote', () => {
  it('stays text, as a name, a label, a heading and a caption, here and in the page', async () => {
    const author = await visit();
    await author.drop(fileOf('odd.glb', glbOf({ name: HOSTILE, solid: box([0, 0, 0], [1, 1, 1]) })));
    await author.shows(HOSTILE);
    await author.page.select('#part select', HOSTILE);
    await author.press('Label');
    await author.press('Add step');
    await author.page.keyboard.type(`${HOSTILE}\n${HOSTILE}`);
    const reader = await visit(pathToFileURL(await author.download('#save-page', 'odd.html')).href);
    await reader.shows(HOSTILE);
    for (const each of [author, reader]) {
      const found = await each.viewer((element) => {
        const step = element.querySelector('section-step');
        const texts = [...step.querySelectorAll(':scope > :is(p, section-label)')].map(
          (it) => it.textContent,
        );
        return [step.heading, ...texts, !!document.querySelector('[onerror]'), 'ran' in window];
      });
      assert.deepEqual(found, [HOSTILE, HOSTILE, HOSTILE, false, false]);
      await each.leave();
    }
  });

  it('runs nothing from a dropped page, and fetches its model only when asked', async () => {
    const far = elsewhere.origin;
    const gltf = JSON.stringify({
      asset: { version: '2.0' },
      buffers: [{ uri: `${far}/f.bin`, byteLength: 4 }],
    });
    const hostile = `<script>window.ran = 1</script><link rel="stylesheet" href="${far}/a.css"><base href="${far}/">
      <section-viewer src="${far}/block.glb" poster="${far}/poster.png" onclick="window.ran = 1" style="background: url(${far}/b.png)">
        <section-step heading="One" id="html">
          <p style="background: url(${far}/c.png)">Text <img src="${far}/d.png" alt="A chart" onerror="window.ran = 1"></p>
          <a href="javascript:window.ran = 1">Link</a> <iframe src="${far}/e"></iframe> <svg onload="window.ran = 1"></svg>
          <section-viewer loading="eager" src="data:,${encodeURIComponent(gltf)}"></section-viewer>
          <table><tr><td>Kept</td></tr></table>
        </section-step>
      </section-viewer>`;
    const author = await visit();
    await author.drop(fileOf('hostile.html', hostile));
    await author.until('#notices', 'onclick');
    await author.audit('without its model');
    assert.deepEqual(elsewhere.requests, []);
    await author.page.click('#fetch-model');
    await author.shows('Block');
    await author.page.click('section-viewer a');
    await author.page.type('#caption', 'More. ');
    assert.match(await author.markup(), /id="html"[^]*More\. [^]*d\.png" alt="A chart">[^]*<td>Kept/);
    assert.equal(await author.page.evaluate(() => 'ran' in window), false);
    assert.deepEqual(elsewhere.requests, ['/block.glb']);
    await author.leave();
  });
});

describe('the editor', () => {
  it("opens on the valve's story, in which axe finds nothing at either width or in the dark", async () => {
    const author = await visit();
    const { page } = author;
    await author.shows('Ball');
    const count = (await stepsIn(author)).length;
    assert.ok(count >= 5);
    for (let number = 2; number <= count; number++) {
      await page.click('section-viewer >>> [part~="step-next"]');
      await author.until('#step-title', `Step ${number}`);
      await author.shows('Ball');
    }
    assert.equal((await author.text('#notices')).trim(), '');
    await author.audit('the story');
    await page.select('#part select', 'Ball');
    await author.press('Highlight');
    await page.click('#share');
    await author.audit('the downloads');
    await page.keyboard.press('Escape');
    await page.click('#theme');
    await page.$$eval('#more, #more details', (all) => all.forEach((each) => (each.open = true)));
    await author.audit('all settings, in the dark');
    await page.setViewport(PHONE);
    await author.press('Done');
    await author.audit('on a phone');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
    await author.leave();
  });

  it('refuses a file that is no model, or a damaged one, and leaves the figure as it is', async () => {
    const author = await visit();
    await author.page.locator('#heading').fill('Mine');
    await author.until('#steps', 'Mine');
    for (const name of ['notes.docx', 'broken.glb']) {
      await author.drop(fileOf(name, 'Dear diary'));
      await author.until('#notices', `${name}: it is not`);
      await author.until('#steps', 'Mine');
      assert.doesNotMatch(
        await author.page.$eval('#notices', ({ textContent }) => textContent),
        /\(format|its steps/,
      );
    }
    assert.ok(
      await author.page.$eval('#viewer', (viewer) => viewer.settled().then(() => viewer.model.parts.length)),
    );
    await author.leave();
  });

  it('opens an address of the released playground, which like a wrong file leaves the stored work alone', async () => {
    const author = await visit();
    await author.page.locator('#heading').fill('Mine');
    await author.until('#saved', 'Saved');
    await author.page.goto('about:blank');
    await author.page.goto(
      `${site.origin}/#model=pump&plane=x+0&part1.match=Shaft*&part1.uncut=on&controls=on`,
    );
    await author.until('#html', 'gear-pump.glb');
    assert.match(await author.markup(), /plane="x 0"[^]*<section-part match="Shaft\*" uncut>/);
    await author.page.click('#balloons');
    await author.drop(fileOf('notes.txt', 'Dear diary'));
    await author.until('#notices', 'notes.txt: it is not');
    await author.page.goto('about:blank');
    await author.page.goto(`${site.origin}/`);
    await author.until('#steps', 'Mine');
    await author.leave();
  });

  it('says so where it cannot save, and goes on working', async () => {
    const author = await visit(undefined, () => {
      indexedDB.open = () => {
        throw new DOMException('Storage is turned off.', 'SecurityError');
      };
    });
    await author.until('#notices', 'cannot save your work (Storage is turned off)');
    await author.page.locator('#heading').fill('Mine');
    await author.until('#steps', 'Mine');
    await author.audit('with a warning');
    await author.leave();
  });
});
