import { hashOf } from '../../math/collections/hash.js';
import { scratch } from '../../math/collections/scratch.js';
import { pointAt } from '../../math/vector.js';
import { nextOf } from '../topology/half-edges.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';

/** A point moves by at most this share of its shortest open edge, so that fine detail does not collapse. */
const EDGE_SHARE = 0.3;
/** Keeps the time linear where very many points crowd into one cell. */
const MAX_PROBES = 64;

/** Merges the ends of open edges that lie within the weld tolerance, and tells whether any did. */
export function weldGaps(mesh: WeldedMesh, open: number[]): boolean {
  const { xyz, corners, noise, weldTolerance } = mesh;
  const squaredGap = (p: number, q: number): number =>
    (xyz[3 * p] - xyz[3 * q]) ** 2 +
    (xyz[3 * p + 1] - xyz[3 * q + 1]) ** 2 +
    (xyz[3 * p + 2] - xyz[3 * q + 2]) ** 2;

  const reaches = scratch(Float32Array, xyz.length / 3);
  const points: number[] = [];
  let logSum = 0;
  for (const h of open) {
    const ends = [corners[h], corners[nextOf(h)]];
    const share = EDGE_SHARE * Math.sqrt(squaredGap(ends[0], ends[1]));
    const reach = Math.min(weldTolerance, Math.max(2 * noise, share));
    logSum += Math.log(reach);
    for (const point of ends) {
      if (!reaches[point]) points.push(point);
      reaches[point] = Math.min(reaches[point] || reach, reach);
    }
  }

  // Cells suit the usual reach, and are wide enough that most points look into only one or two.
  const maxReach = Math.min(weldTolerance, 4 * Math.exp(logSum / open.length));
  const cellOf = (value: number): number => Math.floor(value / (8 * maxReach) + 0.37);
  const shift = Math.clz32(points.length);
  const heads = scratch(Int32Array, 2 ** (32 - shift)).fill(-1);
  const links = scratch(Int32Array, reaches.length);
  const targets = scratch(Int32Array, reaches.length).fill(-1);
  let merged = false;
  let farthest = 0;
  let moved = 0;
  for (const point of points) {
    const [x, y, z] = pointAt(xyz, point);
    const reach = Math.min(reaches[point], maxReach);
    let nearest = reach * reach;
    for (let i = cellOf(x - reach); i <= cellOf(x + reach); i++) {
      for (let j = cellOf(y - reach); j <= cellOf(y + reach); j++) {
        for (let k = cellOf(z - reach); k <= cellOf(z + reach); k++) {
          let other = heads[hashOf(i, j, k) >>> shift];
          for (let probes = 0; other >= 0 && probes < MAX_PROBES; probes++, other = links[other]) {
            const gap = squaredGap(point, other);
            if (gap > nearest || gap > reaches[other] ** 2) continue;
            nearest = gap;
            targets[point] = other;
            merged = true;
          }
        }
      }
    }
    if (targets[point] < 0) {
      const slot = hashOf(cellOf(x), cellOf(y), cellOf(z)) >>> shift;
      links[point] = heads[slot];
      heads[slot] = point;
    } else {
      farthest = Math.max(farthest, Math.sqrt(nearest));
      moved += Math.sqrt(nearest);
    }
  }
  // A few welds in a large mesh say nothing of its other points.
  mesh.scatter = Math.max(mesh.scatter, Math.min(farthest, (4 * moved) / reaches.length));
  for (let h = 0; merged && h < corners.length; h++) {
    if (targets[corners[h]] >= 0) corners[h] = targets[corners[h]];
  }
  return merged;
}
