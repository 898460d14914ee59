/** Gives the viewer the model that the state names, and only when that has changed. */
import { glbOf } from './models/glb.js';
import { torusKnot } from './models/torus-knot.js';
import { modelOf } from './state.js';

const KNOT_COLOR = [0.8, 0.33, 0.08, 1];
/** A slider's drag builds one knot, not one for each step. */
const KNOT_DELAY_MS = 80;
const MODEL_FILE = /\.(glb|gltf|stl|obj|3mf|ply|step|stp|iges|igs)$/i;

function knotFile(settings) {
  const options = Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, +value]));
  return new Blob([glbOf({ name: 'Knot', solid: torusKnot(options), color: KNOT_COLOR })]);
}

export class ModelSource {
  /** The visitor's own files, where those are shown. */
  files = [];
  /** Where a built-in model can be downloaded. */
  download = '';
  #viewer;
  #shown;
  #timer;

  constructor(viewer) {
    this.#viewer = viewer;
  }

  /** What `src` should say in a page of the visitor's own. */
  nameIn(state) {
    const file = this.files.find(({ name }) => MODEL_FILE.test(name)) ?? this.files[0];
    return state.values.src ?? modelOf(state).src ?? encodeURIComponent(file?.name ?? 'model.glb');
  }

  /** True if this starts a load. A failure arrives as the viewer's `error` event. */
  show(state) {
    if (state.model !== 'own' || state.values.src) this.files = [];
    const src = state.values.src ?? modelOf(state).src;
    const wanted = src ? JSON.stringify([src, state.model === 'knot' && state.knot]) : this.files;
    if (wanted === this.#shown) return false;
    this.#shown = wanted;
    clearTimeout(this.#timer);
    if (state.model === 'knot') {
      this.#timer = setTimeout(
        () => this.#setSrc(URL.createObjectURL(knotFile(state.knot)), true),
        KNOT_DELAY_MS,
      );
    } else {
      this.#setSrc(src, state.model !== 'own');
      if (this.files.length) this.#viewer.load(this.files);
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
