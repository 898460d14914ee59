/** Makes the viewer on the page show a piece of work, and reads back what the visitor has done to it. */
import { STEP_SETTINGS } from '../../src/figure/child-settings.ts';
import { CUT_KINDS, SETTINGS } from '../../src/figure/settings.ts';
import { attributeOf } from '../../src/figure/table.ts';
import { sanitizeViewer } from '../../src/markup/sanitize.ts';
import { stylesOf } from '../markup.js';
import { ModelSource } from '../model-source.js';
import { domOf, safeAttributes } from './dom.js';
import { setFlag } from './parts.js';
import { attributesInForce, defaultText, keyOf, setSettings, stepsOf, updateStep } from './work.js';

const namesOf = (table) => Object.keys(table).map(attributeOf);
/** The editor chooses the step and brings the model itself. */
const VIEWER_NAMES = namesOf(SETTINGS).filter((name) => name !== 'src' && name !== 'step');
const STEP_NAMES = namesOf(STEP_SETTINGS);
const CUTS = CUT_KINDS.map(attributeOf);
const ALL_TOOLS = { controls: '', tools: 'all' };

function setAttributes(element, names, attributes) {
  for (const name of names) {
    if (!(name in attributes)) element.removeAttribute(name);
    else if (element.getAttribute(name) !== attributes[name]) element.setAttribute(name, attributes[name]);
  }
}

export class LiveViewer {
  source;
  /** The author needs the whole toolbar, whatever readers are to get. */
  hasAllTools = true;
  #element;
  #keys = new WeakMap();
  #styles = {};
  #at = -1;
  /** What the last `camera-change` gave, until it is read. */
  #camera = null;
  #names = { model: null, list: [] };

  constructor(element) {
    this.#element = element;
    this.source = new ModelSource(element);
    element.addEventListener('camera-change', ({ detail }) => (this.#camera = detail));
  }

  /** Each once, in the order of the alphabet. */
  get partNames() {
    const { model } = this.#element;
    if (model !== this.#names.model) {
      const list = [...new Set(model?.parts.map(({ name }) => name))];
      this.#names = { model, list: list.sort(new Intl.Collator(undefined, { numeric: true }).compare) };
    }
    return this.#names.list;
  }

  /** Touches only what differs, so that one step glides into the next. True if it starts to load a model. */
  show(work) {
    const element = this.#element;
    const loads = this.source.show(work.source);
    const viewer = sanitizeViewer(updateStep(work).viewer);
    this.#camera = null;
    // A change of step does this itself, after it has noted where to glide from.
    if (work.at === this.#at) element.discardChanges();
    setAttributes(element, VIEWER_NAMES, { ...safeAttributes(viewer), ...(this.hasAllTools && ALL_TOOLS) });
    const styles = stylesOf(viewer);
    for (const name of Object.keys({ ...this.#styles, ...styles }))
      element.style.setProperty(name, styles[name] ?? '');
    this.#setChildren(element, viewer.children);
    setAttributes(element, ['step'], stepsOf(work).length ? { step: `${work.at + 1}` } : {});
    [this.#styles, this.#at] = [styles, work.at];
    return loads;
  }

  /** The work, with what the visitor has changed since it was shown. `chose` tells of choices in the parts list. */
  read(work) {
    const view = this.#element.getView();
    if (!view) return { work, chose: false };
    const { 'camera-orbit': orbit, 'camera-target': target, ...others } = view.attributes;
    const known = attributesInForce(work);
    const differs = (name) => others[name].trim() !== (known[name]?.trim() || defaultText(name));
    const cutChanged = CUTS.some(differs);
    const changed = Object.keys(others).filter(
      (name) => differs(name) || (cutChanged && CUTS.includes(name)),
    );
    const values = Object.fromEntries(changed.map((name) => [name, others[name]]));
    // An automatic view would be chosen anew for the new cut, and would not be the one that the author sees.
    if (this.#camera || (cutChanged && known['camera-orbit'] === 'auto')) {
      const camera = /(auto|%)$/.test(this.#camera?.orbit) ? this.#camera : { orbit, target };
      Object.assign(values, { 'camera-orbit': camera.orbit, 'camera-target': camera.target });
    }
    this.#camera = null;
    let next = setSettings(work, values);
    for (const part of view.parts) {
      const set = (flag, on) => (next = setFlag(next, part.name, flag, on, this.partNames));
      if (part.hide !== undefined) set('hide', part.hide);
      if (part.uncut !== undefined) set('uncut', part.uncut);
      if (part.uncut === false) set('fastener', false);
    }
    return { work: next, chose: view.parts.length > 0 };
  }

  #setChildren(parent, nodes) {
    const spare = [...parent.childNodes];
    const take = (key) => {
      const index = spare.findIndex((child) => this.#keys.get(child) === key);
      return index < 0 ? null : spare.splice(index, 1)[0];
    };
    const children = nodes.map((node) => {
      const isStep = node.tag === 'section-step';
      const key = isStep ? node.tag : keyOf(node);
      const child = take(key) ?? (isStep ? document.createElement(node.tag) : domOf([node])[0]);
      this.#keys.set(child, key);
      if (isStep) {
        setAttributes(child, STEP_NAMES, node.attributes);
        this.#setChildren(child, node.children);
      }
      return child;
    });
    for (const child of spare) child.remove();
    children.forEach((child, i) => {
      if (parent.childNodes[i] !== child) parent.insertBefore(child, parent.childNodes[i] ?? null);
    });
  }
}
