/** Follows a plane through a mesh, from triangle to triangle. */
import type { Model, Part, Shape } from '../model/model.js';
import type { Arena } from './arena.js';
import type { Path } from './cut.js';
import { outlineOf, reverse, simplify } from './paths.js';
import type { PlaneFrame } from './plane.js';

/** Paths have the material on their left. */
export interface Trace {
  loops: Path[];
  /** Ended by an edge with no face beyond it. */
  chains: Path[];
  /** On surfaces that enclose nothing. */
  lines: Path[];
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

export class Tracer {
  /** A triangle has been walked in the present trace if it holds `stamp`. */
  private readonly visited: Uint8Array;
  private stamp = 0;
  private points = new Float64Array(1024);
  private count = 0;
  private readonly stack: number[] = [];

  constructor(private readonly model: Model) {
    this.visited = new Uint8Array(model.shapes.reduce((most, s) => Math.max(most, s.indices.length / 3), 0));
  }

  /** `rows` come from `frameInShape`. A vertex is kept if it lies beyond the part's tolerance. */
  trace(part: Part, rows: Float64Array, arena: Arena): Trace {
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
    const level = part.tolerance - rows[3];
    // Where a box has the corner that lies deepest in what is kept.
    const x = a > 0 ? 3 : 0;
    const y = b > 0 ? 4 : 1;
    const z = c > 0 ? 5 : 2;
    const found: Trace = { loops: [], chains: [], lines: [] };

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
        this.follow(part, rows, 3 * t + (!keptP && keptQ ? 0 : !keptQ && keptR ? 1 : 2), arena, found);
      }
    }
    return found;
  }

  /** Adds the whole path through a half-edge that runs from a removed vertex to a kept one. */
  private follow(part: Part, rows: Float64Array, seed: number, arena: Arena, found: Trace): void {
    const shape = this.model.shapes[part.shape];
    this.count = 0;
    const closed = this.walk(shape, rows, part.tolerance, seed, true);
    let backward = false;
    if (!closed && shape.twins[seed] >= 0) {
      reverse(this.points, this.count);
      this.walk(shape, rows, part.tolerance, shape.twins[seed], false);
      backward = true;
    }
    if (backward !== part.mirrored) reverse(this.points, this.count);
    const path = simplify(this.points, this.count, closed, noiseOf(part), arena);
    if (path.length < 4) return;
    if (shape.sheets?.[(seed / 3) | 0]) found.lines.push(closed ? outlineOf(path, arena) : path);
    else (closed ? found.loops : found.chains).push(path);
  }

  /** Appends a point for each edge crossed, from `first` on. True if the way leads back to it. */
  private walk(
    shape: Shape,
    rows: Float64Array,
    tolerance: number,
    first: number,
    forward: boolean,
  ): boolean {
    const { positions, indices, twins } = shape;
    const { visited, stamp } = this;
    const level = tolerance - rows[3];
    let { points, count } = this;
    // The ends of the edge being crossed: distance, u and v of the kept one and of the removed one.
    let keptD = 0;
    let keptU = 0;
    let keptV = 0;
    let goneD = 0;
    let goneU = 0;
    let goneV = 0;
    let edge = first;
    // The first two steps load the ends of the first edge; each later one crosses a triangle.
    for (let step = 0; ; step++) {
      const triangle = (edge / 3) | 0;
      const corner = edge - 3 * triangle;
      const next = corner === 2 ? edge - 2 : edge + 1;
      const previous = corner === 0 ? edge + 2 : edge - 1;
      if (step > 1) {
        if (visited[triangle] === stamp) break;
        visited[triangle] = stamp;
      }
      const p = 3 * indices[step > 1 ? previous : step ? next : edge];
      const x = positions[p];
      const y = positions[p + 1];
      const z = positions[p + 2];
      const height = rows[0] * x + rows[1] * y + rows[2] * z;
      const u = rows[4] * x + rows[5] * y + rows[6] * z + rows[7];
      const v = rows[8] * x + rows[9] * y + rows[10] * z + rows[11];
      const kept = height > level;
      if (kept) {
        keptD = height + rows[3];
        keptU = u;
        keptV = v;
      } else {
        goneD = height + rows[3];
        goneU = u;
        goneV = v;
      }
      if (step === 0) continue;

      if (count === points.length) {
        points = new Float64Array(2 * count);
        points.set(this.points);
        this.points = points;
      }
      // A removed vertex that stops short of the plane is the crossing itself.
      const share = goneD < 0 ? goneD / (goneD - keptD) : 0;
      points[count++] = goneU + (keptU - goneU) * share;
      points[count++] = goneV + (keptV - goneV) * share;
      if (step === 1) continue;

      edge = twins[kept === forward ? previous : next];
      if (edge < 0 || edge === first) break;
    }
    this.count = count;
    return edge === first;
  }
}
