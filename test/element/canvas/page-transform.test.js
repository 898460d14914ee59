import { expect, waitUntil } from '@open-wc/testing';
import { drag, placeIn } from '../../support/input.js';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { inside, shown } = v;
const ATTRIBUTES = {
  plane: 'x 50%',
  'camera-orbit': '20deg 80deg 150%',
  projection: 'orthographic',
  controls: '',
};

async function mountUnder(style) {
  const holder = v.onPage(document.createElement('div'));
  holder.style.cssText = `width: 400px; transform-origin: 0 0; ${style}`;
  const viewer = holder.appendChild(v.create({ src: v.urlOf(box()), ...ATTRIBUTES }, v.KEYED));
  await viewer.settled();
  return viewer;
}

describe('under a transform or zoom', () => {
  for (const [style, scale] of [
    ['transform: scale(1.5)', 1.5],
    ['zoom: 1.5', 1.5],
    ['scale: 0.75', 0.75],
    ['transform: translate(150px, 0) rotate(20deg) scale(1.25)', 1.25],
  ]) {
    it(`is sharp, and keeps a handle under the pointer, with ${style}`, async () => {
      const viewer = await mountUnder(style);
      expect([shown(viewer).width, shown(viewer).height]).to.deep.equal([400 * scale, 300 * scale]);
      const knob = inside(viewer, '.knob.slide');
      const from = placeIn(knob);
      // The handle travels along the model's x axis.
      const [a, b] = [0, 1].map((x) => viewer.project([x, 0, 0]));
      const angle = Math.atan2(b.y - a.y, b.x - a.x) + (style.includes('rotate') ? (20 * Math.PI) / 180 : 0);
      const [dx, dy] = [30 * Math.cos(angle), 30 * Math.sin(angle)];
      await drag(from, dx, dy);
      await viewer.settled();
      expect(Object.values(placeIn(knob))).to.satisfy((to) => v.near(to, [from.x + dx, from.y + dy], 2));
    });
  }

  it('redraws by itself when the scale changes', async () => {
    const viewer = await mountUnder('');
    viewer.parentElement.style.transform = 'scale(2)';
    await waitUntil(() => shown(viewer).width === 800, 'not sharp', { timeout: 10_000 });
  });
});
