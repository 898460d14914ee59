/** The built package on a server that can be made to fail, and uses of it that between them need all its files. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { serve } from '../../scripts/serve.mjs';
import { CHECKOUT, sampleModels } from '../package/install.mjs';
import { glbOf } from '../support/glb.js';
import { box, torus } from '../support/solids.js';

export const DIST = fileURLToPath(new URL('dist', CHECKOUT));
export const LIST = JSON.parse(readFileSync(`${DIST}/files.json`, 'utf8'));

const triples = (array) =>
  Array.from({ length: array.length / 3 }, (_, i) => [...array.slice(3 * i, 3 * i + 3)]);
const { positions, indices } = box([0, 0, 0], [10, 10, 10]);
const [vertices, faces] = [triples(positions), triples(indices)];
const lines = (...groups) => `${groups.flat().join('\n')}\n`;

const THREE_MF = `<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<resources><object id="1" type="model"><mesh>
<vertices>${vertices.map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`).join('')}</vertices>
<triangles>${faces.map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`).join('')}</triangles>
</mesh></object></resources><build><item objectid="1"/></build></model>`;

const samples = await sampleModels();

const ring = torus(1, 0.4, 128, 32);
/** Of over three million triangles, which no GPU is trusted with until it has been timed. */
const rings = Array.from({ length: 400 }, (_, i) => ({
  solid: ring,
  matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, i, 1],
}));

/** All but the house, the stack and the rings are blocks with sides of 10. */
export const MODELS = {
  ...samples,
  'stack.glb': glbOf(box([0, 0, 0], [10, 10, 8]), box([0, 0, 8], [10, 10, 10])),
  'rings.glb': glbOf(...rings),
  'block.stl.gz': gzipSync(samples['block.stl']),
  'block.obj': lines(
    vertices.map((v) => `v ${v.join(' ')}`),
    faces.map((f) => `f ${f.map((i) => i + 1).join(' ')}`),
  ),
  'block.ply': lines(
    ['ply', 'format ascii 1.0', `element vertex ${vertices.length}`],
    [...'xyz'].map((axis) => `property float ${axis}`),
    [`element face ${faces.length}`, 'property list uchar int vertex_indices', 'end_header'],
    vertices.map((v) => v.join(' ')),
    faces.map((f) => `3 ${f.join(' ')}`),
  ),
  'block.3mf': zipSync({ '3D/3dmodel.model': strToU8(THREE_MF) }),
  'block.igs': readFileSync(
    new URL('node_modules/occt-import-js/test/testfiles/cube-10x10mm/Cube 10x10.igs', CHECKOUT),
  ),
};

/** Legs of 5, 4 and 5, each 10 high. */
export const STEPPED = 'y: 0% 30%, 50% 30%, 50% 70%, 100% 70%';

/** Runs in the page before its scripts. */
function watch() {
  window.seen = { warnings: [], workerJobs: 0 };
  addEventListener('warning', ({ detail }) => window.seen.warnings.push(detail.message), true);
  window.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener('message', ({ data }) => (window.seen.workerJobs += data.kind === 'done'));
    }
  };
  window.viewer = () => document.querySelector('section-viewer');
  window.part = (name) => window.viewer().shadowRoot.querySelector(`[part~=${name}]:not([hidden])`);
  window.area = async () =>
    Math.round((await window.viewer().getSection()).reduce((sum, { area }) => sum + area, 0));
}

/** Opens a page with a viewer. `fault(name)` gives the status with which a file fails, by its plain name. */
export async function open(
  browser,
  { src = 'block.glb', attributes = 'plane="z 50%"', children = '', query = '' },
  fault,
  check,
) {
  const names = new Map(Object.entries(LIST.files).map(([name, path]) => [`/dist/${path}`, name]));
  const served = new Set();
  function before(path) {
    const name = names.get(path) ?? path.slice(1);
    const status = fault(name);
    if (!status) served.add(name);
    return status;
  }
  const html = `<!doctype html><script type="module" src="/dist/section-viewer.js${query}"></script>
    <section-viewer src="/${src}" loading="eager" style="width: 400px; height: 200px" ${attributes}>${children}</section-viewer>`;
  const server = await serve({ '/index.html': html, [`/${src}`]: MODELS[src], '/dist/': DIST }, { before });
  // A context of its own has a window of its own, which is never in the background.
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    const thrown = [];
    page.on('pageerror', (error) => thrown.push(error));
    await page.evaluateOnNewDocument(watch);
    await page.goto(server.origin);
    await check(page, served, server.requests);
    if (thrown.length) throw thrown[0];
  } finally {
    await context.close();
    server.close();
  }
}
