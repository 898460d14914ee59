/** Holds the built element, in a browser, against the `expected.json` of a folder of models. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { launchBrowser } from './browser.mjs';
import { serve } from './serve.mjs';

const USAGE =
  'Usage: npm run conformance -- <folder> [--only text] [--cap-method contour|stencil] [--dist folder]';

/** Errors are shares of the expected area and of the diagonal. STEP and IFC files are meshed anew, so they differ more. */
const TOLERANCES = {
  exact: { area: 1e-4 },
  mesh: { area: 1e-3, bounds: 1e-4 },
  step: { area: 0.02, bounds: 0.01 },
};

/** The share of points that must be right. */
const REQUIRED = { closed: 1, assembly: 0.995, allOpen: 0.98 };
const ASSEMBLIES = /engine|gearbox|buggy|duplex/i;

const percent = (share) => `${(100 * share).toFixed(3)}%`;

function stop(message) {
  console.error(message);
  process.exit(2);
}

function readOptions() {
  const options = {
    only: { type: 'string', default: '' },
    'cap-method': { type: 'string', default: 'contour' },
    dist: { type: 'string', default: fileURLToPath(new URL('../dist', import.meta.url)) },
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length !== 1 || !['contour', 'stencil'].includes(values['cap-method'])) stop(USAGE);
    // npm runs scripts in the package's folder, wherever it was called from.
    const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '', path);
    return { ...values, folder: fromCaller(positionals[0]), dist: fromCaller(values.dist) };
  } catch (error) {
    return stop(`${error.message}\n${USAGE}`);
  }
}

/** An entry either lists `cuts`, or is itself one cut with an exact area. */
function readExpected(folder, prefix) {
  const file = join(folder, prefix, 'expected.json');
  if (!existsSync(file)) return [];
  return Object.entries(JSON.parse(readFileSync(file, 'utf8'))).map(([name, entry]) => ({
    ...entry,
    name: prefix + name,
    tolerance: TOLERANCES[!entry.cuts ? 'exact' : /\.(ste?p|ifc)$/i.test(name) ? 'step' : 'mesh'],
    cuts: (entry.cuts ?? [entry]).map((cut) => ({
      ...cut,
      inside: cut.inside ?? [],
      outside: cut.outside ?? [],
    })),
  }));
}

function judge(expected, found) {
  const verdict = { faults: [], areaError: null, points: 0, right: 0 };
  const { faults } = verdict;
  if (found.error) {
    faults.push(`${found.error.code === 'unsupported' ? 'not readable' : 'error'}: ${found.error.message}`);
    return verdict;
  }
  const { triangles, min, max, tolerance } = expected;
  if (triangles != null && found.triangles !== triangles)
    faults.push(`${found.triangles} triangles, not ${triangles}`);
  if (min && max) {
    const diagonal = Math.hypot(...max.map((value, i) => value - min[i]));
    const bounds = [...found.bounds.min, ...found.bounds.max];
    const error = Math.max(...[...min, ...max].map((value, i) => Math.abs(value - bounds[i]))) / diagonal;
    if (!(error <= tolerance.bounds)) faults.push(`bounds off by ${percent(error)}`);
  }
  expected.cuts.forEach((cut, i) => {
    for (const key of ['area', 'overlap']) {
      if (cut[key] == null) continue;
      const value = found.cuts[i][key];
      const error = value === cut[key] ? 0 : Math.abs(value / cut[key] - 1);
      verdict.areaError = Math.max(verdict.areaError, error);
      if (!(error <= tolerance.area)) faults.push(`${key} ${value}, not ${cut[key]}, at "${cut.plane}"`);
    }
    verdict.points += cut.inside.length + cut.outside.length;
    verdict.right += cut.inside.length + cut.outside.length - found.cuts[i].wrong;
  });
  const required = expected.closed ? REQUIRED.closed : ASSEMBLIES.test(expected.name) ? REQUIRED.assembly : 0;
  if (verdict.right < required * verdict.points) faults.push('too many wrong points');
  return verdict;
}

/** Prints the table, and resolves to whether all passed. */
async function run(page, models, capMethod) {
  const width = Math.max(...models.map(({ name }) => name.length));
  const print = (name, mesh, area, points, result) =>
    console.log(
      [name.padEnd(width), mesh.padEnd(6), area.padStart(10), points.padStart(7), result].join('  '),
    );
  print('model', 'mesh', 'area error', 'points', 'result');
  const open = { points: 0, right: 0 };
  let passed = 0;
  for (const model of models) {
    const src = `/models/${model.name.split('/').map(encodeURIComponent).join('/')}`;
    const found = await page.evaluate((...args) => window.examine(...args), src, model.cuts, capMethod);
    const { faults, areaError, points, right } = judge(model, found);
    if (!model.closed) {
      open.points += points;
      open.right += right;
    }
    if (faults.length === 0) passed++;
    print(
      model.name,
      model.closed === undefined ? '' : model.closed ? 'closed' : 'open',
      areaError === null ? '' : percent(areaError),
      points ? `${right}/${points}` : '',
      faults.length ? `FAIL ${faults.join('; ')}` : 'ok',
    );
  }
  console.log(`\n${passed} of ${models.length} models pass with ${capMethod} caps.`);
  const openPass = open.right >= REQUIRED.allOpen * open.points;
  if (open.points) {
    console.log(
      `Open models: ${open.right} of ${open.points} points right${openPass ? '' : ', which is too few'}.`,
    );
  }
  return passed === models.length && openPass;
}

const { folder, dist, only, 'cap-method': capMethod } = readOptions();
if (!existsSync(join(dist, 'section-viewer.js')))
  stop(`${dist} has no section-viewer.js: run "npm run build".`);
if (!existsSync(join(folder, 'expected.json'))) stop(`${folder} has no expected.json.`);
const models = [...readExpected(folder, ''), ...readExpected(folder, 'cases/')]
  .filter(({ name }) => name.toLowerCase().includes(only.toLowerCase()))
  // Stencil caps leak on open meshes by their nature.
  .filter(({ closed }) => closed || capMethod === 'contour');
if (models.length === 0) stop('No model fits these options.');

const server = await serve({
  '/index.html': '<!doctype html><body style="margin: 0"><script type="module" src="/page.js"></script>',
  '/page.js': readFileSync(new URL('conformance-page.mjs', import.meta.url)),
  '/dist/': dist,
  '/models/': folder,
});
let browser;
try {
  browser = await launchBrowser({ defaultViewport: { width: 800, height: 800 } });
  const page = await browser.newPage();
  page.on('pageerror', (error) => {
    console.error(`Uncaught in the page: ${error.message}`);
    process.exitCode = 1;
  });
  await page.goto(`${server.origin}/`);
  if (!(await run(page, models, capMethod))) process.exitCode = 1;
} finally {
  await browser?.close();
  server.close();
}
