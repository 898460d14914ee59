/** Random figures, written as markup for the element and as options for Node, must give the same from both. */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { inflateSync } from 'node:zlib';
import { load } from '../../dist/core.js';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { PART_SETTINGS, STEP_SETTINGS } from '../../src/figure/child-settings.ts';
import { SETTINGS } from '../../src/figure/settings.ts';
import { attributeOf } from '../../src/figure/table.ts';
import { escapeAttribute } from '../../src/markup/write-html.ts';
import { glbOf } from '../support/glb.js';
import { seeded } from '../support/random.js';
import { box, cylinder, moved, tube } from '../support/solids.js';

const [FIGURES, STORIES] = [40, 8];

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
  cutWindow: ['z 50%: 30% 20%, 90% 20%, 90% 70%, 30% 70%', '-y 0.2: -3 -2, 3 -2, 3 0.5, 0 0.5, 0 3, -3 3'],
  reveal: ['Sleeve', 'Bolt*', 'Lid', 'No such part'],
  cameraTarget: ['auto', '1 0.5 auto'],
  fieldOfView: ['auto', '50deg'],
  words: ['{"sheetScale":"Maßstab","unitMm":"Millimeter","length":"{value}{units}"}'],
  match: ['Bolt*', 'lid', 'Sleeve'],
  color: ['#c33', 'teal', 'rgb(10 120 200)', 'hsl(120 100% 20%)'],
  hatchDensity: [20, 60],
  heading: ['The sleeve', 'A heading that takes more than one line & <b>'],
};

/** These take the place of the other cuts, which must have their turn too. */
const RARER = { cutWindow: 0.5, reveal: 0.6 };

const CAPTIONS = [
  '',
  '\n  Plain   text, with a <b>bold</b> and an <em>italic</em> word, long enough to be wrapped.\n',
  '<p>H<sub>2</sub>O<br>at 5&nbsp;bar</p><p hidden>Not this</p><ol start="3"><li>One<ul><li>Two</ul></ol>',
  '<table><tr><th>Bolt<td>M8</table><!-- a comment --><p style="font-weight: 700">Втулка</p>',
];

