/** Guards against change. What is right is checked against geometry, in the other tests. */
import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import {
  compare,
  fileOf,
  HEIGHT,
  MODES,
  onWhite,
  RATIOS,
  VIEWS,
  WIDTH,
} from '../../demo/device/references.js';
import { assemble } from '../../demo/models/assembly.js';
import { ballValve } from '../../demo/models/ball-valve.js';
import { gearPump } from '../../demo/models/gear-pump.js';
import { act } from '../support/input.js';
import * as v from '../support/viewer.js';

const MACHINES = { valve: ballValve, pump: gearPump };
const MOST_CHANGED_SHARE = 0.002;

const save = (canvas, name, reference = false) =>
  executeServerCommand('save-image', { name, reference, url: canvas.toDataURL() });

async function expectReference(viewer, name) {
  const actual = onWhite(v.inside(viewer, 'canvas'));
  if ((await executeServerCommand('updating-references')).updating) await save(actual, name, true);
  const response = await fetch(new URL(`references/${name}`, import.meta.url), { cache: 'no-store' });
  const reference = onWhite(await createImageBitmap(await response.blob()));
  expect([actual.width, actual.height]).to.deep.equal([reference.width, reference.height]);
  const { share, diff } = compare(actual, reference);
  if (share > MOST_CHANGED_SHARE) await Promise.all([save(actual, name), save(diff, `diff-${name}`)]);
  expect(share, `share of pixels changed, see test-results/diff-${name}`).to.be.at.most(MOST_CHANGED_SHARE);
}

describe('reference images', () => {
  const size = { width: innerWidth, height: innerHeight };
  const sources = {};
  after(() => act(['viewport', { ...size, deviceScaleFactor: 1 }]));

  for (const ratio of RATIOS) {
    for (const [model, attributes] of Object.entries(VIEWS)) {
      it(`match the ${model} in each display mode, at pixel ratio ${ratio}`, async () => {
        await act(['viewport', { ...size, deviceScaleFactor: ratio }]);
        const src = (sources[model] ??= URL.createObjectURL(new Blob([assemble(MACHINES[model]())])));
        const viewer = v.onPage(v.create({ src, ...attributes }, `width: ${WIDTH}px; height: ${HEIGHT}px`));
        const failures = [];
        for (const mode of MODES) {
          await v.picture(viewer, { 'display-mode': mode });
          await expectReference(viewer, fileOf(model, mode, ratio)).catch(({ message }) =>
            failures.push(message),
          );
        }
        expect(failures, failures.join('\n')).to.be.empty;
      });
    }
  }
});
