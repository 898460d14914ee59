import type { PropertyDeclarations } from 'lit';
import { LABEL_SETTINGS } from '../../figure/child-settings.js';
import type { Properties } from '../../figure/table.js';
import { declarationsOf } from '../attributes/properties.js';
import { ViewerChild } from './viewer-child.js';

/**
 * As a child of `<section-viewer>`, lays its content beside the model, with a leader to a part or a point. It is itself
 * the box that is placed, and has `data-visible` while it shows.
 *
 * @tagname section-label
 */
export class SectionLabel extends ViewerChild<typeof LABEL_SETTINGS> {
  /** @internal */
  static override properties: PropertyDeclarations = declarationsOf(LABEL_SETTINGS);

  constructor() {
    super(LABEL_SETTINGS);
  }
}

export interface SectionLabel extends Properties<typeof LABEL_SETTINGS> {}
