/** What is asked of a manual: a PDF with a page for each step. Plain data, so that it can be sent to a worker. */
import type { DrawingRequest } from '../request.js';

export interface TextStyle {
  bold?: boolean;
  italic?: boolean;
  script?: 'sub' | 'sup';
  strike?: boolean;
  underline?: boolean;
}

/** A line feed in it starts a new line. */
export interface Span extends TextStyle {
  text: string;
}

/** A paragraph or the like. Only a table's row has more than one cell. */
export interface Block {
  kind: 'paragraph' | 'heading' | 'item' | 'row' | 'pre';
  cells: Span[][];
  /** How many lists and quotations it is in. */
  depth: number;
  /** A bullet or a number, or empty. */
  marker: string;
  grid?: Grid;
}

/** A row's place in its table. */
export interface Grid {
  /** For each cell: how many columns it is wide, and whether it reaches into the next row. */
  cells: { span: number; continues: boolean }[];
  isFirst: boolean;
  /** The table's first letter, which tells on which side all its rows start. */
  letter: string;
}

export interface StepRequest {
  /** Such as "Step 2 of 5". */
  place: string;
  heading: string;
  caption: Block[];
  drawing: DrawingRequest;
  creaseAngle: number;
  /** The ids of the parts that stand out. */
  highlighted: number[];
}

export interface ManualRequest {
  steps: StepRequest[];
}

/** The width of a step's picture over its height, unless it is asked for. */
export const PICTURE_ASPECT = 4 / 3;
