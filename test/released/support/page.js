/** Puts the built element on the page. */
import { executeServerCommand } from '@web/test-runner-commands';
import '../../../dist/section-viewer.js';

const STYLE = 'position: fixed; left: 0; top: 0; width: 400px; height: 300px';

const added = [];
afterEach(() => added.splice(0).forEach((viewer) => viewer.remove()));

const urls = new Map();

export function urlOf(model) {
  if (!urls.has(model)) urls.set(model, URL.createObjectURL(new Blob([model])));
  return urls.get(model);
}

export function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'boolean') element.toggleAttribute(name, value);
    else element.setAttribute(name, value);
  }
  return element;
}

/** 400 by 300 CSS pixels, at the window's corner. */
export function add(attributes = {}) {
  const viewer = assign(document.createElement('section-viewer'), attributes);
  viewer.style.cssText = STYLE;
  added.push(viewer);
  return document.body.appendChild(viewer);
}

export const show = (model, attributes) => change(add({ src: urlOf(model) }), attributes);

let kept;

/** The same viewer each time, with only these attributes. It spares a worker and a context for each test. */
export function reuse(model, attributes = {}) {
  kept ??= document.body.appendChild(document.createElement('section-viewer'));
  for (const name of kept.getAttributeNames()) if (name !== 'src') kept.removeAttribute(name);
  kept.replaceChildren();
  kept.style.cssText = STYLE;
  return assign(kept, { ...attributes, src: urlOf(model) });
}

export const showAgain = (model, attributes) => change(reuse(model, attributes));

export async function change(viewer, attributes = {}) {
  await assign(viewer, attributes).settled();
  return viewer;
}

/** Looks down -z at the plate's middle, with two pixels to a unit: x, y is drawn at 40 + 2x, 210 - 2y. */
export const FRONT = {
  projection: 'orthographic',
  'camera-orbit': '0deg 90deg 75',
  'field-of-view': '90deg',
};

/** The events of that type, as they come. */
export function record(target, type) {
  const events = [];
  target.addEventListener(type, (event) => events.push(event));
  return events;
}

export const partOf = (viewer, name) => viewer.shadowRoot.querySelector(`[part~=${name}]`);

/** Real mouse and key input. */
export const act = (...actions) => executeServerCommand('act', actions);
