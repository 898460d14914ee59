/** Colour under the lines of a picture, where a part's faces are seen. */
import { cached } from '../../math/collections/maps.js';
import type { Vec4 } from '../../math/vector.js';
import type { Color } from '../../model/scene.js';
import type { ProjectedScene } from '../view/projected-scene.js';

export interface Tint {
  color: Color;
  /** In millimetres. They abut, and do not overlap. */
  rects: Vec4[];
}

/** In millimetres. An edge's line is wider, and covers the steps of the border. */
const CELL = 0.15;

/** For each cell of `box`, row by row from the bottom: the part whose face is nearest, or -1 for none or a cap. */
function partsSeen(
  { faces, partFaces }: ProjectedScene,
  box: Vec4,
  columns: number,
  rows: number,
): Int32Array {
  const owners = new Int32Array(faces.count).fill(-1);
  for (const { part, from, to } of partFaces) owners.fill(part, from, to);
  const parts = new Int32Array(columns * rows).fill(-1);
  const nearest = new Float64Array(columns * rows).fill(-Infinity);
  const [across, up] = [columns / (box[2] - box[0]), rows / (box[3] - box[1])];
  for (let face = 0; face < faces.count; face++) {
    const corners = faces
      .corners(face)
      .map(([x, y, z]) => [(x - box[0]) * across - 0.5, (y - box[1]) * up - 0.5, z]);
    const [low, middle, high] = corners.sort((a, b) => a[1] - b[1]);
    for (let row = Math.max(Math.ceil(low[1]), 0); row < Math.min(high[1], rows); row++) {
      const along = (a: number[], b: number[], k: number): number =>
        a[k] + ((b[k] - a[k]) * (row - a[1])) / (b[1] - a[1]);
      const [a, b] = row < middle[1] ? [low, middle] : [middle, high];
      const [x0, z0, x1, z1] = [along(low, high, 0), along(low, high, 2), along(a, b, 0), along(a, b, 2)];
      const end = Math.min(Math.max(x0, x1), columns);
      for (let column = Math.max(Math.ceil(Math.min(x0, x1)), 0); column < end; column++) {
        const cell = row * columns + column;
        const z = z0 + ((z1 - z0) * (column - x0)) / (x1 - x0);
        if (z <= nearest[cell]) continue;
        nearest[cell] = z;
        parts[cell] = owners[face];
      }
    }
  }
  return parts;
}

/** `box` is in the drawing, and `onPage` is the same in millimetres. `colors` is by part id. */
export function tintsOf(
  scene: ProjectedScene,
  box: Vec4,
  onPage: Vec4,
  colors: (Color | undefined)[],
): Tint[] {
  if (!colors.some(Boolean)) return [];
  const [width, height] = [onPage[2] - onPage[0], onPage[3] - onPage[1]];
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / CELL));
  const parts = partsSeen(scene, box, columns, rows);
  const colorAt = (cell: number): Color | undefined => (parts[cell] < 0 ? undefined : colors[parts[cell]]);
  const xOf = (column: number): number => onPage[0] + (column * width) / columns;
  const yOf = (row: number): number => onPage[1] + (row * height) / rows;
  const rects = new Map<Color, Vec4[]>();
  for (let row = 0; row < rows; row++) {
    for (let from = 0, to = 1; from < columns; from = to++) {
      const color = colorAt(row * columns + from);
      while (to < columns && colorAt(row * columns + to) === color) to++;
      if (color) cached(rects, color, () => []).push([xOf(from), yOf(row), xOf(to), yOf(row + 1)]);
    }
  }
  return [...rects].map(([color, rects]) => ({ color, rects }));
}
