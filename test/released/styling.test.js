import { expect } from '@open-wc/testing';
import { includesAll, matches } from './support/compare.js';
import { PAIR, PLATE } from './support/models.js';
import { add, FRONT, partOf, showAgain } from './support/page.js';
import { ELEMENTS } from './surface.js';

const { cssProperties, parts, slots } = ELEMENTS['section-viewer'];
const MAGENTA = 'rgb(255, 0, 255)';
const DRAWN = { ...FRONT, plane: 'z 10', 'display-mode': 'hidden-line' };

async function pictureOf(viewer, options) {
  const image = await createImageBitmap(await viewer.toBlob(options));
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context;
}

/** The colours in a square of eight pixels about a point of the model. */
async function coloursAt(viewer, point) {
  const { x, y } = viewer.project(point);
  const { data } = (await pictureOf(viewer, { width: 400 })).getImageData(x - 4, y - 4, 8, 8);
  return Array.from({ length: 64 }, (_, i) => `rgb(${data.slice(4 * i, 4 * i + 3).join(', ')})`);
}

describe('released: CSS properties', () => {
  const COLOURS = [
    ['--section-cap-color', [10, 15, 10], { 'hatch-pattern': 'none' }],
    ['--section-hatch-color', [10, 15, 10], { 'hatch-pattern': 'solid' }],
    ['--section-outline-color', [0, 30, 10]],
    ['--section-edge-color', [160, 15, -5]],
    ['--section-hidden-edge-color', [80, 10, -5], { plane: 'none' }],
    ['--section-interference-color', [35, 20, 10], { interference: true, 'hatch-pattern': 'none' }, PAIR],
  ];
  for (const [name, point, attributes, model = PLATE] of COLOURS) {
    it(`${name} colours its mark`, async () => {
      const viewer = await showAgain(model, { ...DRAWN, ...attributes });
      viewer.style.cssText += `${name}: ${MAGENTA}; --section-edge-width: 4px; --section-outline-width: 4px`;
      expect(await coloursAt(viewer, point)).to.include(MAGENTA);
    });
  }

  for (const [name, initial] of Object.entries(cssProperties).filter(([, value]) => value)) {
    it(`${name} is ${initial} until it is set`, async () => {
      const viewer = await showAgain(PLATE, { plane: 'x 50', 'display-mode': 'hidden-line' });
      const pixelsWith = async (value) => {
        viewer.style.setProperty(name, value);
        return (await pictureOf(viewer)).getImageData(0, 0, 400, 300).data;
      };
      const unset = await pixelsWith('');
      const differs = (pixels) => pixels.some((value, i) => value !== unset[i]);
      expect([differs(await pixelsWith(initial)), differs(await pixelsWith('5px'))]).to.eql([false, true]);
    });
  }

  it('the toolbar and the progress bar take their colours', async () => {
    const viewer = await showAgain(PLATE, { controls: true });
    viewer.style.cssText += `--section-toolbar-background: rgb(1, 2, 3); --section-toolbar-color: rgb(4, 5, 6);
      --section-accent-color: ${MAGENTA}`;
    matches(getComputedStyle(partOf(viewer, 'toolbar')), {
      backgroundColor: 'rgb(1, 2, 3)',
      color: 'rgb(4, 5, 6)',
    });
    const bar = partOf(viewer, 'progress');
    expect([bar, ...bar.children].map((piece) => getComputedStyle(piece).backgroundColor)).to.include(
      MAGENTA,
    );
  });

  it('a style reads --section-fullscreen-background', async () => {
    const { shadowRoot } = await showAgain(PLATE, { controls: true });
    const rules = [...shadowRoot.adoptedStyleSheets, ...shadowRoot.styleSheets].flatMap((sheet) => [
      ...sheet.cssRules,
    ]);
    expect(rules.some(({ cssText }) => cssText.includes('var(--section-fullscreen-background'))).to.be.true;
  });
});

describe('released: lighting', () => {
  const brightnessWith = async (attributes) => {
    const viewer = await showAgain(PLATE, { plane: 'z 10', 'display-mode': 'shaded', ...attributes });
    const { data } = (await pictureOf(viewer, { width: 120 })).getImageData(0, 0, 120, 90);
    // As seen on white.
    return data.reduce(
      (sum, value, i) => (i % 4 === 1 ? sum + 255 - ((255 - value) * data[i + 2]) / 255 : sum),
      0,
    );
  };

  it('exposure brightens realistic shading alone', async () => {
    expect(await brightnessWith({ exposure: 2 })).to.equal(await brightnessWith({}));
    expect(await brightnessWith({ shading: 'realistic', exposure: 2 })).to.be.above(
      await brightnessWith({ shading: 'realistic' }),
    );
  });

  for (const name of ['shadow-intensity', 'occlusion-intensity'])
    it(`${name} darkens`, async () =>
      expect(await brightnessWith({ [name]: 1 })).to.be.below(await brightnessWith({ [name]: 0.2 })));

  it('a highlight takes the accent colour', async () => {
    const viewer = await showAgain(PLATE, { ...DRAWN, 'hatch-pattern': 'none' });
    viewer.style.setProperty('--section-accent-color', MAGENTA);
    viewer.innerHTML = '<section-part match="Plate" highlight></section-part>';
    await viewer.settled();
    const [red, green, blue] = (await coloursAt(viewer, [10, 15, 10]))[0].match(/\d+/g).map(Number);
    expect(Math.min(red, blue) - green).to.be.above(60);
  });
});

describe('released: parts and slots', () => {
  it('has each part', async () => {
    const viewer = await showAgain(PLATE, { controls: true, balloons: true });
    // The test of the `measure` event finds the measurement.
    includesAll(
      parts.filter((name) => name === 'measurement' || partOf(viewer, name)),
      parts,
      'the parts',
    );
    expect(partOf(viewer, 'canvas')).to.be.instanceOf(HTMLCanvasElement);
  });

  it('has each slot', async () => {
    const viewer = add();
    viewer.innerHTML = slots.map((name) => `<p slot="${name}"></p>`).join('');
    await viewer.updateComplete;
    expect([...viewer.children].map((child) => child.assignedSlot?.name)).to.eql(slots);
  });
});

describe('released: toBlob()', () => {
  it('takes a type and a size of up to 8192 pixels', async () => {
    const viewer = await showAgain(PLATE);
    expect((await viewer.toBlob()).type).to.equal('image/png');
    expect((await viewer.toBlob({ type: 'image/jpeg' })).type).to.equal('image/jpeg');
    matches((await pictureOf(viewer, { height: 60 })).canvas, { width: 80, height: 60 });
    matches((await pictureOf(viewer, { width: 50, height: 70 })).canvas, { width: 50, height: 70 });
    expect(await viewer.toBlob({ width: 8193 }).catch((error) => error)).to.include({ code: 'limit' });
  });
});
