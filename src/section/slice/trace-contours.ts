/** Follows a plane through a mesh, from triangle to triangle. */
import type { Arena } from '../../math/collections/arena.js';
import { withRoom } from '../../math/collections/growable.js';
import { outlineOf, reverse, type Path } from '../../math/polygons/path.js';
import { dropCollinear } from '../../math/polygons/simplify.js';
import type { Model, Part, Shape } from '../../model/model.js';
import { nextOf } from '../../model/topology/half-edges.js';
import type { PlaneFrame } from '../plane.js';

/** Paths have the material on their left. */
export interface Contours {
  loops: Path[];
  /** Ended by an edge with no face beyond it. */
  chains: Path[];
  /** On surfaces that enclose nothing. */
  lines: Path[];
  /** By `pointKey`, the hole at which a chain starts or ends, as in `Shape.twins`. */
  holes: Map<number, number> | null;
  /** The widest gap that has been closed so far. */
  widest: number;
}

/**
 * Points this close to a line or to each other differ only by single-precision rounding.
 * It follows the part's size, since its tolerance grows far from the origin and would flatten fine curves.
 */
export const noiseOf = ({ bounds: { min, max } }: Part): number =>
  2e-7 * (max[0] - min[0] + (max[1] - min[1]) + (max[2] - min[2]));

/** Three rows of four, which take a shape's point to its distance from the plane, its u and its v. */
export function frameInShape(
  { plane, origin, u, v }: PlaneFrame,
  { matrix }: Part,
  rows: Float64Array,
): void {
  for (let row = 0; row < 3; row++) {
    const axis = row === 0 ? plane : row === 1 ? u : v;
    for (let i = 0; i < 3; i++) {
      rows[4 * row + i] = axis[0] * matrix[4 * i] + axis[1] * matrix[4 * i + 1] + axis[2] * matrix[4 * i + 2];
    }
    rows[4 * row + 3] =
      axis[0] * (matrix[12] - origin[0]) +
      axis[1] * (matrix[13] - origin[1]) +
      axis[2] * (matrix[14] - origin[2]);
  }
}

export class ContourTracer {
  /** A triangle has been walked in the present trace if it holds `stamp`. */
  private readonly visited: Uint8Array;
  private stamp = 0;
  private points = new Float64Array(1024);
  private count = 0;
  private readonly stack: number[] = [];

  constructor(private readonly model: Model) {
    this.visited = new Uint8Array(model.shapes.reduce((most, s) => Math.max(most, s.indices.length / 3), 0));
  }

