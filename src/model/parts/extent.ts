/** How far parts reach, in the file's coordinates. */
import { diagonalOf, type Bounds } from '../../math/box.js';
import { dot, pointAt, transformPoint, type Matrix, type Vec3 } from '../../math/vector.js';
import type { Part, Shape } from '../model.js';
import { farthestVertex } from '../tree/query-tree.js';

const DIRECTIONS = 200;
/** An extreme point may fall short by this share of the diagonal, which spares searching flat faces. */
const SLACK = 2e-3;

/** Tight, even where the shape is turned. */
export function boundsOf(shape: Shape, m: Matrix): Bounds {
  const reach = (axis: number, side: number): number => {
    const row = [side * m[axis], side * m[axis + 4], side * m[axis + 8]];
    const point =
      row.filter(Boolean).length > 1
        ? pointAt(shape.positions, farthestVertex(shape, row))
        : row.map((value, k) => shape.tree.boxes[value > 0 ? k + 3 : k]);
    return side * dot(row, point) + m[axis + 12];
  };
  return { min: [reach(0, -1), reach(1, -1), reach(2, -1)], max: [reach(0, 1), reach(1, 1), reach(2, 1)] };
}

/** The farthest points along the axes and along directions spread evenly over the sphere. */
export function extremesOf(shapes: Shape[], parts: Part[], bounds: Bounds): Vec3[] {
  const slack = SLACK * diagonalOf(bounds);
  const directions = Array.from({ length: DIRECTIONS }, (_, i) => {
    const z = (2 * i + 1) / DIRECTIONS - 1;
    const turn = i * Math.PI * (3 - Math.sqrt(5));
    return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
  });
  for (let i = 0; i < 6; i++)
    directions.push([0, 1, 2].map((axis) => (axis === i >> 1 ? (i & 1) * 2 - 1 : 0)));

  const boxes = new Float64Array(parts.flatMap(({ bounds: { min, max } }) => [...min, ...max]));
  const reaches = new Float64Array(parts.length);
  const extremes = new Map<string, Vec3>();
  for (const direction of directions) {
    let best = -Infinity;
    let extreme = bounds.min;
    const search = ({ shape, matrix: m }: Part): void => {
      const local = [0, 4, 8, 12].map(
        (k) => direction[0] * m[k] + direction[1] * m[k + 1] + direction[2] * m[k + 2],
      );
      const vertex = farthestVertex(shapes[shape], local, best - local[3], slack);
      if (vertex < 0) return;
      extreme = transformPoint(m, pointAt(shapes[shape].positions, vertex));
      best = dot(direction, extreme);
    };
    // The likeliest part goes first, so that few others need a look.
    search(parts[measureReaches(boxes, direction, reaches)]);
    for (let id = 0; id < parts.length; id++) if (reaches[id] > best + slack) search(parts[id]);
    extremes.set(extreme.join(), extreme);
  }
  return [...extremes.values()];
}

/** Fills in how far each box reaches along a direction, and gives the one that reaches farthest. */
function measureReaches(boxes: Float64Array, [x, y, z]: number[], reaches: Float64Array): number {
  const [i, j, k] = [x > 0 ? 3 : 0, y > 0 ? 4 : 1, z > 0 ? 5 : 2];
  let farthest = 0;
  for (let id = 0; id < reaches.length; id++) {
    reaches[id] = x * boxes[6 * id + i] + y * boxes[6 * id + j] + z * boxes[6 * id + k];
    if (reaches[id] > reaches[farthest]) farthest = id;
  }
  return farthest;
}
