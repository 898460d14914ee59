/** The built package fetches no code for the controls that `tools` leaves out. */
/* global viewer */
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchBrowser } from '../../scripts/browser.mjs';
import { open, STEPPED } from './site.mjs';

const OF_CONTROLS = ['controls.js', 'analysis.js', 'tools.js', 'annotations.js', 'exports.js'];

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

for (const [attributes, expected] of [
  ['tools="none"', []],
  ['tools="plane handles save"', ['controls.js']],
  [`tools="view" cut-path="${STEPPED}"`, ['controls.js', 'analysis.js']],
]) {
  it(`fetches only what is needed by ${attributes}`, () =>
    open(
      browser,
      { attributes: `controls plane="z 50%" ${attributes}` },
      () => 0,
      async (page, served) => {
        await page.mouse.move(200, 80);
        await page.evaluate(() => viewer().settled());
        await page.mouse.move(205, 85);
        await page.waitForNetworkIdle({ idleTime: 200 });
        assert.deepEqual(
          OF_CONTROLS.filter((name) => served.has(name)),
          expected,
        );
      },
    ));
}
