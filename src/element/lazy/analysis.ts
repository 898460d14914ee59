/** What some cuts, the read-out and picking need. */
export { findOverlaps } from '../../section/measure/interference.js';
export { areaOfSection } from '../../section/measure/measure.js';
export { pick } from '../../section/pick.js';
export * from '../../figure/cutting-code.js';
