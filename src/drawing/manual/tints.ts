/** Colour under the lines of a picture, where a part's faces are seen. */
import { PartMap, type CutModel } from '../../annotations/part-map.js';
import { cached } from '../../math/collections/maps.js';
import { finished } from '../../math/steps.js';
import type { Vec4 } from '../../math/vector.js';
import type { Color } from '../../model/scene.js';
import type { Viewpoint } from '../../section/viewpoint.js';

export interface Tint {
  color: Color;
  /** In millimetres. They abut, and do not overlap. */
  rects: Vec4[];
}

/** In millimetres. An edge's line is wider, and covers the steps of the border. */
const CELL = 0.2;
const MOST_CELLS = 1500;

/** `view` shows what `box` holds. `colors` is by part id. */
export function tintsOf(scene: CutModel, view: Viewpoint, box: Vec4, colors: (Color | undefined)[]): Tint[] {
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const [columns, rows] = [width, height].map((side) => Math.min(Math.ceil(side / CELL), MOST_CELLS));
  const map = new PartMap(scene, view, columns, rows);
  finished(map.draw());
  const colorAt = (column: number, row: number): Color | undefined => colors[map.partAt(column, row)];
  const xOf = (column: number): number => box[0] + (column * width) / columns;
  const yOf = (row: number): number => box[3] - (row * height) / rows;
  const rects = new Map<Color, Vec4[]>();
  for (let row = 0; row < rows; row++) {
    for (let from = 0, to = 1; from < columns; from = to++) {
      const color = colorAt(from, row);
      while (to < columns && colorAt(to, row) === color) to++;
      if (color) cached(rects, color, () => []).push([xOf(from), yOf(row + 1), xOf(to), yOf(row)]);
    }
  }
  return [...rects].map(([color, rects]) => ({ color, rects }));
}
