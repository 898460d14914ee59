/** Random figures, written as markup for the element and as options for Node, must give the same from both. */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { load } from '../../dist/core.js';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { PART_SETTINGS } from '../../src/figure/child-settings.ts';
import { SETTINGS } from '../../src/figure/settings.ts';
import { attributeOf } from '../../src/figure/table.ts';
import { glbOf } from '../support/glb.js';
import { seeded } from '../support/random.js';
import { box, cylinder, moved, tube } from '../support/solids.js';

const FIGURES = 40;

const GLB = glbOf(
  { solid: box([-4, -3, -1], [4, 3, 0]), name: 'Base' },
  { solid: moved(tube(1, 1.5, 2, 24), [0, 0, 1]), name: 'Sleeve' },
  { solid: moved(cylinder(0.4, 3, 16), [2.8, 0, 0]), name: 'Bolt 1' },
  { solid: moved(cylinder(0.4, 3, 16), [-2.8, 0, 0]), name: 'Bolt 2' },
  { solid: box([-2, -2, 2], [2, 2, 2.5]), name: 'Lid' },
);

/** For settings whose text has a syntax of its own, and no examples in the table. */
const EXAMPLES = {
  alt: ['Bearing block', 'Ø & <b>'],
  cameraOrbit: ['auto', '-70deg 50deg auto', '1rad 100deg 150%', '20deg 30deg 25'],
  cameraFocus: ['Bolt*', 'Lid'],
  cameraTarget: ['auto', '1 0.5 auto'],
  fieldOfView: ['auto', '50deg'],
  words: ['{"sheetScale":"Maßstab","unitMm":"Millimeter","length":"{value}{units}"}'],
  match: ['Bolt*', 'lid', 'Sleeve'],
  color: ['#c33', 'teal', 'rgb(10 120 200)', 'hsl(120 100% 20%)'],
  hatchDensity: [20, 60],
};

function figureOf(seed) {
  const random = seeded(seed);
  const any = (list) => list[random.integer(list.length)];
  function valueOf(name, { kind, choices, range }) {
    if (kind === 'flag') return true;
    const examples = EXAMPLES[kind === 'color' ? kind : name] ?? choices;
    assert.ok(examples ?? range, `Give this test examples of ${name}.`);
    return examples ? any(examples) : +random.between(range[0], range[1]).toFixed(2);
  }
  const some = (rows, share) =>
    Object.fromEntries(
      rows.flatMap(([name, row]) => (random.next() < share ? [[name, valueOf(name, row)]] : [])),
    );
  const few = (make) => Array.from({ length: random.integer(3) }, make);
  const point = () => [4, 3, 2].map((reach) => random.between(-reach, reach).toFixed(2)).join(' ');
  return {
    settings: {
      ...some(
        Object.entries(SETTINGS).filter(([, { paper }]) => paper),
        0.35,
      ),
      alt: any(EXAMPLES.alt),
    },
    parts: few(() => ({ ...some(Object.entries(PART_SETTINGS), 0.25), match: any(EXAMPLES.match) })),
    labels: few(() => ({ ...any([{ match: any(EXAMPLES.match) }, { at: point() }]), text: 'A label' })),
    dimensions: few(() =>
      any([
        { from: point(), to: point(), along: any([undefined, 'x']) },
        { type: 'diameter', at: point(), text: 'Bore {value}' },
      ]),
    ),
    drawing: any([
      {},
      { view: 'camera' },
      { view: 'camera', hiddenLines: true },
      { arcs: true },
      { sheet: 'A4' },
    ]),
  };
}

function tagOf(name, { text = '', ...values }) {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return {
    name,
    text,
    attributes: given.map(([key, value]) => [attributeOf(key), value === true ? '' : `${value}`]),
  };
}

/** Runs in the page. The viewer is off screen or outside the page, where its shape counts as 3 to 2. */
async function fromElement(tags, drawing, inPage) {
  const [viewer, ...children] = tags.map(({ name, text, attributes }) => {
    const element = Object.assign(document.createElement(name), { textContent: text });
    for (const attribute of attributes) element.setAttribute(...attribute);
    return element;
  });
  viewer.style.cssText = 'width: 300px; height: 200px; margin-top: 5000px';
  viewer.append(...children);
  viewer.lang = 'en';
  if (inPage) document.body.replaceChildren(viewer);
  const results = [await viewer.getSection(), await viewer.toSVG(drawing), await viewer.toDXF(drawing)];
  return JSON.stringify(results);
}

/** The two engines' sines may differ in the last bit. */
function assertAlike(actual, expected, what) {
  const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;
  assert.equal(actual.replace(NUMBER, '0'), expected.replace(NUMBER, '0'), what);
  const wanted = expected.match(NUMBER) ?? [];
  (actual.match(NUMBER) ?? []).forEach((text, i) =>
    assert.ok(
      Math.abs(text - wanted[i]) <= 1e-9 * Math.max(Math.abs(text), 1),
      `${what}: ${text}, not ${wanted[i]}`,
    ),
  );
}

describe('one figure, in the page and in Node', () => {
  let browser, server, page, model;

  before(async () => {
    server = await serve({
      '/index.html':
        '<!doctype html><html lang="en"><script type="module" src="/dist/section-viewer.js"></script>',
      '/model.glb': GLB,
      '/dist/': 'dist',
    });
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.goto(server.origin);
    await page.evaluate(() => customElements.whenDefined('section-viewer').then(() => {}));
    model = await load(GLB);
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  it(`gives the same section and drawings for ${FIGURES} random figures`, async () => {
    let cut = 0;
    for (let seed = 0; seed < FIGURES; seed++) {
      const figure = figureOf(seed);
      const { settings, parts, labels, dimensions, drawing } = figure;
      const tags = [
        tagOf('section-viewer', { ...settings, src: '/model.glb' }),
        ...parts.map((part) => tagOf('section-part', part)),
        ...labels.map((label) => tagOf('section-label', label)),
        ...dimensions.map((dimension) => tagOf('section-dimension', dimension)),
      ];
      const options = { ...settings, parts, labels, dimensions, ...drawing, aspect: 1.5, onWarning() {} };
      const [sections, svg, dxf] = JSON.parse(
        await page.evaluate(fromElement, tags, drawing, seed % 4 === 0),
      );
      const about = `seed ${seed}, ${JSON.stringify(figure)}`;
      assertAlike(
        JSON.stringify(sections),
        JSON.stringify(await model.getSection(options)),
        `Section of ${about}`,
      );
      assertAlike(svg, await model.toSVG(options), `SVG of ${about}`);
      assertAlike(dxf, await model.toDXF(options), `DXF of ${about}`);
      cut += sections.some(({ area }) => area > 0);
    }
    assert.ok(cut > FIGURES / 2, `Only ${cut} figures cut anything.`);
  });
});
