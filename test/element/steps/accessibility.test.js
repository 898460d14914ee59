/** `axe-core` on a viewer with steps, in each of its states. */
import { expect, waitUntil } from '@open-wc/testing';
import '../../../node_modules/axe-core/axe.min.js';
import { ENGLISH } from '../../../src/figure/words.ts';
import { inside } from '../../support/viewer.js';
import { mountSteps, STORY } from './support.js';

const PAGES = { light: 'background: #fff; color: #111', dark: 'background: #16181d; color: #eee' };

const LONG_STORY = `<section-step>${'<p>A caption that has to scroll.</p>'.repeat(20)}</section-step>${'<section-step>More.</section-step>'.repeat(11)}`;

async function violationsIn(viewer) {
  const { violations, passes } = await window.axe.run(viewer, {
    preload: false,
    rules: { 'target-size': { enabled: true } },
  });
  expect(passes.map(({ id }) => id)).to.include('color-contrast');
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
  );
}

describe('axe-core finds nothing in a viewer with steps', () => {
  afterEach(() => (document.body.style.cssText = ''));

  for (const [page, width] of [
    ['light', 320],
    ['dark', 900],
  ]) {
    it(`on a ${page} page, ${width} px wide`, async () => {
      document.body.style.cssText = PAGES[page];
      const viewer = await mountSteps(STORY, { alt: 'A block' }, `width: ${width}px; height: 560px`);
      const found = [];
      const check = async (state) => {
        await viewer.settled().catch(() => {});
        await viewer.updateComplete;
        found.push(...(await violationsIn(viewer)).map((text) => `${state}: ${text}`));
      };
      await check('the first step');
      viewer.step = 3;
      await check('the last step');
      Object.assign(viewer, { step: 2, controls: true, balloons: true });
      await check('labels and controls');
      for (const [word, shown] of Object.entries({
        parts: '.parts-list',
        save: '.menu',
        measure: '.aiming',
      })) {
        const button = inside(viewer, `button[aria-label="${ENGLISH[word]}"]`);
        button.click();
        await waitUntil(() => inside(viewer, shown), word, { timeout: 20_000 });
        await check(word);
        button.click();
      }
      Object.assign(viewer, { step: 1, innerHTML: LONG_STORY });
      await check('many steps and a long caption');
      viewer.innerHTML = '<section-step heading="Alone">One step.</section-step>';
      await check('one step');
      viewer.src = URL.createObjectURL(new Blob(['no model']));
      await check('an error');
      expect(found, found.join('\n')).to.be.empty;
    });
  }
});
