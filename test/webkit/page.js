/** The tests' helpers in the page. They report what is there, and judge nothing. */
import '/dist/section-viewer.js';

const MARKS = { cap: [255, 0, 255], hatch: [0, 0, 255], outline: [255, 0, 0], page: [255, 255, 255] };
const STYLE = `width: 720px; height: 400px; --section-cap-color: #f0f; --section-hatch-color: #00f;
  --section-outline-color: #f00; --section-outline-width: 4px`;

const problems = [];
addEventListener('error', ({ message }) => problems.push(message));
addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));

let workerAnswers = 0;
window.Worker = class extends Worker {
  constructor(...parameters) {
    super(...parameters);
    this.addEventListener('message', ({ data }) => (workerAnswers += data.kind === 'done'));
  }
};

const viewer = document.createElement('section-viewer');
const events = {};
for (const type of ['camera-change', 'plane-change', 'part-select']) {
  events[type] = [];
  viewer.addEventListener(type, ({ detail }) => events[type].push(detail));
}
viewer.addEventListener('warning', ({ detail }) => problems.push(detail.message));

Object.assign(window, {
  viewer,
  events,
  problems,
  usedWorker: () => workerAnswers > 0,

  /** The viewer is in the page's corner, so its coordinates are also the window's. */
  show(attributes) {
    viewer.style.cssText = STYLE;
    for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value);
    if (!viewer.isConnected) document.body.prepend(viewer);
    return viewer.settled();
  },

  inside: (selector) => viewer.shadowRoot.querySelector(selector),

  /** The picture's size, and the kind of mark at each of these points of the model. `scale` is its pixels per CSS pixel. */
  async marksIn(blob, points, scale) {
    const picture = await createImageBitmap(blob);
    const { width, height } = picture;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    context.drawImage(picture, 0, 0);
    const marks = points.map((point) => {
      const { x, y } = viewer.project(point);
      const pixel = context.getImageData(Math.floor(x * scale), Math.floor(y * scale), 1, 1).data;
      if (pixel[3] === 0) return 'clear';
      const fits = (color) => color.every((value, i) => Math.abs(pixel[i] - value) <= 12);
      return Object.keys(MARKS).find((name) => fits(MARKS[name])) ?? 'other';
    });
    return { width, height, marks };
  },
});
