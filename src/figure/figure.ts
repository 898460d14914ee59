/** All that says what is shown, as plain data. */
import { NEEDED_POINTS, type DimensionSpec, type LabelSpec } from '../annotations/annotation.js';
import type { PartRule } from '../section/part-style.js';
import type { DIMENSION_SETTINGS } from './child-settings.js';
import type { Settings } from './settings.js';
import type { Values } from './table.js';

export interface Figure {
  settings: Settings;
  /** Later ones win. */
  parts: PartRule[];
  labels: LabelSpec[];
  dimensions: DimensionSpec[];
}

type DimensionValues = Values<typeof DIMENSION_SETTINGS>;

/** The points without which the dimension cannot be measured. */
export const missingPoints = (values: DimensionValues): ('from' | 'at' | 'to')[] =>
  NEEDED_POINTS[values.type].filter((name) => !values[name]);

export const dimensionOf = ({ along, ...values }: DimensionValues, text: string): DimensionSpec => ({
  ...values,
  along: along && ('xyz'.indexOf(along) as 0 | 1 | 2),
  text,
});
