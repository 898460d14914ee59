/** Annotations as they stand in a drawing, in its coordinates. Plain data, for any writer. */
import type { DimensionType } from '../../annotations/annotation.js';
import type { Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';

export const ANNOTATION_LAYERS = ['dimensions', 'labels', 'balloons'] as const;
export type AnnotationLayerName = (typeof ANNOTATION_LAYERS)[number];

/** In paper millimetres. */
export const [TEXT_SIZE, ANNOTATION_WEIGHT] = [3.5, 0.25];

/** In ems. */
export const [LINE_PITCH, CAP_HEIGHT, DOT_RADIUS] = [1.25, 0.72, 0.16];

/** Upright text. */
export interface TextBlock {
  lines: string[];
  /** Halfway down the lines, at the edge or the middle that `align` names. */
  at: Point;
  align: 'left' | 'center' | 'right';
  /** The room that it was given. */
  box: Vec4;
  /** It may lie over the model's lines, and so blanks out its box. */
  masks: boolean;
}

export interface DrawingDimension {
  type: DimensionType;
  /** In file units or degrees. */
  value: number;
  text: TextBlock;
  lines: Point[][];
  /** Filled triangles, tip first. */
  arrowheads: Point[][];
  /**
   * Of a length: its two points, and the end of the dimension line by the second. Of an angle: a point on each arm,
   * counter-clockwise, with the corner between them, and one on the arc. Of a radius: the centre, and the point that the
   * arrow touches. Of a diameter: the point opposite that one, and that one.
   */
  points: Point[];
  /** Of a length's dimension line, in radians. */
  direction: number;
  /**
   * Where `points` measure `value`, a CAD program can write the number itself, between these pieces of the text. Null
   * where the view foreshortens it.
   */
  number: { between: string[]; decimals: number } | null;
}

export interface DrawingLabel {
  text: TextBlock;
  /** From the dot to the text. */
  leader: Point[];
}

/** Its text is the item's number, at the middle of its circle. */
export interface DrawingBalloon extends DrawingLabel {
  item: number;
  radius: number;
}

export interface DrawingAnnotations {
  /** The size of the lettering. */
  em: number;
  /** From file units to those that the dimensions read in. */
  factor: number;
  decimalMark: string;
  dimensions: DrawingDimension[];
  labels: DrawingLabel[];
  balloons: DrawingBalloon[];
  /** A sentence for each that was asked for and is not drawn. */
  omissions: string[];
}

/** Where each line's baseline meets the edge or middle that it is aligned by. */
export const baselinesOf = ({ lines, at }: TextBlock, em: number): Point[] =>
  lines.map((_, i) => [at[0], at[1] + (((lines.length - 1) / 2 - i) * LINE_PITCH - CAP_HEIGHT / 2) * em]);
