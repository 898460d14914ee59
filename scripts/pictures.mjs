/** Renders the pictures in docs/images with the built element and the project's own models. */
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { MODELS } from '../demo/catalog.js';
import { launchBrowser } from './browser.mjs';
import { serve } from './serve.mjs';
import { inProject, machineFiles } from './site.mjs';

const { values: folders } = parseArgs({
  options: {
    dist: { type: 'string', default: inProject('dist') },
    out: { type: 'string', default: inProject('docs/images') },
    only: { type: 'string' },
  },
});

const PIXEL_RATIO = 1.6;
const MODES = ['shaded-edges', 'shaded', 'hidden-line', 'visible-line', 'wireframe', 'x-ray', 'section'];

const LIT = 'shading="realistic" shadow-intensity="1" occlusion-intensity="1"';
const WHOLE_STEM = { fasteners: ['Stem', 'Bolt*', 'Nut*', 'Washer*'] };

const figure = (model, attributes, { fasteners = [], caption = '', children = '' } = {}) => `
  <figure>
    <section-viewer src="${model.src}" loading="eager" ${attributes}>
      ${fasteners.map((match) => `<section-part match="${match}" fastener></section-part>`).join('')}
      ${children}
    </section-viewer>
    <figcaption>${caption}</figcaption>
  </figure>`;

/** Sizes are in CSS pixels. */
const PICTURES = {
  valve: {
    size: [1000, 562.5],
    figures: [
      figure(
        MODELS.valve,
        `plane="z 50%" camera-orbit="28deg 70deg 94%" hatch-density="130" ${LIT}`,
        WHOLE_STEM,
      ),
    ],
  },
  annotations: {
    size: [900, 540],
    figures: [
      figure(MODELS.valve, 'plane="z 50%" camera-orbit="18deg 76deg 112%"', {
        ...WHOLE_STEM,
        children: `
          <section-label match="Ball">Ball, <b>polished brass</b></section-label>
          ${['Body', 'Stem', 'Lever', 'Seat', 'Gland', 'Packing'].map((name) => `<section-label match="${name}*">${name}</section-label>`).join('')}
          <section-dimension from="0.1 -0.025 0" to="0.1 0.025 0">Bore {value}</section-dimension>
          <section-dimension type="thickness" at="-0.055 0.027 0"></section-dimension>`,
      }),
    ],
  },
  controls: {
    size: [800, 540],
    figures: [figure(MODELS.valve, 'plane="z 50%" controls', WHOLE_STEM)],
  },
  'valve-reveal': {
    size: [750, 540],
    figures: [figure(MODELS.valve, 'reveal="Ball" camera-orbit="auto"')],
  },
  'pump-cutaway': {
    size: [750, 625],
    figures: [
      figure(MODELS.pump, 'plane="x 0; z 0" clip-mode="intersection" camera-orbit="48deg 68deg auto"'),
    ],
  },
  'display-modes': {
    size: [1200, 640],
    columns: 4,
    figures: MODES.map((mode) =>
      figure(MODELS.pump, `plane="z 0" hatch-density="60" display-mode="${mode}"`, { caption: mode }),
    ),
  },
};

const DRAWINGS = {
  drawing: { hiddenLines: true },
  sheet: { sheet: 'A3', titleBlock: { title: 'Ball valve', number: 'V-100', revision: 'A' } },
};

/** `--only <name>` makes a single one. */
const wanted = (all) => Object.entries(all).filter(([name]) => name === (folders.only ?? name));

const pageOf = ({ figures, columns = 1 }) => `<!doctype html>
  <script type="module" src="dist/section-viewer.js"></script>
  <style>
    body { display: flex; flex-wrap: wrap; justify-content: center; height: 100vh; margin: 0; background: #fff; }
    figure { display: grid; grid-template: minmax(0, 1fr) auto / 100%; width: ${100 / columns}%; margin: 0;
      height: ${100 / Math.ceil(figures.length / columns)}%; }
    section-viewer { width: 100%; height: 100%; }
    figcaption:not(:empty) { padding-bottom: 12px; color: #333; font: 16px monospace; text-align: center; }
  </style>
  ${figures.join('')}`;

const server = await serve({
  '/dist/': folders.dist,
  ...Object.fromEntries(Object.entries(machineFiles()).map(([path, bytes]) => [`/${path}`, bytes])),
  ...Object.fromEntries(
    Object.entries(PICTURES).map(([name, picture]) => [`/${name}.html`, pageOf(picture)]),
  ),
});
const browser = await launchBrowser();
try {
  await mkdir(folders.out, { recursive: true });
  const page = await browser.newPage();
  for (const [name, { size }] of wanted(PICTURES)) {
    await page.setViewport({ width: size[0], height: Math.round(size[1]), deviceScaleFactor: PIXEL_RATIO });
    await page.goto(`${server.origin}/${name}.html`);
    await page.$$eval('section-viewer', (viewers) => Promise.all(viewers.map((viewer) => viewer.settled())));
    const png = await page.screenshot();
    await writeFile(join(folders.out, `${name}.png`), png);
    console.log(`${name}.png: ${Math.round(png.length / 1000)} kB`);
  }
  await page.goto(`${server.origin}/controls.html`);
  for (const [name, options] of wanted(DRAWINGS)) {
    const drawing = await page.$eval('section-viewer', (viewer, options) => viewer.toSVG(options), options);
    // The drawing has no background of its own, and its black lines would be lost on a dark page.
    await writeFile(
      join(folders.out, `${name}.svg`),
      drawing.replace('<svg ', '<svg style="background:#fff" '),
    );
  }
} finally {
  await browser.close();
  server.close();
}
