import type { PropertyDeclarations } from 'lit';
import { DIMENSION_SETTINGS } from '../../figure/child-settings.js';
import type { Properties } from '../../figure/table.js';
import { declarationsOf } from '../attributes/properties.js';
import { ViewerChild } from './viewer-child.js';

/** Where the viewer leaves what it has measured. */
export const measuredValues = new WeakMap<Element, number>();

/**
 * As a child of `<section-viewer>`, measures the model and draws the dimension. Its text, if any, is shown in place of the
 * number, with `{value}` filled in. It is itself the box of that text, and has `data-visible` while it shows.
 *
 * @tagname section-dimension
 */
export class SectionDimension extends ViewerChild<typeof DIMENSION_SETTINGS> {
  /** @internal */
  static override properties: PropertyDeclarations = declarationsOf(DIMENSION_SETTINGS);

  constructor() {
    super(DIMENSION_SETTINGS);
  }

  /** Once the viewer has settled: the length in file units or the angle in degrees, or null where there is nothing to measure. */
  get value(): number | null {
    return measuredValues.get(this) ?? null;
  }
}

export interface SectionDimension extends Properties<typeof DIMENSION_SETTINGS> {}
