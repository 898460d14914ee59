/** A drawing sheet, laid out once for all writers. In millimetres from its bottom left corner, with y up. */
import type { Drawing } from '../drawing.js';

export interface SheetView {
  /** Its `paperMillimetre` is one true millimetre of the sheet. */
  drawing: Drawing;
  /** Where the drawing's own 0, 0 lies. */
  origin: [number, number];
  /** `section`, `second` and `pictorial`, or `exploded` alone. */
  name?: string;
}

export const SHEET_LAYERS = ['border', 'table', 'cutting-line', 'notes'] as const;
export type SheetLayer = (typeof SHEET_LAYERS)[number];

export interface SheetStroke {
  layer: SheetLayer;
  /** x, y, x, y, … */
  points: number[];
  weight: number;
  /** Dashes and gaps in turn. */
  dash?: number[];
  closed?: boolean;
  filled?: boolean;
}

export interface SheetText {
  layer: SheetLayer;
  /** One line. */
  text: string;
  /** On the baseline. */
  at: [number, number];
  anchor: 'start' | 'middle' | 'end';
  /** The font's size. */
  size: number;
  /** The room that it has. A writer whose letters run wider narrows them. */
  width: number;
}

export interface Sheet {
  title: string;
  width: number;
  height: number;
  views: SheetView[];
  strokes: SheetStroke[];
  texts: SheetText[];
}
