/** Guards against change. What is right is checked against geometry, in the other tests. */
import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { assemble } from '../../demo/models/assembly.js';
import { ballValve } from '../../demo/models/ball-valve.js';
import { gearPump } from '../../demo/models/gear-pump.js';
import { act } from '../support/input.js';
import * as v from '../support/viewer.js';

const MODES = ['shaded-edges', 'shaded', 'hidden-line', 'visible-line', 'wireframe', 'x-ray', 'section'];
const VIEWS = {
  valve: [ballValve, { plane: 'z 50%' }],
  pump: [gearPump, { plane: 'x 0; z 0', 'clip-mode': 'intersection', 'camera-orbit': '48deg 68deg auto' }],
};
/** Browsers place and smooth lines a little differently, so a pixel may match any neighbour's range by this much. */
const SLACK = 40;
const MOST_CHANGED_SHARE = 0.002;

function onWhite(image) {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width,
    height: image.height,
  });
  const context = canvas.getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, image.width, image.height);
  context.drawImage(image, 0, 0);
  return canvas;
}

/** Whether a channel of the pixel lies outside all that the other picture has around it. */
function stands(one, other, at) {
  for (let channel = at; channel < at + 3; channel++) {
    let [low, high] = [255, 0];
    for (let i = 0; i < 9; i++) {
      const value = other.data[channel + 4 * ((i % 3) - 1 + other.width * (Math.floor(i / 3) - 1))] ?? 255;
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    const slack = high - low < 8 ? 6 : SLACK;
    if (one.data[channel] < low - slack || one.data[channel] > high + slack) return true;
  }
  return false;
}

const save = (canvas, name, reference = false) =>
  executeServerCommand('save-image', { name, reference, url: canvas.toDataURL() });

async function expectReference(viewer, name) {
  const actual = onWhite(v.inside(viewer, 'canvas'));
  if ((await executeServerCommand('updating-references')).updating) await save(actual, `${name}.png`, true);
  const response = await fetch(new URL(`references/${name}.png`, import.meta.url), { cache: 'no-store' });
  const diff = onWhite(await createImageBitmap(await response.blob()));
  expect([actual.width, actual.height]).to.deep.equal([diff.width, diff.height]);
  const [got, wanted] = [actual, diff].map(v.pixelsOf);
  const context = Object.assign(diff.getContext('2d'), { fillStyle: '#fffc' });
  context.fillRect(0, 0, diff.width, diff.height);
  context.fillStyle = '#f00';
  let changed = 0;
  for (let i = 0; i < got.width * got.height; i++) {
    if (!stands(got, wanted, 4 * i) && !stands(wanted, got, 4 * i)) continue;
    context.fillRect(i % got.width, Math.floor(i / got.width), 1, 1);
    changed++;
  }
  const most = MOST_CHANGED_SHARE * got.width * got.height;
  if (changed > most) await Promise.all([save(actual, `${name}.png`), save(diff, `${name}-diff.png`)]);
  expect(changed, `pixels changed, see test-results/${name}-diff.png`).to.be.at.most(most);
}

describe('reference images', () => {
  const size = { width: innerWidth, height: innerHeight };
  const sources = {};
  after(() => act(['viewport', { ...size, deviceScaleFactor: 1 }]));

  for (const ratio of [1, 2]) {
    for (const [model, [build, attributes]] of Object.entries(VIEWS)) {
      it(`match the ${model} in each display mode, at pixel ratio ${ratio}`, async () => {
        await act(['viewport', { ...size, deviceScaleFactor: ratio }]);
        const src = (sources[model] ??= URL.createObjectURL(new Blob([assemble(build())])));
        const viewer = v.onPage(v.create({ src, ...attributes }, 'width: 320px; height: 260px'));
        const failures = [];
        for (const mode of MODES) {
          await v.picture(viewer, { 'display-mode': mode });
          await expectReference(viewer, `${model}-${mode}-${ratio}x`).catch(({ message }) =>
            failures.push(message),
          );
        }
        expect(failures, failures.join('\n')).to.be.empty;
      });
    }
  }
});
