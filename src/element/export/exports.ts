/** Pictures and drawings. This loads on demand. */
export { drawingOf } from './drawing.js';
export { pictureOf } from './picture.js';
