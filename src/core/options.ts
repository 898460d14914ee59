/** The options of `section-viewer/core`, as its users see them. */
import type { DrawingOptions, FontOption } from '../drawing/request.js';
import type { DIMENSION_SETTINGS, LABEL_SETTINGS, PART_SETTINGS } from '../figure/child-settings.js';
import type { PaperSettings } from '../figure/settings.js';
import type { OptionsOf } from '../figure/table.js';

export type { PointOption } from '../figure/parsers.js';

/** What a `<section-part>` says. */
export interface PartOptions extends OptionsOf<typeof PART_SETTINGS> {
  match: string;
}

/** What a `<section-label>` says. It needs `match` or `at`. */
export interface LabelOptions extends OptionsOf<typeof LABEL_SETTINGS> {
  /** Plain text, in which a line feed starts a new line. */
  text: string;
}

/** What a `<section-dimension>` says. */
export interface DimensionOptions extends OptionsOf<typeof DIMENSION_SETTINGS> {
  /** Shown in place of the number, with `{value}` filled in. */
  text?: string;
}

/** Unless said otherwise, each is the element's attribute of that name, and takes the same text. It overrides a page's, and a step's. */
export interface Options extends DrawingOptions, OptionsOf<PaperSettings> {
  /** In place of the element's size: the width of a camera view over its height. The default is 4 / 3. */
  aspect?: number | string;
  /** As `<section-part>` children, after any of a page's. Later ones win. */
  parts?: PartOptions[];
  /** As `<section-label>` children, besides any of a page's. */
  labels?: LabelOptions[];
  /** As `<section-dimension>` children, besides any of a page's. */
  dimensions?: DimensionOptions[];
  /** For a PDF: a TrueType, OpenType or WOFF font, as a path, a `file:` URL or bytes. */
  font?: FontOption;
  /** Told of each annotation that is left out of a drawing. The default is `process.emitWarning`. */
  onWarning?: (message: string) => void;
}
