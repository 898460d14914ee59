/** The manual's figure with Markdown captions, built by site generators that have the package installed. */
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';
import { CHECKOUT, install, pack, run } from './install.mjs';
import { visit } from './visit.mjs';

const MODEL = glbOf(
  { name: 'Ball', solid: box([0, 0, 0], [10, 10, 10]) },
  { name: 'Seat 1', solid: box([10, 0, 0], [12, 10, 10]) },
);

const GENERATORS = { '@11ty/eleventy': '3.1.8', vitepress: '1.6.4' };

/** The code blocks whose first line names their file. */
const recipesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^```\w+\n(?:\/\/|<!--) (\S+).*\n([^`]*)^```/gm)].map(([, path, code]) => [path, code]),
  );

/** Runs in the page. */
async function stepsOf(viewer) {
  await viewer.settled();
  viewer.step = 'seats';
  await viewer.settled();
  const steps = [...viewer.children].map((step) => [
    step.id,
    ...[...step.children].map(({ localName }) => localName),
  ]);
  const visible = [...viewer.querySelectorAll('[data-visible]')].map(
    (element) => element.id || element.textContent,
  );
  const pdf = await (await viewer.toPDF()).arrayBuffer();
  return { steps, visible, warnings: window.seen.warnings, pdf: [...new Uint8Array(pdf)] };
}

describe('a figure with Markdown captions', () => {
  let home, site, browser;
  const textOf = (pdf) => run(site, 'pdftotext', '-raw', pdf, '-');

  before(async () => {
    home = await mkdtemp(join(tmpdir(), 'section-viewer-'));
    site = join(home, 'site');
    const manual = await readFile(new URL('docs/embedding.md', CHECKOUT), 'utf8');
    const figure = manual
      .match(/(?<=^```md\n)[^`]*(?=^```)/gm)
      .find((text) => text.includes('<section-step'));
    const files = {
      ...recipesIn(manual.slice(manual.indexOf('### Eleventy'))),
      'package.json': JSON.stringify({ private: true, type: 'module', dependencies: GENERATORS }),
      'guide/index.md': `# The valve\n\n${figure}`,
      'public/models/valve.glb': MODEL,
    };
    for (const [path, content] of Object.entries(files)) {
      await mkdir(dirname(join(site, path)), { recursive: true });
      await writeFile(join(site, path), content);
    }
    await install(site, await pack(home));
    browser = await launchBrowser();
  });

  after(async () => {
    await browser?.close();
    await rm(home, { recursive: true, force: true });
  });

  for (const [name, ...build] of [
    ['eleventy', '--quiet', '--output=built/eleventy'],
    ['vitepress', 'build', '--outDir', 'built/vitepress'],
  ]) {
    it(`is built by ${name}, shows its steps, and gives one PDF from the page and from the command`, async (test) => {
      await run(site, join(site, 'node_modules/.bin', name), ...build);
      const server = await serve({ '/': join(site, 'built', name) });
      test.after(() => server.close());
      await visit(browser, `${server.origin}/guide/index.html`, async ({ page }) => {
        const { pdf, ...shown } = await page.$eval('section-viewer', stepsOf);
        assert.deepEqual(shown, {
          steps: [
            ['outside', 'p'],
            ['seats', 'section-part', 'section-label', 'p', 'ol'],
          ],
          visible: ['seats', 'Seat, PTFE'],
          warnings: [],
        });
        await writeFile(join(site, 'page.pdf'), Uint8Array.from(pdf));
      });
      await run(site, 'npx', '--no', 'section-viewer', `built/${name}/guide/index.html`, '-o', 'command.pdf');
      const text = await textOf('command.pdf');
      assert.match(
        text,
        /A quarter turn of the lever[^]*\fStep 2 of 2\sThe seats[^]*2\. Replace both[^]*Seat, PTFE/,
      );
      assert.equal(await textOf('page.pdf'), text);
    });
  }
});
