/** `files.json` is enough to put the package into a page that asks for nothing. */
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../../scripts/browser.mjs';
import { DIST, LIST, MODELS, STEPPED } from './site.mjs';

const dataUrl = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
const script = (text) => dataUrl('text/javascript', text);
const read = (path) => readFileSync(join(DIST, path), 'utf8');

function pageOf(features) {
  const names = features.flatMap((feature) => LIST.features[feature]);
  const table = Object.fromEntries(names.map((name) => [name, script(read(LIST.files[name]))]));
  const entry = read(LIST.entry);
  const own = `${entry.slice(0, entry.indexOf(LIST.table))}${LIST.table}{return ${JSON.stringify(table)}}`;
  return `<!doctype html><script type="module" src="${script(own)}"></script>
    <section-viewer src="${dataUrl('model/gltf-binary', MODELS['meshopt.glb'])}" cut-path="${STEPPED}" controls></section-viewer>
    <script>const warnings = []; addEventListener('warning', ({ detail }) => warnings.push(detail.message), true);</script>`;
}

async function outcomeIn(viewer) {
  await viewer.settled();
  const areas = (await viewer.getSection()).map(({ area }) => Math.round(area));
  // eslint-disable-next-line no-undef
  return { areas, toolbar: !!viewer.shadowRoot.querySelector('[part~=toolbar]'), warnings };
}

it('runs from one file, on disk and in a sandboxed frame, with a worker', async (test) => {
  const folder = mkdtempSync(join(tmpdir(), 'section-viewer-'));
  const browser = await launchBrowser();
  test.after(() => browser.close().then(() => rmSync(folder, { recursive: true })));
  writeFileSync(join(folder, 'one.html'), pageOf(['always', 'controls', 'path', 'meshopt', 'sections']));
  writeFileSync(
    join(folder, 'host.html'),
    '<iframe sandbox="allow-scripts" src="one.html" width="600" height="450"></iframe>',
  );
  for (const name of ['one.html', 'host.html']) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, name)).href);
    const outcome = await page.frames().at(-1).$eval('section-viewer', outcomeIn);
    assert.deepEqual(outcome, { areas: [50, 40, 50], toolbar: true, warnings: [] });
    await page.close();
  }
});
