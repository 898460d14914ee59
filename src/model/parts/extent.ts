/** How far parts reach, in the file's coordinates. */
import { diagonalOf, sameBounds, type Bounds } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { dot, pointAt, transformPoint, type Matrix, type Vec3 } from '../../math/vector.js';
import type { Part, Shape } from '../model.js';
import { farthestVertex, type Excludes } from '../tree/query-tree.js';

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

/** The most that `a·x + b·y + c·z + d` comes to in a box, which is given as to `Excludes`. */
export const mostOf = (row: number[], xyz: Float32Array, low: number, high: number): number =>
  row[0] * xyz[row[0] > 0 ? high : low] +
  row[1] * xyz[(row[1] > 0 ? high : low) + 1] +
  row[2] * xyz[(row[2] > 0 ? high : low) + 2] +
  row[3];

/** Adds to `others` what lies outside the part's focus. */
function excludingFragments({ bounds, focus, matrix: m }: Part, others?: Excludes): Excludes | undefined {
  if (sameBounds(bounds, focus!)) return others;
  const margin = diagonalOf(focus!);
  const sides = [0, 1, 2].flatMap((k) => [
    [m[k], m[k + 4], m[k + 8], m[k + 12] - focus!.min[k] + margin],
    [-m[k], -m[k + 4], -m[k + 8], focus!.max[k] - m[k + 12] + margin],
  ]);
  return (xyz, low, high) =>
    sides.some((side) => mostOf(side, xyz, low, high) < 0) || !!others?.(xyz, low, high);
}

/** The axes, and directions spread evenly over the sphere. */
export function evenDirections(): number[][] {
  const directions = Array.from({ length: DIRECTIONS }, (_, i) => {
    const z = (2 * i + 1) / DIRECTIONS - 1;
    const turn = i * Math.PI * (3 - Math.sqrt(5));
    return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
  });
  for (let i = 0; i < 6; i++)
    directions.push([0, 1, 2].map((axis) => (axis === i >> 1 ? (i & 1) * 2 - 1 : 0)));
  return directions;
}

/**
 * The farthest points along `evenDirections`, without fragments.
 * With a `cut`, they are among its points (x, y, z, …) and the vertices that it has not removed.
 */
export function extremesOf(
  shapes: Shape[],
  given: Part[],
  bounds: Bounds,
  cut?: { points: number[]; removes(part: Part): Excludes | undefined },
): Vec3[] {
  const parts = given.filter(({ focus }) => focus);
  const points = cut?.points ?? [];
  const exclusions = new Map<Part, Excludes | undefined>();
  const slack = SLACK * diagonalOf(bounds);
  const boxes = new Float64Array(parts.flatMap(({ focus }) => [...focus!.min, ...focus!.max]));
  const reaches = new Float64Array(parts.length);
  const extremes = new Map<string, Vec3>();
  for (const direction of evenDirections()) {
    let best = -Infinity;
    let extreme = bounds.min;
    for (let at = 0; at < points.length; at += 3) {
      const reach = direction[0] * points[at] + direction[1] * points[at + 1] + direction[2] * points[at + 2];
      if (reach <= best) continue;
      best = reach;
      extreme = pointAt(points, at / 3);
    }
    const search = (part: Part): void => {
      const { shape, matrix: m } = part;
      const excludes = cached(exclusions, part, () => excludingFragments(part, cut?.removes(part)));
      const local = [0, 4, 8, 12].map(
        (k) => direction[0] * m[k] + direction[1] * m[k + 1] + direction[2] * m[k + 2],
      );
      const vertex = farthestVertex(shapes[shape], local, best - local[3], slack, excludes);
      if (vertex < 0) return;
      extreme = transformPoint(m, pointAt(shapes[shape].positions, vertex));
      best = dot(direction, extreme);
    };
    // The likeliest part goes first, so that few others need a look.
    search(parts[measureReaches(boxes, direction, reaches)]);
    for (let id = 0; id < parts.length; id++) if (reaches[id] > best + slack) search(parts[id]);
    if (best > -Infinity) extremes.set(extreme.join(), extreme);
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
