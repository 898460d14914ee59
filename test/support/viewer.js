/** Puts the built element on the page, and reads its pixels. */
import '../../dist/section-viewer.js';
import { glbOf } from './glb.js';

export const MAGENTA = [255, 0, 255, 255];
export const BLUE = [0, 0, 255, 255];
export const GREEN = [0, 255, 0, 255];
export const RED = [255, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

/** Each kind of mark in a colour that shading cannot give. */
export const KEYED = `--section-cap-color: #f0f; --section-hatch-color: #00f; --section-outline-color: #f00;
  --section-edge-color: #0f0; --section-hidden-edge-color: #00f;`;

export const FRONT = { 'camera-orbit': '0deg 90deg auto', projection: 'orthographic' };

const mounted = [];
afterEach(() => {
  for (const element of mounted.splice(0)) element.remove();
  scrollTo(0, 0);
});

export function onPage(element) {
  mounted.push(document.body.appendChild(element));
  return element;
}

export const urlOf = (...items) => URL.createObjectURL(new Blob([glbOf(...items)]));

export function assign(viewer, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) viewer.removeAttribute(name);
    else viewer.setAttribute(name, value);
  }
}

export function create(attributes = {}, style = '') {
  const viewer = document.createElement('section-viewer');
  viewer.style.cssText = `width: 400px; height: 300px; ${style}`;
  assign(viewer, attributes);
  return viewer;
}

export async function mount(items, attributes = {}, style = KEYED) {
  const viewer = onPage(create({ src: urlOf(...[items].flat()), ...attributes }, style));
  await viewer.settled();
  return viewer;
}

export const inside = (viewer, selector) => viewer.shadowRoot.querySelector(selector);

/** The details of these events, as they come. */
export function record(viewer, type) {
  const details = [];
  viewer.addEventListener(type, (event) => details.push(event.detail));
  return details;
}

export const near = (a, b, slack = 3) => a.every((value, i) => Math.abs(value - b[i]) <= slack);

export function pixelsOf(image) {
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const at = (x, y) => [...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 4)];
  const count = (color, slack) => {
    let found = 0;
    for (let i = 0; i < data.length; i += 4) found += near(color, data.subarray(i, i + 4), slack);
    return found;
  };
  return { width, height, data, at, count };
}

/** What the canvas shows now, with `of(point)` for the pixel on which a point of the model is drawn. */
export function shown(viewer) {
  const pixels = pixelsOf(inside(viewer, 'canvas') ?? document.createElement('canvas'));
  const ratio = pixels.width / viewer.clientWidth;
  const of = (point) => pixels.at(...Object.values(viewer.project(point)).map((value) => value * ratio));
  return { ...pixels, of };
}

export async function picture(viewer, attributes = {}) {
  assign(viewer, attributes);
  await viewer.settled();
  return shown(viewer);
}

/** How many pixels differ by more than `slack` in some channel, with colours weighted by their alpha. */
export function differing({ data: a }, { data: b }, slack = 8) {
  let count = 0;
  for (let i = 0; i < a.length; i += 4) {
    const apart = (channel) => Math.abs(a[i + channel] * a[i + 3] - b[i + channel] * b[i + 3]) / 255;
    count += Math.max(apart(0), apart(1), apart(2), Math.abs(a[i + 3] - b[i + 3])) > slack;
  }
  return count;
}

/** Whether a pixel within one of the point's has mostly that pure colour's channel, and no other. */
export function marked(viewer, pixels, point, color) {
  const { x, y } = viewer.project(point);
  const fits = (pixel) => pixel[3] > 60 && near(color.slice(0, 3), pixel, 110);
  return [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => fits(pixels.at(x + dx, y + dy))));
}

export function addPart(viewer, attributes) {
  const part = document.createElement('section-part');
  assign(part, attributes);
  return viewer.appendChild(part);
}

/** Runs the action with a method replaced by `wrap(original)`. */
export async function patched(owner, name, wrap, action) {
  const original = owner[name];
  owner[name] = wrap(original);
  try {
    return await action();
  } finally {
    owner[name] = original;
  }
}

export const withoutExtensions = (action) =>
  patched(
    WebGL2RenderingContext.prototype,
    'getExtension',
    (original) =>
      function (name) {
        return name === 'WEBGL_lose_context' ? original.call(this, name) : null;
      },
    action,
  );

/** How many times the method is called during the action. */
export async function callsOf(owner, name, action) {
  let calls = 0;
  const counting = (original) =>
    function (...values) {
      calls++;
      return original.apply(this, values);
    };
  await patched(owner, name, counting, action);
  return calls;
}
