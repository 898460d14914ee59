/** Published pages in a browser. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { AS_WRITTEN, cwd, publish, read, visit, write } from './figure.mjs';

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

write('host.html', publish('figure.html', '-o', 'one.html').stdout);
publish('figure.html', '-o', 'site/');

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function newPage(test) {
  const page = await browser.newPage();
  const complaints = [];
  page.on(
    'console',
    (message) => /Content Security|section-viewer:/.test(message.text()) && complaints.push(message.text()),
  );
  page.on('pageerror', ({ message }) => complaints.push(message));
  test.after(() => page.close().then(() => assert.deepEqual(complaints, [])));
  return page;
}

it('runs from disk in the printed iframe, and asks for nothing', async (test) => {
  const page = await newPage(test);
  const asked = [];
  page.on(
    'request',
    (request) => /^(data|blob):/.test(request.url()) || asked.push(request.url().split('/').pop()),
  );
  await page.goto(pathToFileURL(join(cwd, 'host.html')).href);
  const frame = await page.waitForFrame((frame) => frame.url().endsWith('one.html'));
  await frame.waitForSelector('section-viewer');
  assert.deepEqual(await frame.evaluate(visit), AS_WRITTEN);
  assert.deepEqual(asked, ['host.html', 'one.html']);
});

it('runs from a folder under the policy, and its page names all that the steps need', async (test) => {
  const server = await serve({ '/': join(cwd, 'site') }, { headers: { 'content-security-policy': POLICY } });
  test.after(server.close);
  const page = await newPage(test);
  await page.goto(server.origin);
  assert.deepEqual(await page.evaluate(visit), AS_WRITTEN);
  const unnamed = server.requests.filter(
    (path) => path !== '/favicon.ico' && !read('site/index.html').includes(path.slice(1)),
  );
  assert.deepEqual([...new Set(unnamed.map((path) => /\w+/.exec(path.slice('/files/'.length))[0]))].sort(), [
    'draw',
    'exports',
    'write',
  ]);
});

it('reads without scripts as a picture and a caption for each step', async (test) => {
  const page = await newPage(test);
  await page.setJavaScriptEnabled(false);
  await page.goto(pathToFileURL(join(cwd, 'one.html')).href);
  const steps = await page.$$eval('section-step', (steps) =>
    steps.map((step) => [
      step.querySelector('svg').getBoundingClientRect().height > 100,
      /From (above|the side)/.test(step.innerText),
    ]),
  );
  assert.deepEqual(steps, [
    [true, true],
    [true, true],
  ]);
});

it('shows each step as a picture where a folder is opened from disk', async (test) => {
  const page = await newPage(test);
  await page.goto(pathToFileURL(join(cwd, 'site/index.html')).href);
  const everyStepShows = () =>
    [...document.querySelectorAll('section-step')].every((step) =>
      step.querySelector('.sv-still')?.checkVisibility({ visibilityProperty: true }),
    );
  await page.waitForFunction(everyStepShows, { timeout: 10_000 });
});
