/** Shows a plain GLB in a browser, and adds up all the code that was fetched for it, the worker's too. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { glbOf } from '../test/support/glb.js';
import { tube } from '../test/support/solids.js';
import { launchBrowser } from './browser.mjs';
import { serve } from './serve.mjs';

const BUDGET_BYTES = 160_000;
const dist = process.argv[2] ?? 'dist';

async function filesFetched(browser, attributes) {
  const server = await serve({
    '/index.html': `<!doctype html><script type="module" src="/dist/section-viewer.js"></script>
      <section-viewer src="/tube.glb" ${attributes}></section-viewer>`,
    '/tube.glb': glbOf(tube(1, 2, 3)),
    '/dist/': dist,
  });
  try {
    const page = await browser.newPage();
    await page.goto(server.origin);
    await page.$eval('section-viewer', (viewer) => viewer.settled());
    await page.waitForNetworkIdle({ concurrency: 1 });
  } finally {
    server.close();
  }
  // The server allows no caching, so a file that is asked for twice counts twice.
  return server.requests
    .filter((path) => path.startsWith('/dist/'))
    .map((path) => [path, gzipSync(readFileSync(join(dist, path.slice('/dist/'.length)))).length]);
}

const browser = await launchBrowser();
try {
  for (const attributes of ['', 'controls']) {
    const files = await filesFetched(browser, attributes);
    const total = files.reduce((sum, [, bytes]) => sum + bytes, 0);
    console.log(`A plain GLB${attributes && ` with ${attributes}`}, gzipped:`);
    for (const [path, bytes] of [...files, [`in all, of ${BUDGET_BYTES / 1000} kB allowed`, total]]) {
      console.log(`${(bytes / 1000).toFixed(1).padStart(8)} kB  ${path}`);
    }
    if (total > BUDGET_BYTES) process.exitCode = 1;
  }
} finally {
  await browser.close();
}
