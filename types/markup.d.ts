/** What the React and Vue typings share. */
import type { SectionDimension, SectionPart, SectionViewerEventMap } from '../dist/types/index.js';

/** The viewer's own events: the others are those of any element. */
export type ViewerEvents = {
  [
    Type in keyof SectionViewerEventMap as SectionViewerEventMap[Type] extends CustomEvent ? Type : never
  ]: SectionViewerEventMap[Type];
};

export interface SectionPartAttributes extends Partial<
  Pick<SectionPart, 'match' | 'uncut' | 'hide' | 'highlight'>
> {
  color?: string;
  'cap-color'?: string;
  'hatch-pattern'?: string;
  'hatch-angle'?: number | string;
  'hatch-density'?: number | string;
}

export interface SectionLabelAttributes {
  match?: string;
  at?: string;
}

export interface SectionDimensionAttributes {
  type?: SectionDimension['type'];
  from?: string;
  at?: string;
  to?: string;
  along?: 'x' | 'y' | 'z';
}
