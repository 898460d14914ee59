/** Measures the built element. Runs in the page. */
import { animate, lag } from './gl-calls.js';
import { AXES, HEIGHT, medianTime, readPixel, WIDTH } from './timing.js';

let viewer;
const context = () => viewer.shadowRoot.querySelector('canvas').getContext('webgl2');

async function draw(planes, percent) {
  viewer.plane = AXES[planes].map((axis) => `${axis} ${percent}%`).join(';');
  await viewer.settled();
  readPixel(context());
}

/** Keeps count of the bytes in WebGL buffers and textures. */
function countGpuBytes() {
  const sizes = new Map();
  const prototype = WebGL2RenderingContext.prototype;
  const { bufferData, texImage2D, texStorage2D } = prototype;
  const bound = new Map();
  for (const name of ['bindBuffer', 'bindTexture']) {
    const bind = prototype[name];
    prototype[name] = function (target, object) {
      bound.set(target, object);
      bind.call(this, target, object);
    };
  }
  prototype.bufferData = function (target, data, usage) {
    sizes.set(bound.get(target), data.byteLength ?? data);
    bufferData.call(this, target, data, usage);
  };
  prototype.texImage2D = function (...values) {
    const [target, , format, width, height] = values;
    if (format === this.RGBA32F) sizes.set(bound.get(target), 16 * width * height);
    texImage2D.apply(this, values);
  };
  prototype.texStorage2D = function (target, levels, format, width, height) {
    const texel = { [this.RGBA32F]: 16, [this.RGBA32UI]: 16, [this.RG32UI]: 8 }[format] ?? 4;
    sizes.set(bound.get(target), texel * width * height);
    texStorage2D.call(this, target, levels, format, width, height);
  };
  return () => [...sizes.values()].reduce((sum, size) => sum + size, 0);
}

/** Gives a function that tells how many samples a pixel is drawn with. */
function watchSamples() {
  const prototype = WebGL2RenderingContext.prototype;
  const { renderbufferStorageMultisample } = prototype;
  let samples = 0;
  prototype.renderbufferStorageMultisample = function (...values) {
    samples = values[1];
    renderbufferStorageMultisample.apply(this, values);
  };
  return () => samples || context().getParameter(context().SAMPLES);
}

/** From setting `src` to the first capped frame. */
export async function load(src, displayMode = 'shaded', size = [WIDTH, HEIGHT]) {
  const gpuBytes = countGpuBytes();
  const samples = watchSamples();
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  viewer = document.body.appendChild(document.createElement('section-viewer'));
  viewer.style.cssText = `width: ${size[0]}px; height: ${size[1]}px`;
  Object.assign(viewer, { displayMode, upAxis: 'y', plane: 'z 45%' });
  const started = performance.now();
  viewer.src = src;
  await viewer.settled();
  // The benchmark's own wait for the GPU is a task apart, and is not counted as the element's.
  await new Promise((resolve) => setTimeout(resolve));
  const drawn = performance.now();
  readPixel(context());
  const ms = performance.now() - started;
  await new Promise((resolve) => setTimeout(resolve, 300));

  const { triangles, bounds } = viewer.model;
  const target = bounds.min.map((value, axis) => (value + bounds.max[axis]) / 2);
  const [x, z] = [Math.cos((35 * Math.PI) / 180), -Math.sin((35 * Math.PI) / 180)];
  const pixelsPerUnit = viewer.project([target[0] + x, target[1], target[2] + z]).x - size[0] / 2;
  return {
    ms,
    triangles,
    samples: samples(),
    gpuBytes: gpuBytes(),
    longestTask: Math.max(
      0,
      ...tasks.filter((task) => task.startTime + task.duration < drawn + 1).map((task) => task.duration),
    ),
    view: { bounds, target, distance: size[1] / 2 / Math.tan((15 * Math.PI) / 180) / pixelsPerUnit },
  };
}

export function frame(planes, displayMode, runs) {
  viewer.displayMode = displayMode;
  return medianTime((percent) => draw(planes, percent), runs);
}

export { leaveOutDraws } from './gl-calls.js';

/** Thirty labels, on the parts with the first names, and ten dimensions, of which six are taken from the cut. */
export async function annotate(wanted = true) {
  viewer.replaceChildren();
  if (!wanted) return viewer.settled();
  const { parts, bounds } = viewer.model;
  const [{ parts: cut }] = await viewer.getSection();
  const names = [...new Set([...cut, ...parts].map(({ name }) => name))];
  const add = (tag, properties) => viewer.append(Object.assign(document.createElement(tag), properties));
  for (let i = 0; i < 30; i++)
    add('section-label', { match: names[i % names.length], textContent: `Part ${i + 1}` });
  const on = (i) => cut[i % cut.length].loops[0][0].join(' ');
  for (let i = 0; i < 6; i++)
    add('section-dimension', { type: ['thickness', 'diameter', 'radius'][i % 3], at: on(i) });
  for (const along of 'xyz')
    add('section-dimension', { from: bounds.min.join(' '), to: bounds.max.join(' '), along });
  add('section-dimension', { type: 'angle', from: on(0), at: on(7), to: on(14) });
  await viewer.settled();
  return viewer.querySelectorAll('[data-visible]').length;
}

export async function set(properties) {
  await Object.assign(viewer, properties).settled();
}

/** From a change to its whole picture, and the most that a new drag would have had to wait meanwhile. */
export async function complete() {
  viewer.cameraOrbit = '20deg 65deg auto';
  const started = performance.now();
  let longest = 0;
  const watch = setInterval(() => (longest = Math.max(longest, lag())));
  await viewer.settled();
  clearInterval(watch);
  return { ms: performance.now() - started + lag(), wait: Math.max(longest, lag()) };
}

export const orbit = (frames) =>
  animate(frames, (azimuth) => (viewer.cameraOrbit = `${azimuth}deg 65deg auto`));

export const drag = (frames) => animate(frames, (_, percent) => (viewer.plane = `z ${percent}%`));

/** The slider of an exploded view, from end to end and back. */
export function explode(frames) {
  let frame = 0;
  return animate(frames, () => (viewer.explode = 1 - Math.abs((2 * ++frame) / (frames + 1) - 1)));
}

/** All three planes move, as do the three long legs of the path. */
export const dragPlanes = (frames) =>
  animate(frames, (_, at) => (viewer.plane = `x ${at}%; y ${at}%; z ${at}%`));

export const dragPath = (frames) =>
  animate(frames, (_, at) => {
    const [near, far] = [`${at + 10}%`, `${at - 10}%`];
    viewer.cutPath = `y: 0% ${at}%, 35% ${at}%, 35% ${near}, 65% ${near}, 65% ${far}, 100% ${far}`;
  });

export async function drawing(options) {
  Object.assign(viewer, { plane: 'auto', upAxis: 'auto' });
  await viewer.settled();
  const started = performance.now();
  const svg = await viewer.toSVG(options);
  return { ms: performance.now() - started, bytes: new Blob([svg]).size };
}
