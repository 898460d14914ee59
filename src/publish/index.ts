/** A figure as a page of its own. It uses neither Node nor the DOM, so the command and the editor share it. */
export { folderOf, INDEX } from './folder.js';
export { iframeOf } from './iframe.js';
export { oneFileOf } from './one-file.js';
export { packModel, type PackedModel } from './pack/pack-model.js';
export type { Publication } from './publication.js';
export { readPublished, type Published } from './read-published.js';
