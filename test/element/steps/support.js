import { box, moved } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

/** A block 4 by 2 by 2, and a pin 1 by 1 by 2 beside it. */
export const SRC = v.urlOf(
  { solid: box([-2, -1, -1], [2, 1, 1]), name: 'Block' },
  { solid: moved(box([-0.5, -0.5, -1], [0.5, 0.5, 1]), [3, 0, 0]), name: 'Pin' },
);

export const STORY = `
  <section-step id="whole" heading="The block" plane="none">As it comes.</section-step>
  <section-step id="open" heading="Inside" plane="z 0.5" camera-orbit="0deg 90deg auto">
    <section-label match="Pin">Pin</section-label>
    <p>It is solid.</p><p>So is the pin, which stands beside it.</p>
  </section-step>
  <section-step heading="Deeper" plane="z -0.5" camera-orbit="40deg 70deg auto" hatch-angle="15">
    <section-part match="Pin" hide></section-part>
    Without the pin.
  </section-step>`;

export async function mountSteps(html = STORY, attributes = {}, style = 'height: 400px') {
  const viewer = v.create({ src: SRC, units: 'mm', ...attributes }, `${v.KEYED} ${style}`);
  viewer.innerHTML = html;
  await v.onPage(viewer).settled();
  return viewer;
}

export const shownStep = (viewer) =>
  [...viewer.children].findIndex((child) => child.matches('section-step[data-visible]'));

export const attributesOf = (element) =>
  Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

export const pressKey = (viewer, key) =>
  v.inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));

/** A plain viewer whose picture has the size of this one's. */
export async function plainLike(viewer, attributes, html = '') {
  const { width, height } = v.inside(viewer, '.view').getBoundingClientRect();
  return mountSteps(html, attributes, `width: ${width}px; height: ${height}px`);
}
