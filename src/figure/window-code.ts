/** What `cut-window` and `reveal` need. */
export { chooseReveal, squareCutting } from './reveal.js';
export { resolveWindow, windowCutOf } from '../section/window/window-removal.js';
