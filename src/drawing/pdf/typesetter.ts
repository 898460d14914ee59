/** How lines of text become runs that PDFKit can set. */
import type { Color } from '../../model/scene.js';
import type { TextStyle } from '../manual/request.js';
import type { Tint } from '../manual/tints.js';
import type { Sheet, SheetText } from '../sheet/sheet.js';

export interface StyledLine {
  text: string;
  /** For each UTF-16 unit. Those of one run share the object. */
  styles?: TextStyle[];
  /** The direction of its paragraph. Without this, its own first letter tells. */
  rtl?: boolean;
}

export interface StyledText extends StyledLine, Omit<SheetText, 'layer'> {
  color?: Color;
}

export interface PdfPage {
  sheet: Sheet;
  /** Under the sheet's lines. */
  tints?: Tint[];
  /** Besides the sheet's own. */
  texts: StyledText[];
  /** In the list of contents. */
  name?: string;
}

/** Letters of one font, script and direction, in the order in which they are read. */
export interface Run {
  text: string;
  /** A standard font's name, or a font that fontkit has opened. */
  font: string | object;
  features?: string[];
  style?: TextStyle;
  /** What is copied from the page, where the glyphs would not tell. */
  actual?: string;
  /** The lines of a sign that no font has. The text is then a space, which carries `actual`. */
  sign?: number[][];
}

/** A line's runs, from left to right. */
export type Typesetter = (line: StyledLine) => Run[];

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
