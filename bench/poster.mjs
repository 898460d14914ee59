/**
 * From navigation to a published page's poster on a phone's network, beside `<model-viewer>`'s first picture:
 * `node bench/poster.mjs [--runs 5] model.glb …`
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { launchBrowser, launchOptions } from '../scripts/browser.mjs';
import { servePhoneNetwork } from './phone-network.mjs';
import { geometricMean, mapInTurn, ms, table, times } from './report.mjs';
import { median } from './timing.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' } },
});
if (files.length === 0) throw new Error('Name at least one model.');

const site = mkdtempSync(join(tmpdir(), 'bench-'));
const routes = {
  '/site/': site,
  '/model-viewer/': here('../node_modules/@google/model-viewer/dist'),
  '/draco/': here('../node_modules/three/examples/jsm/libs/draco/gltf'),
};
const pages = files.map((file, index) => {
  for (const name of [`${index}.html`, `${index}/`])
    execFileSync(process.execPath, [here('../dist/cli.js'), 'publish', file, '-o', join(site, name)]);
  routes[`/file${index}/`] = dirname(resolve(file));
  routes[`/theirs${index}.html`] = `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">
    <script>self.ModelViewerElement = { dracoDecoderLocation: '/draco/' };</script>
    <script type="module" src="/model-viewer/model-viewer.min.js"></script>
    <model-viewer src="/file${index}/${encodeURIComponent(basename(file))}" camera-controls
      style="display: block; width: 800px; height: 600px"></model-viewer>`;
  return [`/site/${index}.html`, `/site/${index}/index.html`, `/theirs${index}.html`];
});

/** Runs in the page. The browser itself tells when the picture was on the screen. */
function watchPoster() {
  window.firstPicture = new Promise((shown) =>
    new PerformanceObserver((list) => {
      const entry = list.getEntries().find(({ element }) => element?.closest('[slot=poster]'));
      if (entry) shown({ ms: entry.renderTime });
    }).observe({ type: 'largest-contentful-paint', buffered: true }),
  );
}

const { outputFiles } = await build({ entryPoints: [here('first-picture.js')], bundle: true, write: false });
const server = await servePhoneNetwork(routes);
const { args } = await launchOptions();
const browser = await launchBrowser({ networkEnabled: false, args: [...args, server.browserFlag] });

async function timeOf(path) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 800, height: 600 });
  await page.evaluateOnNewDocument(path.startsWith('/site/') ? watchPoster : outputFiles[0].text);
  await sleep(500);
  await page.goto(server.origin + path, { waitUntil: 'domcontentloaded' });
  const picture = await page.evaluate(() => window.firstPicture);
  await context.close();
  return picture.ms;
}

try {
  const results = await mapInTurn(pages, async (paths) => {
    // The first round starts the GPU driver, and has the server compress the files.
    const [, ...rounds] = await mapInTurn(Array(Number(values.runs) + 1), () => mapInTurn(paths, timeOf));
    return paths.map((_, side) => median(rounds.map((round) => round[side])));
  });
  table(
    `From navigation to the poster, the median of ${values.runs}`,
    ['Model', 'One file, ms', 'Ratio', 'Folder, ms', 'Ratio', 'model-viewer, ms'],
    results.map(([file, folder, theirs], index) => [
      basename(files[index]),
      ...[file, folder].flatMap((ours) => [ms(ours), times(ours / theirs)]),
      ms(theirs),
    ]),
  );
  for (const [side, name] of ['One file', 'Folder'].entries())
    console.log(
      `${name}: ${times(geometricMean(results.map((it) => it[side] / it[2])))} in the geometric mean`,
    );
} finally {
  await browser.close();
  server.close();
  rmSync(site, { recursive: true });
}
