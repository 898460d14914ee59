/** The facets that a plane crosses. Their vertices lie on the true surface, which the cut's own corners seldom do. */
import {
  distanceBetween,
  fitRevolution,
  offCircle,
  type Circle,
  type Point,
  type Revolution,
} from '../../math/circle-fit.js';
import { sumOf } from '../../math/collections/sum.js';
import type { Vec3 } from '../../math/vector.js';
import type { Part, Shape } from '../../model/model.js';
import { nextOf, triangleOf } from '../../model/topology/half-edges.js';
import type { PlaneFrame } from '../plane.js';
import { frameInShape } from '../slice/trace-contours.js';

/** Degrees. Facets that bend by more belong to different faces. */
const SMOOTH_BEND = 32;

/** Four rings lie on a sphere wherever a cylinder has like ends, so it takes five to show one. */
const SPHERE_RINGS = 5;
const SPHERE_FACETS = 80;

/** The share of its radius by which facets may lie inside a circle. It is greatest near a sphere's pole. */
const MAX_SAG = 0.25;

/** An edge through the plane. */
export interface Crossing {
  point: Point;
  triangle: number;
  /** Those that say where the surface is: both, or the one that lies in the plane. */
  ends: Vec3[];
}

/** The radius changes evenly along each edge, as on a cone. A fitted curve could swing far out between the rings. */
function alongEdges(center: Point, crossings: Crossing[]): Circle {
  const radiusAt = ({ ends: [near, far] }: Crossing): number => {
    const radius = distanceBetween(center, near);
    return far ? radius + ((distanceBetween(center, far) - radius) * near[2]) / (near[2] - far[2]) : radius;
  };
  return { center, radius: sumOf(crossings, radiusAt) / crossings.length };
}

export class CutFacets {
  /** Where the cut enters each triangle that it crosses. Most are never looked at, so they hold no more. */
  private readonly entries: { u: number; v: number; triangle: number }[] = [];
  private allPairs?: Crossing[][];
  private readonly rows = new Float64Array(12);

  constructor(
    private readonly shape: Shape,
    private readonly part: Part,
    frame: PlaneFrame,
    private readonly noise: number,
  ) {
    const { rows } = this;
    frameInShape(frame, part, rows);
    const { boxes, ranges, rights } = shape.tree;
    const stack = [0];
    while (stack.length) {
      const node = stack.pop()!;
      let [low, high] = [rows[3], rows[3]];
      for (let axis = 0; axis < 3; axis++) {
        low += rows[axis] * boxes[6 * node + axis + (rows[axis] > 0 ? 0 : 3)];
        high += rows[axis] * boxes[6 * node + axis + (rows[axis] > 0 ? 3 : 0)];
      }
      if (low > part.tolerance || high <= part.tolerance) continue;
      if (rights[node]) stack.push(rights[node], node + 1);
      else for (let t = ranges[2 * node]; t < ranges[2 * node + 1]; t++) this.addEntry(t);
    }
    this.entries.sort((a, b) => a.u - b.u);
  }

  /** Two for each triangle that is crossed. */
  get pairs(): Crossing[][] {
    return (this.allPairs ??= this.entries.map(({ triangle }) => this.pairOf(triangle)));
  }

  /** Each as u, v and its depth behind the plane. */
  cornersOf(triangle: number): Vec3[] {
    return [0, 1, 2].map((k) => [
      this.along(4, 3 * triangle + k),
      this.along(8, 3 * triangle + k),
      this.along(0, 3 * triangle + k),
    ]);
  }

  /** The nearest triangles that are joined smoothly to `seed`, through those that `belongs` takes. */
  faceAround(seed: number, most: number, belongs?: (triangle: number) => boolean): number[] {
    const { twins, bends } = this.shape;
    const face = new Set([seed]);
    for (const triangle of face) {
      for (let h = 3 * triangle; h < 3 * triangle + 3 && face.size < most; h++) {
        if (twins[h] < 0 || bends[h] > SMOOTH_BEND) continue;
        const next = triangleOf(twins[h]);
        if (!face.has(next) && (belongs?.(next) ?? true)) face.add(next);
      }
    }
    return [...face];
  }

  /** Where the plane meets the cylinder, cone or sphere that these corners' edges end on, if there is one. */
  trueCircle(corners: Point[]): Circle | null {
    const circle = this.circleOfEdges(corners);
    const isNear = (corner: Point): boolean => {
      const off = offCircle(circle!, corner);
      return off <= 2 * this.noise && -off <= MAX_SAG * circle!.radius;
    };
    return circle && corners.every(isNear) ? circle : null;
  }

