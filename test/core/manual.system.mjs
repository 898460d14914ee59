/** The pages of a figure's steps, as Poppler reads them. It needs Debian's qpdf, poppler-utils and fonts-dejavu-core. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { load } from '../../dist/core.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

const FONT = process.env.TEST_FONT ?? '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const cwd = mkdtempSync(join(tmpdir(), 'manual-'));
after(() => rmSync(cwd, { recursive: true, force: true }));
const run = (tool, ...args) => execFileSync(tool, args, { cwd, maxBuffer: 2 ** 27 });

// From the front the plate is 40 by 20, and the pad covers 10 by 10 of it.
const GLB = glbOf(
  { name: 'Plate', solid: box([-20, -10, -4], [20, 10, 0]) },
  { name: 'Pad', solid: box([-5, -5, 0], [5, 5, 4]) },
);

/** Writes `out.pdf`, and gives the text of each page. */
async function pagesOf(steps, options) {
  const html = `<section-viewer src="a.glb" alt="The pad" units="mm" plane="none" projection="orthographic"
    camera-orbit="0deg 90deg auto">${steps}</section-viewer>`;
  const model = await load(Buffer.from(html), { sideFiles: { 'a.glb': GLB } });
  writeFileSync(join(cwd, 'out.pdf'), await model.toPDF({ onWarning: assert.fail, ...options }));
  run('qpdf', '--check', 'out.pdf');
  return `${run('pdftotext', '-raw', 'out.pdf', '-')}`
    .split('\f')
    .slice(0, -1)
    .map((text) => text.replace(/\s+/g, ' '));
}

/** Each with its box in millimetres from the top left corner. */
const wordsOnPages = () =>
  [...`${run('pdftotext', '-bbox', 'out.pdf', '-')}`.matchAll(/<word ([^>]*)>([^<]*)/g)].map(
    ([, box, text]) => ({
      text,
      box: box.match(/[\d.]+/g).map((points) => (points * 25.4) / 72),
    }),
  );

/** The size and area in millimetres of what fits, right of the text and above the foot. */
function patchOn(page, fits) {
  const crop = ['-x', '450', '-y', '0', '-W', '1035', '-H', '970'];
  const picture = run('pdftoppm', '-r', '127', '-f', `${page}`, '-l', `${page}`, ...crop, 'out.pdf').subarray(
    -3 * 1035 * 970,
  );
  const [xs, ys] = [new Set(), new Set()];
  let count = 0;
  for (let i = 0; i < picture.length / 3; i++) {
    if (!fits(...picture.subarray(3 * i, 3 * i + 3))) continue;
    xs.add(i % 1035);
    ys.add(Math.floor(i / 1035));
    count++;
  }
  return { width: xs.size / 5, height: ys.size / 5, area: count / 25 };
}

const isInk = (red, green, blue) => red + green + blue < 500;
const isBlue = (red, _, blue) => blue - red > 40;
const assertNear = (actual, expected, share = 0.02) =>
  assert.ok(Math.abs(actual - expected) <= share * expected, `${actual} is not near ${expected}`);

const STEPS = `<section-step heading="Outside" balloons><p>One <b>bold</b> word.<ol><li>First<li>Second</ol></section-step>
  <section-step id="pad" heading="The pad itself">Its caption.<section-label match="Pad">Rubber</section-label>
    <section-dimension from="-20 -10 0" to="20 -10 0"></section-dimension></section-step>`;

describe("a step's page", () => {
  it('has its heading, caption, annotations, key, title and number', async () => {
    const [first, second, more] = await pagesOf(STEPS);
    assert.match(
      first,
      /^Step 1 of 2 Outside One bold word. 1. First 2. Second Parts 1 Plate 2 Pad The pad 1 \/ 2/,
    );
    assert.match(second, /^Step 2 of 2 The pad itself Its caption. The pad 2 \/ 2 40 mm Rubber/);
    assert.equal(more, undefined);
    assert.match(`${run('pdffonts', 'out.pdf')}`, /Helvetica-Bold/);
    assert.deepEqual(await pagesOf(STEPS, { step: 'pad' }), [second.replace('2 / 2 ', '')]);
  });

  it('is a sheet when one is asked for, and still has its text, above the border', async () => {
    const pages = await pagesOf(STEPS, { sheet: 'A3' });
    assert.equal(pages.length, 2);
    assert.match(pages[1], /The pad itself Its caption.*Rubber.*Scale/);
    assert.ok(wordsOnPages().find(({ text }) => text === 'caption.').box[3] < 35);
  });

  it('fills its room, tints just what is seen of a highlight, and crops a close-up to a frame', async () => {
    await pagesOf(`<section-step><section-part match="Plate" highlight></section-part></section-step>
      <section-step camera-focus="Pad"><section-part match="Pad" highlight></section-part></section-step>`);
    const { width, height } = patchOn(1, isInk);
    assert.ok(width > 180);
    assertNear(height, width / 2);
    assertNear(patchOn(1, isBlue).area, (width * height * 7) / 8, 0.03);
    const [frame, pad] = [patchOn(2, isInk), patchOn(2, isBlue)];
    assertNear(frame.width / frame.height, 4 / 3);
    assertNear(pad.width, pad.height);
    assert.ok(pad.height > 0.8 * frame.height);
  });

  it('draws hidden lines in a display mode that shows them', async () => {
    const behind = 'camera-orbit="180deg 90deg auto"';
    await pagesOf(
      `<section-step ${behind}></section-step><section-step ${behind} display-mode="hidden-line"></section-step>`,
    );
    const [plain, dashed] = [1, 2].map((page) => patchOn(page, (red) => red < 250).area);
    assert.ok(dashed > 1.05 * plain, `${dashed} and ${plain}`);
  });

  for (const sheet of [undefined, 'A4']) {
    it(`runs a long caption on to more pages, and cuts none of it off${sheet ? ', on a sheet' : ''}`, async () => {
      const words = Array.from({ length: 2500 }, (_, i) => `w${i}`);
      const caption = words.map((word, i) => (i % 70 ? '' : i % 140 ? '<li>' : '<p>') + word).join(' ');
      const pages = await pagesOf(
        `<section-step heading="Long">${caption} ${'x'.repeat(300)}</section-step>`,
        { sheet },
      );
      assert.ok(pages.length > 2);
      assert.deepEqual(pages.join(' ').match(/w\d+/g), words);
      assert.equal(pages.join('').match(/x/g).length, 300);
      for (const { text, box } of wordsOnPages()) assert.ok(box[0] > 9 && box[2] < 288 && box[3] < 208, text);
    });
  }

  it('sets any script that the font covers, from its own side', async () => {
    const steps =
      '<section-step heading="Шар"><p>Кран <b>закрыт</b></p><p>שלום <i>עולם</i></p><p>صمام</p></section-step>';
    const [text] = await pagesOf(steps, { font: FONT });
    assert.match(text, /Шар Кран закрыт/);
    const placeOf = (letter) => wordsOnPages().findLast(({ text }) => text.includes(letter)).box;
    assertNear(placeOf('К')[0], 16);
    assertNear(placeOf('ש')[2], 84);
    assert.ok(placeOf('ע')[2] < placeOf('ש')[0]);
    const warnings = [];
    await pagesOf(steps, { onWarning: (message) => warnings.push(message) });
    assert.match(warnings.join('|'), /^The PDF shows boxes [^|]*ص[^|]*$/);
  });
});
