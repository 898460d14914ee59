/** What a plain picture does not need, in one chunk that loads on demand. */
export { findOverlaps } from '../../section/interference.js';
export { measureSection } from '../../section/measure.js';
export { pick } from '../../section/pick.js';
