/** The sheet's views at a given scale, each with what belongs to it. */
import { growRect } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import { extentOf } from '../annotations/annotate.js';
import type { FigureAnnotations, FigureDimension } from '../annotations/figure-annotations.js';
import type { Figure } from '../figure.js';
import { Marks } from './marks.js';
import { around, grown } from './placing.js';

/** Its marks and its box are in millimetres from the figure's origin. */
export interface View {
  figure: Figure;
  marks: Marks;
  box: Vec4;
}

export const onPaper = (box: Vec4, { paperMillimetre }: Figure): Vec4 =>
  box.map((value) => value / paperMillimetre) as Vec4;

export function viewOf(figure: Figure, drawn: Vec4, marks = new Marks('notes')): View {
  const all = around(drawn, ...(figure.annotations ? [extentOf(figure.annotations)] : []));
  for (const { from, to } of figure.centreLines ?? []) growRect(all, [...from, ...to]);
  return { figure: { ...figure, sheet: all }, marks, box: around(onPaper(all, figure), marks.extent()) };
}

/** Over all else, and in line with the middle of what is drawn. */
export function titled(view: View, drawn: Vec4, title: string, size: number): View {
  const marks = new Marks('notes');
  const [left, , right] = onPaper(drawn, view.figure);
  marks.text(title, [(left + right) / 2, view.box[3] + 3 + size / 2], size, 'middle');
  marks.add(view.marks);
  return { ...view, marks, box: around(view.box, marks.extent()) };
}

/** Without the annotations that reach more than `reach` millimetres from `box`. */
export function trimmed(figure: Figure, box: Vec4, reach: number, kept: FigureDimension[] = []): Figure {
  const { annotations } = figure;
  if (!annotations) return figure;
  const limit = grown(box, reach * figure.paperMillimetre);
  const isNear = (some: Partial<FigureAnnotations>): boolean =>
    extentOf({ ...annotations, dimensions: [], labels: [], balloons: [], ...some }).every((value, i) =>
      i < 2 ? value >= limit[i] : value <= limit[i],
    );
  return {
    ...figure,
    annotations: {
      ...annotations,
      dimensions: annotations.dimensions.filter((one) => kept.includes(one) || isNear({ dimensions: [one] })),
      labels: annotations.labels.filter((one) => isNear({ labels: [one] })),
      balloons: annotations.balloons.filter((one) => isNear({ balloons: [one] })),
    },
  };
}
