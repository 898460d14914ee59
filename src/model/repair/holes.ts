/** Finds the holes in a shell. No faces are added: their rims are numbered, and each cut is closed across them. */
import { cached } from '../../math/collections/maps.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { cross, dot, length, minus, plus, pointAt, scaled, type Vec3 } from '../../math/vector.js';
import { nextOf, triangleOf } from '../topology/half-edges.js';
import type { HalfEdgeMesh } from '../topology/welded-mesh.js';

/** For each of the open half-edges, the first in the list that it hangs together with, at points or across cracks. */
export function borderComponents({ corners, across }: HalfEdgeMesh, open: number[]): Uint32Array {
  const runs = sequence(open.length);
  const edgeAt = new Map<number, number>();
  open.forEach((h, i) => {
    const points = [corners[h], corners[nextOf(h)]];
    if (across && across[h] >= 0) points.push(corners[across[h]]);
    for (const point of points) {
      unite(runs, i, edgeAt.get(point) ?? i);
      edgeAt.set(point, i);
    }
  });
  return runs.map((_, i) => rootOf(runs, i));
}

export interface Holes {
  /** The half-edges with no twin. */
  open: number[];
  /** As `borderComponents` gives them. */
  components: Uint32Array;
}

export function findHoles(mesh: HalfEdgeMesh, triangles: Uint32Array): Holes {
  const { twins } = mesh;
  const open: number[] = [];
  for (const t of triangles) for (let h = 3 * t; h < 3 * t + 3; h++) if (twins[h] < 0) open.push(h);
  return { open, components: borderComponents(mesh, open) };
}

/** Gives the edges round each hole of a damaged solid a negative number of their own, as `Shape.twins` tells. */
export function numberHoles(mesh: HalfEdgeMesh, { open, components }: Holes): void {
  components.forEach((first, i) => (mesh.twins[open[i]] = -2 - open[first]));
}

/** Fans of triangles over a shell's holes, each from the middle of its own rim. */
export interface HoleFill {
  count: number;
  area: number;
  /** Of the cones from `apex` to them. */
  volume: number;
}

export function measureHoleFill(
  mesh: HalfEdgeMesh,
  { open, components }: Holes,
  flips: Uint8Array,
  apex: Vec3,
): HoleFill {
  const { xyz, corners, across } = mesh;
  const rims = new Map<number, Vec3[][]>();
  components.forEach((run, i) => {
    const h = open[i];
    if (across && across[h] >= 0) return;
    const ends = [h, nextOf(h)].map((end) => minus(pointAt(xyz, corners[end]), apex));
    cached(rims, run, () => []).push(flips[triangleOf(h)] ? ends : ends.reverse());
  });
  const fill = { count: rims.size, area: 0, volume: 0 };
  for (const rim of rims.values()) {
    let sum: Vec3 = [0, 0, 0];
    let weight = 0;
    for (const [a, b] of rim) {
      sum = plus(sum, plus(a, b), length(minus(a, b)));
      weight += 2 * length(minus(a, b));
    }
    const middle = scaled(sum, 1 / weight);
    for (const [a, b] of rim) {
      fill.area += length(cross(minus(a, middle), minus(b, middle))) / 2;
      fill.volume += dot(cross(a, b), middle) / 6;
    }
  }
  return fill;
}
