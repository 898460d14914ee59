/** What the React and Vue typings share. */
import type {
  DIMENSION_SETTINGS,
  LABEL_SETTINGS,
  PART_SETTINGS,
  STEP_SETTINGS,
} from '../dist/types/figure/child-settings.js';
import type { Attributes } from '../dist/types/figure/table.js';
import type { SectionViewerEventMap } from '../dist/types/index.js';

/** The viewer's own events: the others are those of any element. */
export type ViewerEvents = {
  [
    Type in keyof SectionViewerEventMap as SectionViewerEventMap[Type] extends CustomEvent ? Type : never
  ]: SectionViewerEventMap[Type];
};

export type SectionStepAttributes = Attributes<typeof STEP_SETTINGS>;
export type SectionPartAttributes = Attributes<typeof PART_SETTINGS>;
export type SectionLabelAttributes = Attributes<typeof LABEL_SETTINGS>;
export type SectionDimensionAttributes = Attributes<typeof DIMENSION_SETTINGS>;
