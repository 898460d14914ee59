/** Gives the viewer the model that the work's source names, and only when that has changed. */
import { glbOf } from './models/glb.js';
import { torusKnot } from './models/torus-knot.js';
import { modelOf } from './state.js';

const KNOT_COLOR = [0.8, 0.33, 0.08, 1];
/** A slider's drag builds one knot, not one for each step. */
const KNOT_DELAY_MS = 80;

function knotFile(settings) {
  const options = Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, +value]));
  return new Blob([glbOf({ name: 'Knot', solid: torusKnot(options), color: KNOT_COLOR })]);
}

export class ModelSource {
  /** Where a built-in model can be downloaded. */
  download = '';
  #viewer;
  #shown;
  #timer;

  constructor(viewer) {
    this.#viewer = viewer;
  }

  /** True if this starts a load. A failure arrives as the viewer's `error` event. */
  show({ model, knot, files, address }) {
    const src = address || modelOf({ model }).src;
    const wanted = src ? JSON.stringify([src, model === 'knot' && knot]) : files;
    if (wanted === this.#shown) return false;
    this.#shown = wanted;
    clearTimeout(this.#timer);
    if (model === 'knot') {
      this.#timer = setTimeout(() => this.#setSrc(URL.createObjectURL(knotFile(knot)), true), KNOT_DELAY_MS);
    } else {
      this.#setSrc(src, model !== 'own');
      if (!src && files.length) this.#viewer.load(files);
    }
    return true;
  }

  #setSrc(src, builtIn) {
    if (this.download.startsWith('blob:')) URL.revokeObjectURL(this.download);
    this.download = builtIn ? src : '';
    if (src) this.#viewer.setAttribute('src', src);
    else this.#viewer.removeAttribute('src');
  }
}
