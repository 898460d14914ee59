import { expect } from '@open-wc/testing';
import { includesAll, matches } from './support/compare.js';
import { DIMENSIONS } from './support/drawing-cases.js';
import { readPdf, readSvg } from './support/drawings.js';
import { PLATE, PLATE_INFO, TUBE } from './support/models.js';
import { assign, change, FRONT, partOf, reuse, show, showAgain } from './support/page.js';
import { SHEETS, WORDS } from './surface.js';

describe('released: annotations', () => {
  for (const [{ text = '', ...attributes }, value] of DIMENSIONS) {
    it(`a dimension of ${Object.values(attributes).join(', ')} has its value`, async () => {
      const viewer = reuse(TUBE, { plane: 'z 10', 'display-mode': 'section' });
      const dimension = viewer.appendChild(assign(document.createElement('section-dimension'), attributes));
      dimension.textContent = text;
      await viewer.settled();
      matches(dimension.value, value, 0.01);
      expect(dimension.hasAttribute('data-visible')).to.be.true;
    });
  }

  it('a dimension with nothing to measure has no value, and hides', async () => {
    const viewer = reuse(PLATE, { plane: 'z 10' });
    viewer.innerHTML = '<section-dimension type="diameter" at="0 0 0"></section-dimension>';
    await viewer.settled();
    expect([viewer.firstChild.value, viewer.firstChild.hasAttribute('data-visible')]).to.eql([null, false]);
  });

  it('a label shows while its part or point does, in the annotation colour', async () => {
    const viewer = reuse(PLATE, { ...FRONT, plane: 'z 10' });
    viewer.style.setProperty('--section-annotation-color', 'rgb(1, 2, 3)');
    viewer.innerHTML = ['match="po*"', 'match="Key"', 'at="10 10 10"', 'at="10 10 20"']
      .map((target) => `<section-label ${target}>Text</section-label>`)
      .join('');
    await viewer.settled();
    expect([...viewer.children].map((label) => label.hasAttribute('data-visible'))).to.eql([
      true,
      false,
      true,
      false,
    ]);
    expect(getComputedStyle(viewer.firstChild).color).to.equal('rgb(1, 2, 3)');
  });

  it('balloons are numbered in the order of the file, whatever is hidden', async () => {
    const viewer = await show(PLATE, FRONT);
    viewer.innerHTML =
      '<section-part match="Plate" hide></section-part><section-part match="Key" hide></section-part>';
    await change(viewer, { plane: 'none', balloons: true });
    expect(partOf(viewer, 'balloon').textContent.trim()).to.equal('2');
  });
});

describe('released: sheets from the element', () => {
  it('toPDF() gives a blob of A3, or of another sheet in a font of the page’s', async () => {
    const viewer = await showAgain(PLATE);
    const blob = await viewer.toPDF();
    expect(blob.type).to.equal('application/pdf');
    matches(readPdf(await blob.arrayBuffer()), { size: SHEETS.A3, fonts: ['Helvetica'] });
    const font = '/node_modules/@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf';
    const { size, fonts } = readPdf(await (await viewer.toPDF({ sheet: 'A4', font })).arrayBuffer());
    matches(size, SHEETS.A4);
    includesAll(fonts, ['Arimo-Bold'], 'the fonts');
  });

  it('a sheet is worded by words', async () => {
    const keys = Object.keys(WORDS).filter((key) =>
      /^sheet(?!Third|Overall|NoCut|Unlisted|NoBalloon|LeftOut|Shortened)/.test(key),
    );
    const viewer = await show(PLATE);
    viewer.words = Object.fromEntries(keys.map((key, i) => [key, `w${i}`]));
    const { layers } = readSvg(await viewer.toSVG({ sheet: 'A3' }));
    includesAll(
      Object.values(layers).flatMap(({ texts }) => texts),
      Object.values(viewer.words),
      'the sheet',
    );
  });
});

describe('released: a packed file', () => {
  it('of version 1 opens as its source', async () => {
    const viewer = document.createElement('section-viewer');
    await viewer.load(await (await fetch(new URL('support/plate-packed-v1.glb', import.meta.url))).blob());
    matches(viewer.model, PLATE_INFO);
  });
});
