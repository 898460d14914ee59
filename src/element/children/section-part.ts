import { property } from 'lit/decorators.js';
import type { Color } from '../../model/scene.js';
import { HATCH_PATTERN_NAMES } from '../../section/hatch/hatch-patterns.js';
import type { PartRule, PartStyle } from '../../section/part-style.js';
import { parseColor } from '../styles/css-color.js';
import {
  angle,
  numberOrText,
  oneOf,
  optional,
  positive,
  type Parser,
  type Parsers,
} from '../attributes/parsers.js';
import { childrenOf, readValues, ViewerChild } from './viewer-child.js';

type Styling = { [Name in Exclude<keyof PartStyle, 'uncut' | 'fastener' | 'hide'>]: PartStyle[Name] };

const color: Parser<Color | undefined> = { initial: undefined, accepts: 'any CSS colour', read: parseColor };

const PARSERS: Parsers<Styling> = {
  color,
  capColor: color,
  hatchPattern: optional(oneOf(HATCH_PATTERN_NAMES)),
  hatchAngle: optional(angle(0)),
  hatchDensity: optional(positive(1)),
};

/**
 * As a child of `<section-viewer>`, styles the parts that `match` selects. Later children win.
 *
 * @tagname section-part
 */
export class SectionPart extends ViewerChild<Styling> {
  /** The name of a part or of one of its ancestor nodes, in any letter case. `*` stands for any text. */
  @property({ reflect: true }) match: string | null = null;

  /** Leave the parts whole, wherever they lie. */
  @property({ type: Boolean, reflect: true }) uncut = false;

  /** As for bolts, shafts and balls: whole where the cut runs along a part, sectioned where it runs across, and gone where all of it is removed. */
  @property({ type: Boolean, reflect: true }) fastener = false;

  /** Leave the parts out of the picture, the measurements and the drawings. */
  @property({ type: Boolean, reflect: true }) hide = false;

  /** Make the parts' faces and caps stand out, in the accent colour. Drawings do not show it. */
  @property({ type: Boolean, reflect: true }) highlight = false;

  /** The colour of the parts' faces, in place of their materials and textures. */
  @property({ reflect: true }) color: string | null = null;

  /** The colour of the parts' caps. */
  @property({ attribute: 'cap-color', reflect: true }) capColor: string | null = null;

  /** As on the viewer. */
  @property({ attribute: 'hatch-pattern', reflect: true }) hatchPattern: string | null = null;

  /** As on the viewer, and used exactly. */
  @property({ attribute: 'hatch-angle', converter: numberOrText, reflect: true }) hatchAngle: number | null =
    null;

  /** As on the viewer, and used exactly. */
  @property({ attribute: 'hatch-density', converter: numberOrText, reflect: true }) hatchDensity:
    number | null = null;

  constructor() {
    super(PARSERS);
  }
}

/** The rules of a viewer's `<section-part>` children, in order. */
export const rulesOf = (viewer: Element, warn: (message: string) => void): PartRule[] =>
  childrenOf<SectionPart>(viewer, 'section-part').flatMap((part) => {
    const styling = part[readValues](warn);
    // An absent boolean says nothing, so that it does not undo an earlier child.
    const flags = {
      uncut: part.uncut || undefined,
      fastener: part.fastener || undefined,
      hide: part.hide || undefined,
      highlight: part.highlight || undefined,
    };
    return part.match ? { ...styling, ...flags, match: String(part.match) } : [];
  });
