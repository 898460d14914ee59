/** What a plain picture does not need, in one chunk that loads on demand. */
export { findOverlaps } from '../../section/measure/interference.js';
export { measureSection } from '../../section/measure/measure.js';
export { sectionsOf } from '../../section/measure/sections.js';
export { pick } from '../../section/pick.js';
export * from '../../figure/cutting-code.js';
