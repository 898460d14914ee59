/** `npm run bench -- [--only thread,whole,…] [--skip knot,rings,assembly,repeated,three] [--runs 9] [model.glb …]` */
import { cpus } from 'node:os';
import { budget } from './budget.mjs';
import { browser, inPage, server, wanted } from './harness.mjs';
import { cut, drawings, load, scale } from './loading.mjs';
import { slider, thread } from './main-thread.mjs';
import { pack } from './packing.mjs';
import { frames, whole } from './whole-frames.mjs';

try {
  console.log(`${await browser.version()}, software renderer, ${cpus().length} × ${cpus()[0].model}`);
  // A browser's first WebGL context also starts its GPU driver, which would count against whoever came first.
  await inPage('ours', (_, page) =>
    page.evaluate(() => !!document.createElement('canvas').getContext('webgl2')),
  );
  for (const [name, measure] of Object.entries({
    thread,
    slider,
    budget,
    whole,
    frames,
    cut,
    load,
    scale,
    drawings,
    pack,
  }))
    if (wanted(name)) await measure();
} finally {
  await browser.close();
  server.close();
}
