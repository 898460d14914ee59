/** `npm run bench -- [--only frames,cut,load,scale,drawings] [--skip knot,rings,three] [--runs 9] [model.glb …]` */
import { cpus } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { knot, rings } from './models.mjs';
import { HEIGHT, median, WIDTH } from './timing.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const text = (value) => ({ type: 'string', default: value });
const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    only: text('frames,cut,load,scale,drawings'),
    skip: text(''),
    runs: text('9'),
    dist: text(here('../dist')),
  },
});
const wanted = (name) => options.only.split(',').includes(name);
const skipped = (name) => options.skip.split(',').includes(name);
const runs = Number(options.runs);
/** Loads and cuts are measured in this many new pages. */
const PAGES = 5;

const scripts = await build({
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
const generate = (name, bytes) => ((routes[`/${name}.glb`] = bytes), { name, src: `/${name}.glb` });
const generated = Object.entries({ knot: () => knot(1e6), rings }).flatMap(([name, make]) =>
  skipped(name) ? [] : generate(name, make()),
);
const named = files.map((file, index) => {
  routes[`/file${index}/`] = dirname(resolve(file));
  return {
    name: basename(file).replace(/\.\w+$/, ''),
    src: `/file${index}/${encodeURIComponent(basename(file))}`,
  };
});
const models = [...generated, ...named];
const server = await serve(routes);
// With the network watched, DevTools' copy of a large response would be a long task in the page.
const browser = await launchBrowser({ networkEnabled: false });

/** Runs the action in a new page, where `call(name, …values)` calls an export of that script. */
async function inPage(script, action) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: WIDTH, height: HEIGHT });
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
const measureLoad = (src) =>
  inPage('ours', async (call, page) => {
    const before = await heapBytes(page);
    const result = await call('load', src);
    for (let tries = 0; tries < 100 && page.workers().length; tries++)
      await new Promise((done) => setTimeout(done, 100));
    return { ...result, cpuBytes: (await heapBytes(page)) - before };
  });

function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(['', title, '', line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'));
}

async function mapInTurn(items, action) {
  const results = [];
  for (const item of items) results.push(await action(item));
  return results;
}

const ms = (value) => value.toFixed(value < 30 ? 1 : 0);
const times = (value) => `${value.toFixed(2)}×`;
const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);

async function frames() {
  const results = await mapInTurn(models, async ({ name, src }) => {
    const ours = await inPage('ours', async (call) => {
      const { view, samples } = await call('load', src);
      if (samples !== 4) throw new Error(`The canvas has ${samples} samples, not 4.`);
      const [one, three, edges, hidden] = await mapInTurn(
        [[1, 'shaded'], [3, 'shaded'], [1, 'shaded-edges'], [1, 'hidden-line']], // prettier-ignore
        (values) => call('frame', ...values, runs),
      );
      return { view, one, three, edges, hidden, calls: await call('drawCalls', 3) };
    });
    if (skipped('three')) return { name, ours, theirs: [NaN, NaN] };
    const theirs = await inPage('three', async (call) => {
      await call('load', src, ours.view);
      const faster = async (planes) =>
        Math.min(
          ...(await mapInTurn([false, true], (perPart) =>
            call('frame', planes, perPart, Math.ceil(runs / 2)),
          )),
        );
      return mapInTurn([1, 3], faster);
    });
    return { name, ours, theirs };
  });
  const gains = results.map(({ ours, theirs }) => [theirs[0] / ours.one, theirs[1] / ours.three]);
  const mean = (index) => times(geometricMean(gains.map((gain) => gain[index])));
  table(
    'Frames while planes move, in ms',
    ['Model', '1 plane', 'three.js', 'Faster', '3 planes', 'three.js', 'Faster', 'Draw calls, 3 planes'],
    [
      ...results.map(({ name, ours, theirs }, i) => [
        name,
        ms(ours.one),
        ms(theirs[0]),
        times(gains[i][0]),
        ms(ours.three),
        ms(theirs[1]),
        times(gains[i][1]),
        ours.calls,
      ]),
      ['Geometric mean', '', '', mean(0), '', '', mean(1), ''],
    ],
  );
  table(
    'Display modes against shaded, in ms',
    ['Model', 'shaded-edges', 'Ratio', 'hidden-line', 'Ratio'],
    results.map(({ name, ours }) => [
      name,
      ms(ours.edges),
      times(ours.edges / ours.one),
      ms(ours.hidden),
      times(ours.hidden / ours.one),
    ]),
  );
}

async function cut() {
  const rows = await mapInTurn(generated, async ({ name, src }) => {
    const results = await mapInTurn(Array(PAGES), () => inPage('cut', (call) => call('cut', src)));
    return [
      name,
      Math.round(results[0].segments),
      ...['ours', 'bvh'].map((key) => ms(median(results.map((result) => result[key])))),
    ];
  });
  table(
    'CPU time of one cut, in ms',
    ['Model', 'Segments', 'Ours, to finished loops', 'three-mesh-bvh, segments alone'],
    rows,
  );
}

async function load() {
  const rows = await mapInTurn(models, async ({ name, src }) => {
    const pairs = await mapInTurn(Array(PAGES), async () => {
      const ours = await inPage('ours', (call) => call('load', src));
      return {
        ...ours,
        theirs: skipped('three') ? NaN : await inPage('three', (call) => call('load', src, ours.view)),
      };
    });
    const longest = Math.max(...pairs.map((pair) => pair.longestTask));
    return [
      name,
      ...['ms', 'theirs'].map((key) => ms(median(pairs.map((pair) => pair[key])))),
      longest ? ms(longest) : 'under 50',
    ];
  });
  table(
    'From src to the first capped frame, in ms',
    ['Model', 'Ours', 'three.js', 'Our longest main-thread task'],
    rows,
  );
}

async function scale() {
  const loads = await mapInTurn([5e5, 1e6, 5e6], (count) =>
    measureLoad(generate(`knot-${count}`, knot(count)).src),
  );
  const bytesOf = ({ cpuBytes, gpuBytes }) => cpuBytes + gpuBytes;
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  table(
    'Knots of three sizes',
    ['Triangles', 'Load, ms', 'Ratio', 'CPU, MB', 'GPU, MB', 'Ratio', 'Bytes a triangle'],
    loads.map((it) => [
      ...[
        it.triangles,
        ms(it.ms),
        times(it.ms / loads[0].ms),
        megabytes(it.cpuBytes),
        megabytes(it.gpuBytes),
      ],
      ...[times(bytesOf(it) / bytesOf(loads[0])), (bytesOf(it) / it.triangles).toFixed(0)],
    ]),
  );
}

async function drawings() {
  const rows = await mapInTurn(named, async ({ name, src }) => {
    const result = await inPage('ours', async (call) => (await call('load', src), call('drawing')));
    return [name, (result.ms / 1000).toFixed(1), (result.bytes / 1e6).toFixed(2)];
  });
  if (rows.length) table('SVG from the default camera, with hidden lines', ['Model', 'Seconds', 'MB'], rows);
}

try {
  console.log(`${await browser.version()}, software renderer, ${cpus().length} × ${cpus()[0].model}`);
  // A browser's first WebGL context also starts its GPU driver, which would count against whoever came first.
  await inPage('ours', (_, page) =>
    page.evaluate(() => !!document.createElement('canvas').getContext('webgl2')),
  );
  for (const [name, measure] of Object.entries({ frames, cut, load, scale, drawings }))
    if (wanted(name)) await measure();
} finally {
  await browser.close();
  server.close();
}
