/** The tools that few visitors open, and those for a cut path. */
export { PathTools } from '../controls/path/path-tools.js';
export { PartsPanel, prepareList } from '../controls/toolbar/parts-panel.js';
export { PathEditor } from '../input/path/path-editor.js';
