/** The kinds of text on a step's page, and how each is set. In millimetres. */
import type { Color } from '../../model/scene.js';
import type { Block, TextStyle } from './request.js';

export interface Paragraph extends Omit<Block, 'kind'> {
  kind: keyof typeof TYPE;
}

interface Type {
  size: number;
  /** The space above it. */
  before: number;
  /** Added between its own lines. */
  between?: number;
  style?: TextStyle;
  color?: Color;
  /** It is not left at the foot of a column. */
  leads?: boolean;
}

const ACCENT: Color = [0.08, 0.38, 0.83, 1];
export const GREY: Color = [0.4, 0.4, 0.4, 1];

/** From one line to the next, in ems. */
export const LEADING = 1.38;

export const TYPE: Record<Block['kind'] | 'place' | 'title' | 'key', Type> = {
  place: { size: 3.2, before: 0, color: ACCENT, style: { bold: true } },
  title: { size: 6.4, before: 0.5, between: -1.2, style: { bold: true } },
  heading: { size: 3.9, before: 4.5, style: { bold: true }, leads: true },
  paragraph: { size: 3.7, before: 2.6 },
  item: { size: 3.7, before: 1.2 },
  pre: { size: 3.2, before: 2.6 },
  row: { size: 3.2, before: 1.4 },
  key: { size: 3.2, before: 0.4 },
};

export const opensTable = (paragraphs: Paragraph[], i: number): boolean => !!paragraphs[i].grid?.isFirst;

/** A table stands as far from what is above it as a paragraph does. */
export const spaceBefore = (paragraphs: Paragraph[], i: number): number =>
  TYPE[paragraphs[i].kind].before + (opensTable(paragraphs, i) ? TYPE.paragraph.before : 0);

export const paragraphOf = (kind: Paragraph['kind'], text: string): Paragraph => ({
  kind,
  cells: [[{ text }]],
  depth: 0,
  marker: '',
});
