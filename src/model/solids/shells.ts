/** Connected sets of triangles, each wound one way. */
import { emptyBox, growBox } from '../../math/box.js';
import { scratch } from '../../math/collections/scratch.js';
import { groupBy } from '../../math/collections/typed-arrays.js';
import { dot, plus, scaled, type Vec3 } from '../../math/vector.js';
import { triangleOf } from '../topology/half-edges.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';
import { orientPatches } from './orient-patches.js';

export interface Shell {
  triangles: Uint32Array;
  box: number[];
  area: number;
  /** The sum of area times normal, which is zero for a closed shell. */
  flux: Vec3;
  /** Signed, of the cones from the origin to the faces. */
  volume: number;
  /** The share of the area that the file wound the other way. */
  miswound: number;
}

export interface Shells {
  shells: Shell[];
  /** In scratch memory. */
  shellOf: Int32Array;
  /** 1 for each triangle that must be turned to agree with most of its shell. */
  flips: Uint8Array;
}

export function findShells(mesh: WeldedMesh, twins: Int32Array, across: Int32Array | null): Shells {
  const { corners } = mesh;
  const count = corners.length / 3;
  const shellOf = scratch(Int32Array, count).fill(-1);
  const flips = new Uint8Array(count);
  const queue = new Uint32Array(count);
  let shellCount = floodShells(corners, twins, shellOf, flips, queue);
  if (across) shellCount = orientPatches(mesh, across, shellOf, flips, shellCount);

  // Listed in the file's order, the triangles are read from memory in order too.
  const { starts, members } = groupBy(shellOf, shellCount, queue);
  const normal = new Float64Array(4);
  const shells = Array.from({ length: shellCount }, (_, id) =>
    measureShell(mesh, members.subarray(starts[id], starts[id + 1]), flips, normal),
  );
  return { shells, shellOf, flips };
}

/** Fills in `shellOf` (all -1) and `flips`, and gives the number of shells. */
function floodShells(
  corners: Uint32Array,
  twins: Int32Array,
  shellOf: Int32Array,
  flips: Uint8Array,
  queue: Uint32Array,
): number {
  let shellCount = 0;
  for (let done = 0, size = 0, seed = 0; done < queue.length; done++) {
    if (done === size) {
      while (shellOf[seed] >= 0) seed++;
      shellOf[seed] = shellCount++;
      queue[size++] = seed;
    }
    const t = queue[done];
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      const twin = twins[h];
      const other = triangleOf(twin);
      if (twin < 0 || shellOf[other] >= 0) continue;
      shellOf[other] = shellOf[t];
      flips[other] = flips[t] ^ +(corners[h] === corners[twin]);
      queue[size++] = other;
    }
  }
  return shellCount;
}

/** Turns the shell over if most of its area disagrees with the triangle that it grew from. */
function measureShell(
  { xyz, corners }: WeldedMesh,
  triangles: Uint32Array,
  flips: Uint8Array,
  normal: Float64Array,
): Shell {
  const box = emptyBox();
  const [x, y, z, area, flipped, volume] = sumOver(xyz, corners, triangles, flips, normal, box);
  const flux: Vec3 = [x, y, z];
  const miswound = Math.min(flipped, area - flipped) / area;
  const shell = { triangles, box, area, flux, volume, miswound };
  if (flipped > area / 2) flipShell(shell, flips);
  return shell;
}

/** Gives the flux's x, y and z, the area, the flipped area and the volume, and grows the box. */
function sumOver(
  xyz: Float32Array,
  corners: Uint32Array,
  triangles: Uint32Array,
  flips: Uint8Array,
  normal: Float64Array,
  box: number[],
): Float64Array {
  const sums = new Float64Array(6);
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    measureTriangle(xyz, corners, t, 0, normal);
    const own = Math.sqrt(normal[3]) / 2;
    const half = 0.5 - flips[t];
    sums[3] += own;
    sums[4] += flips[t] * own;
    sums[0] += half * normal[0];
    sums[1] += half * normal[1];
    sums[2] += half * normal[2];
    let at = 0;
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      at = 3 * corners[h];
      growBox(box, xyz[at], xyz[at + 1], xyz[at + 2]);
    }
    sums[5] += (half * (normal[0] * xyz[at] + normal[1] * xyz[at + 1] + normal[2] * xyz[at + 2])) / 3;
  }
  return sums;
}

export function flipShell(shell: Shell, flips: Uint8Array): void {
  for (const t of shell.triangles) flips[t] ^= 1;
  shell.flux = scaled(shell.flux, -1);
  shell.volume *= -1;
}

export function trianglesOf(shells: Shell[]): Uint32Array {
  if (shells.length === 1) return shells[0].triangles;
  const all = new Uint32Array(shells.reduce((sum, { triangles }) => sum + triangles.length, 0));
  let size = 0;
  for (const { triangles } of shells) {
    all.set(triangles, size);
    size += triangles.length;
  }
  return all;
}

export function boxOf(shells: { box: number[] }[]): number[] {
  const all = emptyBox();
  for (const { box } of shells) for (const k of [0, 3]) growBox(all, box[k], box[k + 1], box[k + 2]);
  return all;
}

/** Of the cones from the middle of the shells, which is the best guess where they are open. */
export function volumeOf(shells: Shell[]): number {
  const box = boxOf(shells);
  const middle = scaled(plus(box, box.slice(3)), 0.5);
  return shells.reduce((sum, { volume, flux }) => sum + volume - dot(flux, middle) / 3, 0);
}
