import {
  DIMENSION_SETTINGS,
  LABEL_SETTINGS,
  PART_SETTINGS,
  STEP_SETTINGS,
} from '../figure/child-settings.js';
import { SETTINGS } from '../figure/settings.js';
import { attributeOf } from '../figure/table.js';

const namesOf = (table: object): ReadonlySet<string> => new Set(Object.keys(table).map(attributeOf));

/** Those of each of the package's elements, by its tag. */
export const FIGURE_ATTRIBUTES = new Map([
  ['section-viewer', namesOf(SETTINGS)],
  ['section-step', namesOf(STEP_SETTINGS)],
  ['section-part', namesOf(PART_SETTINGS)],
  ['section-label', namesOf(LABEL_SETTINGS)],
  ['section-dimension', namesOf(DIMENSION_SETTINGS)],
]);
