/**
 * From navigation to the first picture on a phone's network, beside `<model-viewer>`:
 * `node bench/first-picture.mjs [--runs 5] [--dist folder]… [--packed] [--alone] [--timeline] [--trace file] model.glb …`
 *
 * `--dist` may be repeated to compare builds, `--packed` packs each model first, and `--alone` leaves out
 * model-viewer. `--timeline` prints the requests, events and long tasks of each side's last page, and `--trace`
 * saves a profile of our last page for Chromium's DevTools.
 */
import { basename, dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { launchBrowser, launchOptions } from '../scripts/browser.mjs';
import { packed } from './packed.mjs';
import { servePhoneNetwork, withRoundTrips } from './phone-network.mjs';
import { geometricMean, mapInTurn, ms, table, times } from './report.mjs';
import { median } from './timing.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    dist: { type: 'string', multiple: true, default: [here('../dist')] },
    packed: { type: 'boolean' },
    alone: { type: 'boolean' },
    timeline: { type: 'boolean' },
    trace: { type: 'string' },
  },
});
if (files.length === 0) throw new Error('Name at least one model.');

const VIEWPORT = { width: 800, height: 600 };
const STYLE = `display: block; width: ${VIEWPORT.width}px; height: ${VIEWPORT.height}px`;

const routes = {
  '/model-viewer/': here('../node_modules/@google/model-viewer/dist'),
  '/draco/': here('../node_modules/three/examples/jsm/libs/draco/gltf'),
};
const ours = options.dist.map((folder, index) => {
  routes[`/dist${index}/`] = resolve(folder);
  return {
    name: options.dist.length > 1 ? folder : 'Ours',
    markup: (src) => `<script type="module" src="/dist${index}/section-viewer.js"></script>
      <section-viewer src="${src}" controls style="${STYLE}"></section-viewer>`,
  };
});
const theirs = {
  name: 'model-viewer',
  // Its Draco decoder would otherwise come from another host. Its meshopt decoder is in its bundle, but off.
  markup: (src) => `<script>self.ModelViewerElement = {
      dracoDecoderLocation: '/draco/', ${options.packed ? "meshoptDecoderLocation: 'data:text/javascript,'" : ''} };</script>
    <script type="module" src="/model-viewer/model-viewer.min.js"></script>
    <model-viewer src="${src}" camera-controls style="${STYLE}"></model-viewer>`,
};
const sides = options.alone ? ours : [...ours, theirs];

const models = files.map((file, index) => {
  const src = options.packed ? `/packed${index}.glb` : `/file${index}/${encodeURIComponent(basename(file))}`;
  if (options.packed) routes[src] = packed(file);
  else routes[`/file${index}/`] = dirname(resolve(file));
  const pages = sides.map(({ markup }, side) => {
    const path = `/page${index}-${side}.html`;
    routes[path] = `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">${markup(src)}`;
    return path;
  });
  return { name: basename(file).replace(/\.\w+$/, ''), pages };
});

const script = await build({ entryPoints: [here('first-picture.js')], bundle: true, write: false });
const server = await servePhoneNetwork(routes);
const browser = await launchBrowser({
  networkEnabled: false,
  args: [...(await launchOptions()).args, server.browserFlag],
});

async function visit(path, trace) {
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    await page.setViewport(VIEWPORT);
    await page.evaluateOnNewDocument(script.outputFiles[0].text);
    if (trace) await page.tracing.start({ path: trace });
    // A new window keeps the GPU process busy for a moment, which is neither side's cost.
    await sleep(500);
    server.takeLog();
    await page.goto(server.origin + path, { waitUntil: 'domcontentloaded' });
    const result = await page.evaluate(() => window.firstPicture);
    if (trace) await page.tracing.stop();
    const requests = withRoundTrips(server.takeLog())
      .map((it) => ({ ...it, start: it.start - result.timeOrigin, end: it.end - result.timeOrigin }))
      .filter(({ start }) => start < result.ms);
    return {
      ...result,
      requests,
      trips: Math.max(...requests.map(({ trip }) => trip)),
      downloaded: Math.max(...requests.map(({ end }) => end)),
      loaded: result.events.find(({ name }) => name === 'load event').at,
      kilobytes: requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1000,
      longestTask: Math.max(0, ...result.tasks.map(({ duration }) => duration)),
    };
  } finally {
    await context.close();
  }
}

function printTimeline(title, { requests, events, tasks }) {
  const rows = [
    ...requests.map((it) => [it.start, ms(it.end), it.trip, `${it.path}, ${ms(it.bytes / 1000)} kB`]),
    ...events.map(({ at, name }) => [at, '', '', name]),
    ...tasks.map(({ at, duration }) => [at, ms(at + duration), '', 'long task']),
  ];
  table(
    title,
    ['From, ms', 'To', 'Round trip', 'What'],
    rows.sort(([a], [b]) => a - b).map(([at, ...rest]) => [ms(at), ...rest]),
  );
}

/** For each side, the medians of its pages. */
async function measure({ name, pages }) {
  const rounds = await mapInTurn(Array(Number(options.runs)), () =>
    mapInTurn(pages, (path) => visit(path, path === pages[0] && options.trace)),
  );
  return sides.map((side, index) => {
    const visits = rounds.map((round) => round[index]);
    if (options.timeline) printTimeline(`${name}: ${side.name}`, visits.at(-1));
    const keys = ['ms', 'downloaded', 'loaded', 'trips', 'kilobytes', 'longestTask'];
    return Object.fromEntries(keys.map((key) => [key, median(visits.map((it) => it[key]))]));
  });
}

try {
  // A browser's first WebGL context also starts its GPU driver, which would count against whoever came first.
  const first = await browser.newPage();
  await first.evaluate(() => !!document.createElement('canvas').getContext('webgl2'));
  await first.close();

  const results = await mapInTurn(models, measure);
  const ratio = (result, side) => result[side].ms / result.at(-1).ms;
  table(
    `From navigation to the first picture, the median of ${options.runs}`,
    [
      'Model',
      'Viewer',
      'ms',
      'Ratio',
      'Last byte, ms',
      'load event, ms',
      'Round trips',
      'kB',
      'Longest task, ms',
    ],
    results.flatMap((result, model) =>
      result.map((it, side) => [
        ...[models[model].name, sides[side].name, ms(it.ms), times(ratio(result, side))],
        ...[
          ms(it.downloaded),
          ms(it.loaded),
          it.trips,
          ms(it.kilobytes),
          it.longestTask ? ms(it.longestTask) : 'under 50',
        ],
      ]),
    ),
  );
  for (const [side, { name }] of sides.slice(0, -1).entries())
    console.log(
      `\n${name}: ${times(geometricMean(results.map((it) => ratio(it, side))))} in the geometric mean`,
    );
} finally {
  await browser.close();
  server.close();
}
