/** Runs the manual's HTML examples on the project's own models, and follows its links. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { inProject, machineFiles } from '../../scripts/site.mjs';
import { HOUSE, ifcOf } from '../support/ifc.js';

const read = (path) => readFileSync(inProject(path), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'THIRD-PARTY-NOTICES.md',
  ...readdirSync(inProject('docs')).map((name) => `docs/${name}`),
].filter((path) => path.endsWith('.md'));
/** The iframe that `publish` prints has no viewer of its own, and is tried in `test/publish/`. */
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(?:html|md)\n(?!<iframe)([^]*?)^```/gm)].map(([, html], i) => ({
    name: `${page} ${i + 1}`,
    html,
  })),
);

/** Answers the addresses in an example as the site that it describes would. */
function routesFor(html, models) {
  const script = /<script[^>]* src="([^"]*)section-viewer\.js"/.exec(html);
  const sources = [...html.matchAll(/src="\/?([^"]*(valve|pump)\.glb)"/g)];
  return {
    '/index.html': `<!doctype html><meta charset="utf-8">${script ? '' : '<script type="module" src="/dist/section-viewer.js"></script>'}${html}`,
    [script?.[1] ?? '/dist/']: inProject('dist'),
    '/house.ifc': ifcOf(HOUSE),
    ...Object.fromEntries(
      sources.map(([, path, kind]) => [
        `/${path}`,
        Object.entries(models).find(([name]) => name.includes(kind))[1],
      ]),
    ),
  };
}

describe('the examples', () => {
  let browser, models;
  before(async () => ([browser, models] = [await launchBrowser(), machineFiles()]));
  after(() => browser.close());

  for (const { name, html } of examples) {
    it(`${name} shows its model without a complaint`, async (test) => {
      const server = await serve(routesFor(html, models));
      const page = await browser.newPage();
      test.after(() => page.close().finally(server.close));
      const complaints = [];
      page.on('pageerror', ({ message }) => complaints.push(message));
      await page.evaluateOnNewDocument(() => {
        globalThis.warnings = [];
        addEventListener('warning', ({ detail }) => globalThis.warnings.push(detail.message), true);
      });
      await page.goto(server.origin);
      const shown = await page.$$eval('section-viewer', (viewers) =>
        Promise.all(
          viewers.map(async (viewer) => (await viewer.settled(), !viewer.src || viewer.model.triangles > 0)),
        ),
      );
      assert.deepEqual(new Set(shown), new Set([true]));
      assert.deepEqual([...complaints, ...(await page.evaluate(() => globalThis.warnings))], []);
    });
  }
});

describe('the links', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  for (const page of pages) {
    it(`of ${page} lead somewhere`, () => {
      const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(
        ([, file, anchor]) => {
          const path = file ? join(dirname(page), file) : page;
          if (!existsSync(inProject(path))) return true;
          return (
            anchor && ![...read(path).matchAll(/^#+ (.*)/gm)].some(([, text]) => anchorOf(text) === anchor)
          );
        },
      );
      assert.deepEqual(
        broken.map(([link]) => link),
        [],
      );
    });
  }
});
