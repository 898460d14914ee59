import type { Theme } from './frame.js';

/** Of a white page that sets no property. */
export const PLAIN_THEME: Theme = {
  capColor: null,
  hatchColor: null,
  outlineColor: null,
  edgeColor: null,
  hiddenEdgeColor: null,
  interferenceColor: null,
  accentColor: null,
  outlineWidth: 1.5,
  edgeWidth: 1,
  dashSize: 7,
  dashGap: 3,
  backdrop: [1, 1, 1, 1],
};
