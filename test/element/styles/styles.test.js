import { expect, waitUntil } from '@open-wc/testing';
import { ENGLISH } from '../../../src/figure/words.ts';
import { parseColor } from '../../../src/element/styles/css-color.ts';
import { click, itInChromium } from '../../support/input.js';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { create, inside, mount, onPage, record, urlOf } = v;
const until = (condition, message) => waitUntil(condition, message, { timeout: 20_000 });
const styleOf = (viewer, selector) => getComputedStyle(inside(viewer, selector));
const greenOf = (color) => parseColor(color)[1];

function inBox(style, viewer) {
  const holder = onPage(document.createElement('div'));
  holder.style.cssText = style;
  return holder.appendChild(viewer);
}

describe('size', () => {
  const cap = () => Math.max(0.85 * innerHeight, 300);
  for (const [around, own, controls, size] of [
    ['width: 300px', '', false, () => [300, 200]],
    ['width: 300px', '', true, () => [300, 300]],
    ['width: 3000px', '', true, () => [3000, cap()]],
    ['width: min-content; min-width: 300px', '', false, () => [300, 200]],
    ['width: max-content', '', false, () => [600, 400]],
    ['width: 340px', 'margin: 20px', false, () => [300, 200]],
    ['width: 300px', 'height: 2000px', false, () => [300, 2000]],
    ['width: 300px', 'height: 0', false, () => [300, 0]],
    ['width: 300px', 'aspect-ratio: 3', true, () => [300, 100]],
    ['width: 300px; display: flex', '', false, () => [300, 200]],
    ['width: 300px; display: flex; flex-direction: column; align-items: center', '', false, () => [300, 200]],
    ['width: 600px; display: grid; grid-template-columns: 1fr 1fr', '', false, () => [300, 200]],
  ]) {
    it(`suits "${around}" with "${own}"${controls ? ' and controls' : ''}`, async () => {
      const viewer = Object.assign(document.createElement('section-viewer'), { controls });
      viewer.style.cssText = own;
      await inBox(around, viewer).updateComplete;
      const { width, height } = viewer.getBoundingClientRect();
      expect(width).to.be.closeTo(size()[0], 0.1);
      expect(height).to.be.closeTo(size()[1], 0.1);
    });
  }

  it('leaves a thumbnail the tools that fit', async () => {
    const viewer = await mount(box(), { controls: '' }, 'width: 200px; height: 150px');
    const tools = [...inside(viewer, '[part=toolbar]').querySelectorAll('button, input, select')].filter(
      (tool) => tool.checkVisibility(),
    );
    expect(tools.length).to.be.at.least(5);
    for (const tool of tools)
      expect(tool.getBoundingClientRect().right).to.be.below(viewer.getBoundingClientRect().right);
  });
});

describe('looks', () => {
  it("use the system's font, unless the element is given one", async () => {
    const viewer = inBox(
      'font-family: serif; text-transform: uppercase',
      create({ src: urlOf(box()), controls: '' }),
    );
    await viewer.settled();
    expect(styleOf(viewer, '[part=readout]')).to.include({
      fontFamily: 'system-ui, sans-serif',
      textTransform: 'none',
    });
    viewer.style.fontFamily = 'inherit';
    expect(styleOf(viewer, 'button').fontFamily).to.equal('serif');
  });

  it('keep text legible on any theme colour', async () => {
    const viewer = await mount(
      box(),
      { controls: '' },
      '--section-toolbar-background: navy; --section-accent-color: gold',
    );
    expect(greenOf(styleOf(viewer, '[part=toolbar]').color)).to.be.above(0.9);
    expect(greenOf(styleOf(viewer, '[aria-pressed=true]').color)).to.be.below(0.1);
  });

  it('show an error in the dark on a dark page', async () => {
    const viewer = inBox('background: #111', create({ src: '/no/such/model.glb' }));
    await viewer.settled().catch(() => null);
    await until(() => greenOf(styleOf(viewer, '[part=error]').backgroundColor) < 0.3, 'still light');
  });

  it('follow a page that fades to its dark theme', async () => {
    const viewer = inBox(
      'background: #fff; transition: background-color 0.1s',
      create({ src: urlOf(box()), controls: '' }),
    );
    await viewer.settled();
    viewer.parentElement.style.backgroundColor = '#111';
    await until(() => greenOf(styleOf(viewer, '[part=toolbar]').backgroundColor) < 0.3, 'still light');
  });

  for (const [style, green] of [
    ['', 0x11 / 255],
    ['--section-fullscreen-background: #fff', 1],
  ]) {
    itInChromium(`suit what is behind them in full screen, with "${style}"`, async () => {
      const viewer = inBox('background: #111', create({ src: urlOf(box()), controls: '' }, style));
      await viewer.settled();
      await click(inside(viewer, `[aria-label="${ENGLISH.fullScreen}"]`));
      await until(() => document.fullscreenElement, 'not in full screen');
      await viewer.settled();
      const behind = greenOf(getComputedStyle(viewer, '::backdrop').backgroundColor);
      const toolbar = greenOf(styleOf(viewer, '[part=toolbar]').backgroundColor);
      await document.exitFullscreen();
      expect(behind).to.be.closeTo(green, 0.01);
      expect(toolbar).to.be.closeTo(green, 0.2);
    });
  }

  it('keep a number before its unit on a page that runs from right to left', async () => {
    const viewer = await mount(box(), { controls: '', dir: 'rtl' });
    const [number, unit] = ['.value input', '.value span'].map((selector) =>
      inside(viewer, selector).getBoundingClientRect(),
    );
    expect(number.right).to.be.at.most(unit.left);
  });

  it('lay slotted content over the picture, where it can be clicked', async () => {
    const viewer = await mount(box());
    viewer.innerHTML = '<button>Buy</button>';
    const [clicks, selections] = [record(viewer.firstChild, 'click'), record(viewer, 'part-select')];
    await click(viewer.firstChild);
    expect(clicks).to.have.length(1);
    await click(viewer);
    await until(() => selections.length === 1, 'the picture is covered');
  });
});