/** `rows` are the settings to choose from. */
function figureOf(seed, rows = Object.entries(SETTINGS).filter(([, { paper }]) => paper)) {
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
      rows.flatMap(([name, row]) =>
        random.next() < share * (RARER[name] ?? 1) ? [[name, valueOf(name, row)]] : [],
      ),
    );
  const few = (make) => Array.from({ length: random.integer(3) }, make);
  const point = () => [4, 3, 2].map((reach) => random.between(-reach, reach).toFixed(2)).join(' ');
  return {
    settings: {
      ...some(rows, 0.35),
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

function htmlOf(tag, { settings, parts, labels, dimensions }, content) {
  const written = ({ name, text, attributes }) =>
    `<${name}${attributes.map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`).join('')}>${text}</${name}>`;
  const children = [
    ...parts.map((part) => tagOf('section-part', part)),
    ...labels.map((label) => tagOf('section-label', { ...label, text: 'A <b>label</b><br>of two lines' })),
    ...dimensions.map((dimension) => tagOf('section-dimension', dimension)),
  ];
  return written(tagOf(tag, { ...settings, text: children.map(written).join('\n') + content }));
}

/** A viewer with three steps. Some of its values cannot be read. */
function storyOf(seed) {
  const steps = [0, 1, 2].map((i) => {
    const step = figureOf(1000 + 3 * seed + i, Object.entries(STEP_SETTINGS));
    Object.assign(step.settings, { id: `s${i}`, alt: undefined }, seed % 3 === i && { clipMode: 'or' });
    return htmlOf('section-step', step, CAPTIONS[(seed + i) % CAPTIONS.length]);
  });
  const viewer = figureOf(500 + seed);
  const style = 'width: 300px; height: 400px; margin-top: 5000px';
  const step = [undefined, 's1', 3, 'none'][seed % 4];
  Object.assign(viewer.settings, { src: '/model.glb', step, style, lang: ['en', 'de'][seed % 2] });
  return htmlOf('section-viewer', viewer, steps.join('\n'));
}

/** Runs in the page. The viewer stays outside it, where its shape counts as 3 to 2, until it is to give its PDF. */
async function fromMarkup(html, step, pdfOptions) {
  const holder = Object.assign(document.createElement('div'), { innerHTML: html });
  customElements.upgrade(holder);
  const viewer = holder.firstElementChild;
  const sections = [
    await viewer.getSection(),
    await viewer.getSection({ step }),
    await viewer.getOffsets({ step }),
  ];
  const drawings = [await viewer.toSVG(), await viewer.toDXF({ step, view: 'camera' })];
  document.body.replaceChildren(viewer);
  const pdf = new Uint8Array(await (await viewer.toPDF(pdfOptions)).arrayBuffer());
  return [
    JSON.stringify(sections),
    ...drawings,
    Array.from(pdf, (byte) => String.fromCharCode(byte)).join(''),
  ];
}

/** What a PDF's pages draw. Its text is in hexadecimal, which must not be taken for numbers. */
const contentOf = (pdf) =>
  [...pdf.matchAll(/\nstream\n([^]*?)\nendstream/g)]
    .map(([, packed]) => inflateSync(Buffer.from(packed, 'latin1')).toString('latin1'))
    .filter((content) => content.includes(' cm\n'))
    .map((content) =>
      content.replace(/<[\da-f]*>/g, (hex) => hex.replace(/\d/g, (digit) => 'ghijklmnop'[digit])),
    );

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
  const results = [
    await viewer.getSection(),
    await viewer.toSVG(drawing),
    await viewer.toDXF(drawing),
    await viewer.getOffsets(),
  ];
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
    let [cut, apart] = [0, 0];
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
      const [sections, svg, dxf, offsets] = JSON.parse(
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
      assertAlike(
        JSON.stringify(offsets),
        JSON.stringify(await model.getOffsets(options)),
        `Offsets of ${about}`,
      );
      apart += offsets.some(({ offset }) => offset.some(Boolean));
      cut += sections.some(({ area }) => area > 0);
    }
    assert.ok(apart > FIGURES / 8, `Only ${apart} figures come apart.`);
    assert.ok(cut > FIGURES / 2, `Only ${cut} figures cut anything.`);
  });

  it(`gives the same section, drawings and PDF for ${STORIES} random pages with steps`, async () => {
    for (let seed = 0; seed < STORIES; seed++) {
      const html = storyOf(seed);
      const step = ['s0', 2, '3'][seed % 3];
      const pdfOptions = [{}, {}, { step }, { sheet: 'A3', step }][seed % 4];
      const [sections, svg, dxf, pdf] = await page.evaluate(fromMarkup, html, step, pdfOptions);
      const figure = await load(Buffer.from(html), { sideFiles: { 'model.glb': GLB } });
      const shape = { aspect: 1.5, onWarning() {} };
      const about = `seed ${seed}, ${html}`;
      const inNode = [
        await figure.getSection(shape),
        await figure.getSection({ ...shape, step }),
        await figure.getOffsets({ ...shape, step }),
      ];
      assertAlike(sections, JSON.stringify(inNode), `Section of ${about}`);
      assertAlike(svg, await figure.toSVG(shape), `SVG of ${about}`);
      assertAlike(dxf, await figure.toDXF({ ...shape, step, view: 'camera' }), `DXF of ${about}`);
      const pages = contentOf(
        Buffer.from(await figure.toPDF({ ...pdfOptions, onWarning() {} })).toString('latin1'),
      );
      assert.equal(pages.length, pdfOptions.step ? 1 : 3);
      assertAlike(contentOf(pdf).join(), pages.join(), `PDF of ${about}`);
    }
  });
});
