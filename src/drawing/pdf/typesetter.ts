/** How lines of text become runs that PDFKit can set. */

/** Letters of one font, script and direction, in the order in which they are read. */
export interface Run {
  text: string;
  /** A standard font's name, or a font that fontkit has opened. */
  font: string | object;
  features?: string[];
  /** What is copied from the page, where the glyphs would not tell. */
  actual?: string;
}

/** A line's runs, from left to right. */
export type Typesetter = (line: string) => Run[];

/** In `dist/worker/`. It has Helvetica's widths, and Latin, Greek, Cyrillic and Hebrew. */
export const SHIPPED_FONT = 'arimo.ttf';

export interface FontSources {
  /** The `font` option. */
  own?: Uint8Array;
  /** The font that comes with the package. */
  shipped(): Promise<Uint8Array>;
}

/** Windows-1252, which every reader has in Helvetica. Its soft hyphen would show, so that is left out. */
export const STANDARD_LETTERS = /^[ -~\xa0-\xac\xae-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]*$/;
