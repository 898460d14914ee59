/** The sheet's views at a given scale, each with what belongs to it. */
import { growRect } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import { extentOf } from '../annotations/annotate.js';
import type { DrawingAnnotations, DrawingDimension } from '../annotations/drawing-annotations.js';
import type { Drawing } from '../drawing.js';
import { Marks } from './marks.js';
import { around, grown } from './placing.js';

/** Its marks and its box are in millimetres from the drawing's origin. */
export interface View {
  drawing: Drawing;
  marks: Marks;
  box: Vec4;
}

export const onPaper = (box: Vec4, { paperMillimetre }: Drawing): Vec4 =>
  box.map((value) => value / paperMillimetre) as Vec4;

export function viewOf(drawing: Drawing, drawn: Vec4, marks = new Marks('notes')): View {
  const all = around(drawn, ...(drawing.annotations ? [extentOf(drawing.annotations)] : []));
  for (const { from, to } of drawing.centreLines ?? []) growRect(all, [...from, ...to]);
  return { drawing: { ...drawing, sheet: all }, marks, box: around(onPaper(all, drawing), marks.extent()) };
}

/** Over all else, and in line with the middle of what is drawn. */
export function titled(view: View, drawn: Vec4, title: string, size: number): View {
  const marks = new Marks('notes');
  const [left, , right] = onPaper(drawn, view.drawing);
  marks.text(title, [(left + right) / 2, view.box[3] + 3 + size / 2], size, 'middle');
  marks.add(view.marks);
  return { ...view, marks, box: around(view.box, marks.extent()) };
}

/** Without the annotations that reach more than `reach` millimetres from `box`. */
export function trimmed(drawing: Drawing, box: Vec4, reach: number, kept: DrawingDimension[] = []): Drawing {
  const { annotations } = drawing;
  if (!annotations) return drawing;
  const limit = grown(box, reach * drawing.paperMillimetre);
  const isNear = (some: Partial<DrawingAnnotations>): boolean =>
    extentOf({ ...annotations, dimensions: [], labels: [], balloons: [], ...some }).every((value, i) =>
      i < 2 ? value >= limit[i] : value <= limit[i],
    );
  return {
    ...drawing,
    annotations: {
      ...annotations,
      dimensions: annotations.dimensions.filter((one) => kept.includes(one) || isNear({ dimensions: [one] })),
      labels: annotations.labels.filter((one) => isNear({ labels: [one] })),
      balloons: annotations.balloons.filter((one) => isNear({ balloons: [one] })),
    },
  };
}
