/**
 * Shows models in a browser, and holds each to its budgets: the gzipped code that is fetched, the worker's too, and the
 * round trips after the page. The server holds its answers until the page has stopped asking, and each batch is a trip.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sampleModels } from '../test/package/install.mjs';
import { glbOf } from '../test/support/glb.js';
import { moved, tube } from '../test/support/solids.js';
import { launchBrowser } from './browser.mjs';
import { serve } from './serve.mjs';

const MOST_BYTES = 160_000;
/** Uniting the caps of several parts, for the read-out, takes a polygon library. */
const MOST_BYTES_OF_ASSEMBLY = 175_000;
const MOST_TRIPS = 3;
const QUIET_MS = 1000;
const dist = process.argv[2] ?? 'dist';

function packed(glb) {
  const folder = mkdtempSync(join(tmpdir(), 'section-viewer-'));
  try {
    const [from, to] = ['plain.glb', 'packed.glb'].map((name) => join(folder, name));
    writeFileSync(from, glb);
    execFileSync(process.execPath, [join(dist, 'cli.js'), 'pack', from, '-o', to]);
    return readFileSync(to);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const part = glbOf(tube(1, 2, 3));
const assembly = glbOf(tube(1, 2, 3), moved(tube(1, 2, 3), [5, 0, 0]));
const samples = await sampleModels();
const LABEL = '<section-label match="*">Here</section-label>';

/** Only plain GLBs are held to the bytes. */
const CASES = [
  { title: 'A part', model: part, attributes: '', mostBytes: MOST_BYTES },
  { title: 'A part, with controls', model: part, mostBytes: MOST_BYTES },
  { title: 'An assembly, with controls', model: assembly, mostBytes: MOST_BYTES_OF_ASSEMBLY },
  { title: 'The same, packed', model: packed(assembly) },
  { title: 'The same, with a label', model: packed(assembly), children: LABEL },
  { title: 'Draco, with controls', model: samples['draco.glb'] },
  { title: 'STEP, with controls', model: samples['block.step'], src: '/model.step' },
  { title: 'IFC, with controls', model: samples['house.ifc'], src: '/model.ifc' },
];

/** The paths that were asked for in each round trip. */
async function tripsOf(browser, { model, src = '/model.glb', attributes = 'controls', children = '' }) {
  const trips = [];
  const held = new Map();
  let timer;
  function answerAll() {
    trips.push([...held.values()]);
    for (const answer of held.keys()) answer();
    held.clear();
  }
  function before(path) {
    if (path !== src && !path.startsWith('/dist/')) return undefined;
    clearTimeout(timer);
    timer = setTimeout(answerAll, QUIET_MS);
    return new Promise((answer) => held.set(answer, path));
  }
  const html = `<!doctype html><script type="module" src="/dist/section-viewer.js"></script>
    <section-viewer src="${src}" ${attributes}>${children}</section-viewer>`;
  const server = await serve({ '/index.html': html, [src]: model, '/dist/': dist }, { before });
  const page = await browser.newPage();
  try {
    await page.goto(server.origin);
    await page.$eval('section-viewer', (viewer) => viewer.settled());
    // What comes after the picture counts too.
    do await new Promise((resolve) => setTimeout(resolve, 300));
    while (held.size);
  } finally {
    await page.close();
    server.close();
  }
  return trips;
}

const bytesOf = (path) =>
  path.startsWith('/dist/') ? gzipSync(readFileSync(join(dist, path.slice('/dist/'.length)))).length : 0;
const kB = (bytes) => (bytes / 1000).toFixed(1);

const browser = await launchBrowser();
try {
  for (const one of CASES) {
    // The server allows no caching, so a file that is asked for twice counts twice.
    const trips = (await tripsOf(browser, one)).map((paths) => paths.map((path) => [path, bytesOf(path)]));
    const total = trips.flat().reduce((sum, [, bytes]) => sum + bytes, 0);
    const isOver = trips.length > MOST_TRIPS || total > (one.mostBytes ?? Infinity);
    console.log(
      `${one.title}: ${kB(total)} kB in ${trips.length} round trips${isOver ? ', OVER BUDGET' : ''}`,
    );
    trips.forEach((files, i) => {
      const named = files.map(
        ([path, bytes]) => `${path.replace(/.*\/|-\w{10}(?=\.)/g, '')}${bytes ? ` ${kB(bytes)}` : ''}`,
      );
      console.log(`  ${i + 1}. ${named.join(', ')}`);
    });
    if (isOver) process.exitCode = 1;
  }
  console.log(
    `Allowed: ${MOST_TRIPS} round trips, and ${kB(MOST_BYTES)} kB for a plain GLB, or ${kB(MOST_BYTES_OF_ASSEMBLY)} for an assembly with controls.`,
  );
} finally {
  await browser.close();
}
