/** Times a page's first picture. Runs in the page, before its own scripts. */
import { leaveOutDraws } from './gl-calls.js';

const PATIENCE_MS = 60_000;

leaveOutDraws();

const tasks = [];
const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
observer.observe({ type: 'longtask' });

const events = [];
const note = (name) => events.push({ name, at: performance.now() });
const next = (type) =>
  new Promise((resolve) => document.addEventListener(type, resolve, { capture: true, once: true }));

const PICTURES = {
  async 'section-viewer'(viewer) {
    await viewer.settled();
  },
  async 'model-viewer'(viewer) {
    if (!viewer.loaded) await new Promise((resolve) => viewer.addEventListener('load', resolve));
    await new Promise(requestAnimationFrame);
  },
};

async function firstPicture() {
  await next('readystatechange');
  const viewer = document.querySelector(Object.keys(PICTURES).join());
  const failed = new Promise((_, reject) => {
    const fail = () => reject(new Error(`${viewer.localName} could not load its code or the model`));
    addEventListener('error', fail, true);
    viewer.addEventListener('error', fail);
    setTimeout(fail, PATIENCE_MS);
  });
  viewer.addEventListener('load', () => note('load event'));
  await Promise.race([customElements.whenDefined(viewer.localName), failed]);
  note('element defined');
  await Promise.race([PICTURES[viewer.localName](viewer), failed]);
  note('picture');
  // A task is reported only once it has ended.
  await new Promise((resolve) => setTimeout(resolve));
  tasks.push(...observer.takeRecords());
  return {
    ms: events.at(-1).at,
    timeOrigin: performance.timeOrigin,
    events,
    tasks: tasks.map(({ startTime, duration }) => ({ at: startTime, duration })),
  };
}

window.firstPicture = firstPicture();
