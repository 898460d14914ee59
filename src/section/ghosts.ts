/** Slicing, picking and drawing all pass over a ghost. What must find one asks them again under other styles. */
import type { PartStyle } from './part-style.js';

/** The ghosts are solid, and all other parts hidden. */
export const ghostsAlone = (styles: PartStyle[]): PartStyle[] =>
  styles.map((style) => (style.ghost ? { ...style, ghost: false } : { hide: true }));
