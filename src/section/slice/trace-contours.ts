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

/** Where a part's contours start, for any plane of that normal that has the same vertices on each side. */
interface Seeds {
  a: number;
  b: number;
  c: number;
  /** No vertex lies between these heights along the normal. */
  below: number;
  above: number;
  halfEdges: number[];
}

export class ContourTracer {
  /** By part id. A dragged plane often passes no vertex from one frame to the next, and then the tree is not searched. */
  private readonly seeds = new Map<number, Seeds>();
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
    if (++this.stamp > 255) {
      this.visited.fill(0);
      this.stamp = 1;
    }
    const [a, b, c] = [rows[0], rows[1], rows[2]];
    const level = tolerance - rows[3];
    const found: Contours = { loops: [], chains: [], lines: [], holes: null, widest: 0 };
    const last = this.seeds.get(part.id);
    if (last?.a === a && last.b === b && last.c === c && last.below <= level && level < last.above) {
      for (const seed of last.halfEdges) this.follow(part, rows, tolerance, seed, arena, found, last);
      return found;
    }
    const seeds: Seeds = { a, b, c, below: -Infinity, above: Infinity, halfEdges: [] };
    this.seeds.set(part.id, seeds);
    this.search(this.model.shapes[part.shape], level, seeds, (seed) =>
      this.follow(part, rows, tolerance, seed, arena, found, seeds),
    );
    return found;
  }

  /** Fills in the seeds. `follow` must mark the triangles of each one's contour as visited. */
  private search(shape: Shape, level: number, seeds: Seeds, follow: (seed: number) => void): void {
    const { positions, indices } = shape;
    const { boxes, ranges, rights } = shape.tree;
    const { visited, stack, stamp } = this;
    const { a, b, c } = seeds;
    // Where a box has the corner that lies deepest in what is kept.
    const x = a > 0 ? 3 : 0;
    const y = b > 0 ? 4 : 1;
    const z = c > 0 ? 5 : 2;
    let below = -Infinity;
    let above = Infinity;
    stack[0] = 0;
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth];
      const box = 6 * node;
      const top = a * boxes[box + x] + b * boxes[box + y] + c * boxes[box + z];
      if (!(top > level)) {
        if (top > below) below = top;
        continue;
      }
      const bottom = a * boxes[box + 3 - x] + b * boxes[box + 5 - y] + c * boxes[box + 7 - z];
      if (bottom > level) {
        if (bottom < above) above = bottom;
        continue;
      }
      if (rights[node]) {
        stack[depth++] = rights[node];
        stack[depth++] = node + 1;
        continue;
      }
      for (let t = ranges[2 * node], end = ranges[2 * node + 1]; t < end; t++) {
        if (visited[t] === stamp) continue;
        let kept = 0;
        for (let corner = 0; corner < 3; corner++) {
          const p = 3 * indices[3 * t + corner];
          const height = a * positions[p] + b * positions[p + 1] + c * positions[p + 2];
          if (height > level) {
            kept |= 1 << corner;
            if (height < above) above = height;
          } else if (height > below) below = height;
        }
        if (kept === 0 || kept === 7) continue;
        const seed = 3 * t + ((kept & 3) === 2 ? 0 : (kept & 6) === 4 ? 1 : 2);
        seeds.halfEdges.push(seed);
        follow(seed);
      }
    }
    seeds.below = Math.max(seeds.below, below);
    seeds.above = Math.min(seeds.above, above);
  }

  /** Adds the whole path through a half-edge that runs from a removed vertex to a kept one. */
  private follow(
    part: Part,
    rows: Float64Array,
    tolerance: number,
    seed: number,
    arena: Arena,
    found: Contours,
    seeds: Seeds,
  ): void {
    const shape = this.model.shapes[part.shape];
    this.count = 0;
    const end = this.walk(shape, rows, tolerance, seed, true, seeds);
    const closed = end === seed;
    let start = shape.twins[seed];
    const backward = !closed && start >= 0;
    if (backward) {
      reverse(this.points, this.count);
      start = this.walk(shape, rows, tolerance, start, false, seeds);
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
  private walk(
    shape: Shape,
    rows: Float64Array,
    tolerance: number,
    first: number,
    forward: boolean,
    seeds: Seeds,
  ): number {
    const { positions, indices, twins } = shape;
    const { visited, stamp } = this;
    const a = rows[0];
    const b = rows[1];
    const c = rows[2];
    const d = rows[3];
    const level = tolerance - d;
    let { points, count } = this;
    let { below, above } = seeds;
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
        if (height < above) above = height;
      } else {
        gone = third;
        goneHeight = height;
        if (height > below) below = height;
      }
      edge = twins[height > level === forward ? previous : corner === 2 ? edge - 2 : edge + 1];
    }
    this.count = count;
    seeds.below = below;
    seeds.above = above;
    return edge;
  }
}

/** A number for the point at `path[i]`, by which it is known however paths are joined and reversed. */
export const pointKey = (path: Path, i: number): number => path[i] + Math.PI * path[i + 1];
