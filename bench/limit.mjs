/**
 * `node bench/limit.mjs [triangles]`: shows that a model at the limit is drawn, as one mesh and as instances. A torus that
 * is seen along its axis covers a ring, whose area is known. `TEST_BROWSER=firefox` chooses Firefox. It takes about 6 GB.
 */
import { fileURLToPath } from 'node:url';
import { glbOf } from '../demo/models/glb.js';
import { launchBrowser } from '../scripts/browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { torus } from '../test/support/solids.js';

const triangles = Number(process.argv[2] ?? 30e6);
const [MAJOR, MINOR, SIDES, COPIES] = [3, 1, 1000, 30];
const ringOf = (count) => torus(MAJOR, MINOR, Math.floor(count / 2 / SIDES), SIDES);

function stack() {
  const solid = ringOf(triangles / COPIES);
  const matrixOf = (i) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -i / 100, 1];
  return glbOf(...Array.from({ length: COPIES }, (_, i) => ({ solid, matrix: matrixOf(i) })));
}

/** Runs in the page. */
async function measure(viewer) {
  await customElements.whenDefined('section-viewer');
  await viewer.settled();
  const source = viewer.shadowRoot.querySelector('canvas');
  const copy = new OffscreenCanvas(source.width, source.height).getContext('2d');
  copy.drawImage(source, 0, 0);
  const { data } = copy.getImageData(0, 0, source.width, source.height);
  const pixels = data.reduce((sum, value, at) => sum + (at % 4 === 3 ? value / 255 : 0), 0);
  const scale = viewer.project([1, 0, 0]).x - viewer.project([0, 0, 0]).x;
  return { triangles: viewer.model.triangles, area: pixels / scale ** 2, seconds: performance.now() / 1000 };
}

const html = `<!doctype html><script type="module" src="/dist/section-viewer.js"></script>
  <section-viewer src="/model.glb" plane="none" up-axis="y" projection="orthographic" camera-orbit="0deg 90deg auto"
    style="width: 600px; height: 600px"></section-viewer>`;
const dist = fileURLToPath(new URL('../dist', import.meta.url));

for (const [name, make] of Object.entries({ Instances: stack, 'One mesh': () => glbOf(ringOf(triangles)) })) {
  const server = await serve({ '/index.html': html, '/model.glb': make(), '/dist/': dist });
  const browser = await launchBrowser({ networkEnabled: false, protocolTimeout: 3_600_000 });
  try {
    const page = await browser.newPage();
    await page.goto(server.origin);
    const found = await page.$eval('section-viewer', measure);
    const share = found.area / (4 * Math.PI * MAJOR * MINOR);
    console.log(
      `${name}, ${await browser.version()}: ${found.triangles} triangles cover ${(100 * share).toFixed(1)}% of the ring, after ${found.seconds.toFixed(0)} s`,
    );
    if (!(Math.abs(share - 1) < 0.02)) process.exitCode = 1;
  } finally {
    await browser.close();
    server.close();
  }
}