  /** `rows` come from `frameInShape`. A vertex is kept if it lies beyond `tolerance`. */
  trace(part: Part, rows: Float64Array, tolerance: number, arena: Arena): Contours {
    const shape = this.model.shapes[part.shape];
    const { positions, indices } = shape;
    const { boxes, ranges, rights } = shape.tree;
    const { visited, stack } = this;
    if (++this.stamp > 255) {
      visited.fill(0);
      this.stamp = 1;
    }
    const { stamp } = this;
    const a = rows[0];
    const b = rows[1];
    const c = rows[2];
    const level = tolerance - rows[3];
    // Where a box has the corner that lies deepest in what is kept.
    const x = a > 0 ? 3 : 0;
    const y = b > 0 ? 4 : 1;
    const z = c > 0 ? 5 : 2;
    const found: Contours = { loops: [], chains: [], lines: [], holes: null, widest: 0 };

    stack[0] = 0;
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth];
      const box = 6 * node;
      if (!(a * boxes[box + x] + b * boxes[box + y] + c * boxes[box + z] > level)) continue;
      if (a * boxes[box + 3 - x] + b * boxes[box + 5 - y] + c * boxes[box + 7 - z] > level) continue;
      if (rights[node]) {
        stack[depth++] = rights[node];
        stack[depth++] = node + 1;
        continue;
      }
      for (let t = ranges[2 * node], end = ranges[2 * node + 1]; t < end; t++) {
        if (visited[t] === stamp) continue;
        const p = 3 * indices[3 * t];
        const q = 3 * indices[3 * t + 1];
        const r = 3 * indices[3 * t + 2];
        const keptP = a * positions[p] + b * positions[p + 1] + c * positions[p + 2] > level;
        const keptQ = a * positions[q] + b * positions[q + 1] + c * positions[q + 2] > level;
        const keptR = a * positions[r] + b * positions[r + 1] + c * positions[r + 2] > level;
        if (keptP === keptQ && keptQ === keptR) continue;
        this.follow(
          part,
          rows,
          tolerance,
          3 * t + (!keptP && keptQ ? 0 : !keptQ && keptR ? 1 : 2),
          arena,
          found,
        );
      }
    }
    return found;
  }

  /** Adds the whole path through a half-edge that runs from a removed vertex to a kept one. */
  private follow(
    part: Part,
    rows: Float64Array,
    tolerance: number,
    seed: number,
    arena: Arena,
    found: Contours,
  ): void {
    const shape = this.model.shapes[part.shape];
    this.count = 0;
    const end = this.walk(shape, rows, tolerance, seed, true);
    const closed = end === seed;
    let start = shape.twins[seed];
    const backward = !closed && start >= 0;
    if (backward) {
      reverse(this.points, this.count);
      start = this.walk(shape, rows, tolerance, start, false);
    }
    if (backward !== part.mirrored) reverse(this.points, this.count);
    const path = dropCollinear(this.points, this.count, closed, noiseOf(part), arena);
    if (path.length < 4) return;
    if (shape.sheets?.[(seed / 3) | 0]) found.lines.push(closed ? outlineOf(path, arena) : path);
    else (closed ? found.loops : found.chains).push(path);
    if (end < -1) {
      found.holes ??= new Map();
      found.holes.set(pointKey(path, 0), part.mirrored ? end : start);
      found.holes.set(pointKey(path, path.length - 2), part.mirrored ? start : end);
    }
  }

  /** Appends a point for each edge crossed, from `first` on. Gives the twin at which the way ends. */
  private walk(shape: Shape, rows: Float64Array, tolerance: number, first: number, forward: boolean): number {
    const { positions, indices, twins } = shape;
    const { visited, stamp } = this;
    const a = rows[0];
    const b = rows[1];
    const c = rows[2];
    const d = rows[3];
    const level = tolerance - d;
    let { points, count } = this;
    // The ends of the edge being crossed: the kept one and the removed one, and their heights along the normal.
    let kept = 3 * indices[forward ? nextOf(first) : first];
    let gone = 3 * indices[forward ? first : nextOf(first)];
    let keptHeight = a * positions[kept] + b * positions[kept + 1] + c * positions[kept + 2];
    let goneHeight = a * positions[gone] + b * positions[gone + 1] + c * positions[gone + 2];
    let edge = first;
    for (;;) {
      if (count === points.length) points = this.points = withRoom(points, count + 2);
      // A removed vertex that stops short of the plane is the crossing itself.
      const share = goneHeight + d < 0 ? (goneHeight + d) / (goneHeight - keptHeight) : 0;
      const x = positions[gone] + (positions[kept] - positions[gone]) * share;
      const y = positions[gone + 1] + (positions[kept + 1] - positions[gone + 1]) * share;
      const z = positions[gone + 2] + (positions[kept + 2] - positions[gone + 2]) * share;
      points[count++] = rows[4] * x + rows[5] * y + rows[6] * z + rows[7];
      points[count++] = rows[8] * x + rows[9] * y + rows[10] * z + rows[11];

      const triangle = (edge / 3) | 0;
      if (edge < 0 || visited[triangle] === stamp) break;
      visited[triangle] = stamp;
      const corner = edge - 3 * triangle;
      const previous = corner === 0 ? edge + 2 : edge - 1;
      const third = 3 * indices[previous];
      const height = a * positions[third] + b * positions[third + 1] + c * positions[third + 2];
      if (height > level) {
        kept = third;
        keptHeight = height;
      } else {
        gone = third;
        goneHeight = height;
      }
      edge = twins[height > level === forward ? previous : corner === 2 ? edge - 2 : edge + 1];
    }
    this.count = count;
    return edge;
  }
}

/** A number for the point at `path[i]`, by which it is known however paths are joined and reversed. */
export const pointKey = (path: Path, i: number): number => path[i] + Math.PI * path[i + 1];
