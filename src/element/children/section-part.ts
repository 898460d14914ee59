import type { PropertyDeclarations } from 'lit';
import { PART_SETTINGS, readingColors } from '../../figure/child-settings.js';
import type { Properties } from '../../figure/table.js';
import { declarationsOf } from '../attributes/properties.js';
import type { PartRule } from '../../section/part-style.js';
import { parseColor } from '../styles/css-color.js';
import { childrenOf, readValues, ViewerChild } from './viewer-child.js';

const TABLE = readingColors(PART_SETTINGS, parseColor);

/**
 * As a child of `<section-viewer>`, styles the parts that `match` selects. Later children win.
 *
 * @tagname section-part
 */
export class SectionPart extends ViewerChild<typeof PART_SETTINGS> {
  /** @internal */
  static override properties: PropertyDeclarations = declarationsOf(PART_SETTINGS);

  constructor() {
    super(TABLE);
  }
}

export interface SectionPart extends Properties<typeof PART_SETTINGS> {}

/** The rules of a viewer's `<section-part>` children, in order. */
export const rulesOf = (viewer: Element, warn: (message: string) => void): PartRule[] =>
  childrenOf<SectionPart>(viewer, 'section-part').flatMap((part) => {
    const { match, ...style } = part[readValues](warn).stated;
    return match ? { match, ...style } : [];
  });

/** A part fades between a step that hides it and one that does not. */
export const hasGhostsOrFades = (viewer: Element, steps: Element[]): boolean =>
  [viewer, ...steps].some((holder) =>
    childrenOf<SectionPart>(holder, 'section-part').some(
      ({ ghost, hide }) => ghost || (hide && steps.length > 1),
    ),
  );
