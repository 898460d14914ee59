import { LitElement, type PropertyDeclarations } from 'lit';
import { SETTINGS } from '../../figure/settings.js';
import type { Attributes, Properties } from '../../figure/table.js';
import { declarationsOf, setInitialValues } from './properties.js';

/** Gives `<section-viewer>` an attribute and a property for each setting. */
export abstract class ViewerAttributes extends LitElement {
  static override properties: PropertyDeclarations = declarationsOf(SETTINGS);

  constructor() {
    super();
    setInitialValues(this, SETTINGS);
  }
}

export interface ViewerAttributes extends Properties<typeof SETTINGS> {}

/** The attributes by their names in HTML, for typing the tag in a framework. */
export type SectionViewerAttributes = Attributes<typeof SETTINGS>;