  private circleOfEdges(corners: Point[]): Circle | null {
    const crossings = corners.flatMap((corner) => this.crossingAt(corner) ?? []);
    if (crossings.length < corners.length) return null;
    const vertices = crossings.flatMap(({ ends }) => ends);
    const rings = this.ringsOf(vertices);
    if (rings === 1) return this.fitted(vertices, 0)?.(0) ?? null;
    const { triangle } = crossings[crossings.length >> 1];
    if (rings > 2) {
      const cylinder = this.fitted(vertices, 0);
      if (cylinder) return cylinder(0);
      // The two ends of a tilted cylinder lie on a sphere too.
      if (this.fitted(vertices, 'sphere')) return this.onSphere(vertices, triangle);
      // With few vertices, so free a surface would fit anything.
      const surface = corners.length > 5 && this.fitted(vertices, 2);
      return surface ? alongEdges(surface(0).center, crossings) : null;
    }
    // Two rings lie on both a cone and a sphere, and only the rings beyond them tell which is meant.
    const band = this.fitted(vertices, 1);
    if (!band) return null;
    return this.onSphere(vertices, triangle) ?? alongEdges(band(0).center, crossings);
  }

  /** The cut of the sphere that holds these vertices and the face round the triangle, if that is more than one band. */
  private onSphere(vertices: Vec3[], triangle: number): Circle | null {
    const face = this.faceAround(triangle, SPHERE_FACETS);
    const isInner = (t: number): boolean =>
      this.shape.bends.subarray(3 * t, 3 * t + 3).every((bend) => bend <= SMOOTH_BEND);
    if (!face.some(isInner)) return null;
    const around = face.flatMap((t) => this.cornersOf(t));
    return this.ringsOf(around) < SPHERE_RINGS
      ? null
      : (this.fitted(vertices.concat(around), 'sphere')?.(0) ?? null);
  }

  private along(row: number, halfEdge: number): number {
    const { rows } = this;
    const { positions, indices } = this.shape;
    const at = 3 * indices[halfEdge];
    return (
      rows[row] * positions[at] +
      rows[row + 1] * positions[at + 1] +
      rows[row + 2] * positions[at + 2] +
      rows[row + 3]
    );
  }

  private addEntry(triangle: number): void {
    const { tolerance } = this.part;
    let gone = 3 * triangle + 2;
    let goneDepth = this.along(0, gone);
    for (let kept = 3 * triangle; kept < 3 * triangle + 3; gone = kept++) {
      const depth = this.along(0, kept);
      if (depth > tolerance && !(goneDepth > tolerance)) {
        const share = Math.max(0, goneDepth / (goneDepth - depth));
        const u = this.along(4, gone) * (1 - share) + this.along(4, kept) * share;
        const v = this.along(8, gone) * (1 - share) + this.along(8, kept) * share;
        this.entries.push({ u, v, triangle });
      }
      goneDepth = depth;
    }
  }

  private pairOf(triangle: number): Crossing[] {
    const { tolerance } = this.part;
    const corners = this.cornersOf(triangle);
    const pair: Crossing[] = [];
    for (let k = 0; k < 3; k++) {
      const isKept = corners[k][2] > tolerance;
      if (isKept === corners[nextOf(k)][2] > tolerance) continue;
      const kept = corners[isKept ? k : nextOf(k)];
      const gone = corners[isKept ? nextOf(k) : k];
      const share = Math.max(0, gone[2] / (gone[2] - kept[2]));
      const point: Point = [gone[0] + (kept[0] - gone[0]) * share, gone[1] + (kept[1] - gone[1]) * share];
      pair[isKept ? 'push' : 'unshift']({
        point,
        triangle,
        ends: gone[2] < -tolerance ? [gone, kept] : [gone],
      });
    }
    return pair;
  }

  private crossingAt([u, v]: Point): Crossing | undefined {
    const { entries, noise } = this;
    let low = 0;
    for (let high = entries.length; low < high;) {
      const middle = (low + high) >> 1;
      if (entries[middle].u < u - noise) low = middle + 1;
      else high = middle;
    }
    for (; low < entries.length && entries[low].u <= u + noise; low++) {
      if (Math.abs(entries[low].v - v) <= noise) return this.pairOf(entries[low].triangle)[0];
    }
    return undefined;
  }

  /** How many depths the vertices lie at. */
  private ringsOf(vertices: Vec3[]): number {
    let [rings, last] = [0, -Infinity];
    for (const depth of new Float64Array(vertices.map((vertex) => vertex[2])).sort()) {
      if (depth > last + 4 * this.noise) [rings, last] = [rings + 1, depth];
    }
    return rings;
  }

  private fitted(vertices: Vec3[], degree: Parameters<typeof fitRevolution>[1]): Revolution | null {
    const surface = fitRevolution(vertices, degree);
    const fits = (vertex: Vec3): boolean => {
      const circle = surface!(vertex[2]);
      // Near a sphere's pole, a little rounding in depth is much in radius.
      const slack = degree
        ? Math.abs(surface!(vertex[2] + this.noise).radius - surface!(vertex[2] - this.noise).radius)
        : 0;
      return Math.abs(offCircle(circle, vertex)) <= this.noise + slack;
    };
    return surface && vertices.every(fits) ? surface : null;
  }
}
