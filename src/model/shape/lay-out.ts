/** Puts a body's triangles in their final order and winding. */
import { scratch } from '../../math/collections/scratch.js';
import type { HalfEdgeMesh } from '../topology/welded-mesh.js';

/** All but `twins` are in scratch memory. */
export type BodyLayout = Pick<HalfEdgeMesh, 'xyz' | 'corners' | 'sources' | 'twins'>;

/** The listed triangles alone, turned as `flips` says. `pointIds` (all -1) is scratch space, and `places` is given the new number of each half-edge. */
export function layOut(
  mesh: HalfEdgeMesh,
  order: Uint32Array,
  flips: Uint8Array,
  pointIds: Int32Array,
  places: Int32Array,
): BodyLayout {
  const size = 3 * order.length;
  const corners = scratch(Uint32Array, size);
  const sources = scratch(Uint32Array, size);
  const twins = new Int32Array(size);
  placeHalfEdges(order, flips, places);
  copyTwins(mesh.twins, order, places, twins);
  copyCorners(mesh.corners, order, flips, corners);
  copyCorners(mesh.sources, order, flips, sources);
  const points = scratch(Uint32Array, Math.min(size, pointIds.length));
  const xyz = scratch(Float32Array, 3 * renumberPoints(corners, pointIds, points));
  movePoints(mesh.xyz, points, pointIds, xyz);
  return { xyz, corners, sources, twins };
}

/** Turning a triangle swaps its last two corners, and so its first and last half-edges. */
function placeHalfEdges(order: Uint32Array, flips: Uint8Array, places: Int32Array): void {
  for (let i = 0; i < order.length; i++) {
    const t = order[i];
    places[3 * t] = 3 * i + 2 * flips[t];
    places[3 * t + 1] = 3 * i + 1;
    places[3 * t + 2] = 3 * i + 2 - 2 * flips[t];
  }
}

function copyTwins(from: Int32Array, order: Uint32Array, places: Int32Array, to: Int32Array): void {
  for (let i = 0; i < order.length; i++) {
    for (let h = 3 * order[i], end = h + 3; h < end; h++)
      to[places[h]] = from[h] < 0 ? from[h] : places[from[h]];
  }
}

function copyCorners(from: Uint32Array, order: Uint32Array, flips: Uint8Array, to: Uint32Array): void {
  for (let i = 0; i < order.length; i++) {
    const t = order[i];
    to[3 * i] = from[3 * t];
    to[3 * i + 1] = from[3 * t + 1 + flips[t]];
    to[3 * i + 2] = from[3 * t + 2 - flips[t]];
  }
}

/** In order of first use. Lists the old numbers in `points`, and gives how many there are. */
function renumberPoints(corners: Uint32Array, pointIds: Int32Array, points: Uint32Array): number {
  let count = 0;
  for (let h = 0; h < corners.length; h++) {
    const point = corners[h];
    if (pointIds[point] < 0) points[(pointIds[point] = count++)] = point;
    corners[h] = pointIds[point];
  }
  return count;
}

/** Also sets `pointIds` back to -1. */
function movePoints(from: Float32Array, points: Uint32Array, pointIds: Int32Array, to: Float32Array): void {
  for (let i = 0; 3 * i < to.length; i++) {
    for (let k = 0; k < 3; k++) to[3 * i + k] = from[3 * points[i] + k];
    pointIds[points[i]] = -1;
  }
}
