/** The benchmark's options, models, server and browser. */
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { assembly, knot, rings } from './models.mjs';
import { HEIGHT, WIDTH } from './timing.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const text = (value) => ({ type: 'string', default: value });
const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    only: text('thread,slider,budget,whole,frames,cut,load,scale,drawings'),
    skip: text(''),
    runs: text('9'),
    dist: text(here('../dist')),
  },
});
export const wanted = (name) => options.only.split(',').includes(name);
export const skipped = (name) => options.skip.split(',').includes(name);
export const runs = Number(options.runs);
/** Loads and cuts are measured in this many new pages. */
export const PAGES = 5;

const scripts = await build({
  splitting: true,
  entryPoints: ['ours', 'three', 'cut'].map((name) => here(`${name}.js`)),
  bundle: true,
  format: 'esm',
  write: false,
  outdir: '/',
  minify: true,
  // Only generated models are read from the sources, and they need no decoder.
  external: ['*/draco.js'],
});
const routes = {
  '/index.html':
    '<!doctype html><body style="margin:0"><script type="module" src="/dist/section-viewer.js"></script>',
  '/dist/': options.dist,
  '/draco/': here('../node_modules/three/examples/jsm/libs/draco/gltf'),
  ...Object.fromEntries(scripts.outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents])),
};
export const generate = (name, bytes) => ((routes[`/${name}.glb`] = bytes), { name, src: `/${name}.glb` });
export const generated = Object.entries({ knot: () => knot(1e6), rings }).flatMap(([name, make]) =>
  skipped(name) ? [] : generate(name, make()),
);
export const manyParts = skipped('assembly') ? [] : [generate('assembly', assembly())];
export const named = files.map((file, index) => {
  routes[`/file${index}/`] = dirname(resolve(file));
  return {
    file,
    name: basename(file).replace(/\.\w+$/, ''),
    src: `/file${index}/${encodeURIComponent(basename(file))}`,
  };
});
export const models = [...generated, ...named];
export const server = await serve(routes);
// With the network watched, DevTools' copy of a large response would be a long task in the page.
export const browser = await launchBrowser({ networkEnabled: false });

/** Runs the action in a new page, where `call(name, …values)` calls an export of that script. */
export async function inPage(script, action, deviceScaleFactor = 1) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: WIDTH, height: HEIGHT, deviceScaleFactor });
  await page.goto(server.origin);
  // A new window keeps the GPU process busy for a moment, which is neither side's cost.
  await new Promise((done) => setTimeout(done, 500));
  const module = await page.evaluateHandle((url) => import(url), `/${script}.js`);
  try {
    return await action(
      (name, ...values) => module.evaluate((exported, key, all) => exported[key](...all), name, values),
      page,
    );
  } finally {
    await context.close();
  }
}

async function heapBytes(page) {
  const session = await page.createCDPSession();
  await session.send('HeapProfiler.collectGarbage');
  await new Promise((done) => setTimeout(done, 200));
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

/** Waits for the worker to have gone, so that all that is left of the load is in the page. */
export const measureLoad = (src) =>
  inPage('ours', async (call, page) => {
    const before = await heapBytes(page);
    const result = await call('load', src, 'shaded-edges');
    for (let tries = 0; tries < 100 && page.workers().length; tries++)
      await new Promise((done) => setTimeout(done, 100));
    return { ...result, cpuBytes: (await heapBytes(page)) - before };
  });
