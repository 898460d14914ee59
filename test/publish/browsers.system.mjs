/** The one file from disk, alone and in its sandboxed frame, in Firefox and WebKit. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchBrowser, launchOptions } from '../../scripts/browser.mjs';
import { launchWebKit, until } from '../webkit/driver.mjs';
import { AS_WRITTEN, cwd, publish, read, visit, write } from './figure.mjs';

const iframe = publish('figure.html', '-o', 'one.html').stdout;

// Drivers do not reach into a sandbox, so the page reports by itself. Its policy takes a `data:` script.
const report = `(${visit})().catch(String).then((found) => top.postMessage(found, '*'))`;
const LISTEN = 'addEventListener("message", ({ data }) => (window.found = data));';
const scriptOf = (text) => `<script src="data:text/javascript;base64,${btoa(text)}"></script>`;
write('one.html', read('one.html') + scriptOf(LISTEN + report));
write('host.html', scriptOf(LISTEN) + iframe);

async function check(page) {
  for (const name of ['one.html', 'host.html']) {
    await page.goto(pathToFileURL(join(cwd, name)).href);
    assert.deepEqual(
      await until(() => page.evaluate(() => window.found), `${name} never reported`),
      AS_WRITTEN,
    );
  }
}

it('runs in Firefox', async (test) => {
  const browser = await launchBrowser(await launchOptions('firefox'));
  test.after(() => browser.close());
  await check(await browser.newPage());
});

it('runs in WebKit', async (test) => {
  const browser = await launchWebKit();
  test.after(() => browser.close());
  await check(browser);
});
