export type { PictureOptions } from './picture.js';
export { posterOf, type Poster } from './poster.js';
export { stillOf, type StillOptions } from './still.js';
