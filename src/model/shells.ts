/** Connected sets of triangles, each wound one way. */
import { cached } from './cached.js';
import { emptyBox, growBox, measureTriangle, stepsDot, triangleOf } from './half-edges.js';
import type { Skin } from './skin.js';
import { dot, plus, scaled, type Vec3 } from './vector.js';

export interface Shell {
  triangles: Uint32Array;
  box: number[];
  area: number;
  /** The sum of area times normal, which is zero for a closed shell. */
  flux: Vec3;
  /** Signed, of the cones from the origin to the faces. */
  volume: number;
  /** The share of the area that the file wound the other way. */
  dissent: number;
}

export interface Shells {
  shells: Shell[];
  shellOf: Int32Array;
  /** 1 for each triangle that must be turned to agree with most of its shell. */
  flips: Uint8Array;
}

export function findShells(skin: Skin, twins: Int32Array, across: Int32Array | null): Shells {
  const { corners } = skin;
  const count = corners.length / 3;
  const shellOf = new Int32Array(count).fill(-1);
  const flips = new Uint8Array(count);
  const queue = new Uint32Array(count);
  const runs: Uint32Array[] = [];
  // A crack joins both ways, even where only one of its sides found the other.
  const foundBy = new Map<number, number[]>();
  for (let h = 0; across && h < across.length; h++) {
    if (across[h] >= 0 && across[across[h]] !== h) cached(foundBy, across[h], () => []).push(h);
  }
  let size = 0;
  const add = (t: number, flip: number): void => {
    shellOf[t] = runs.length;
    flips[t] = flip;
    queue[size++] = t;
  };
  for (let seed = 0; seed < count; seed++) {
    if (shellOf[seed] >= 0) continue;
    const start = size;
    const cracks: number[] = [];
    add(seed, 0);
    for (let done = start; done < size || cracks.length;) {
      // A shared edge is better evidence than a crack, so cracks wait.
      if (done === size) {
        const other = cracks.pop()!;
        const h = cracks.pop()!;
        if (shellOf[triangleOf(other)] < 0) {
          add(triangleOf(other), flips[triangleOf(h)] ^ +(stepsDot(skin, h, other) > 0));
        }
        continue;
      }
      const t = queue[done++];
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const twin = twins[h];
        if (twin < 0) {
          if (across && across[h] >= 0) cracks.push(h, across[h]);
          for (const other of foundBy.get(h) ?? []) cracks.push(h, other);
        } else if (shellOf[triangleOf(twin)] < 0) {
          add(triangleOf(twin), flips[t] ^ +(corners[h] === corners[twin]));
        }
      }
    }
    runs.push(queue.subarray(start, size));
  }

  // Listed in the file's order, the triangles are read from memory in order too.
  const ends = runs.map((run) => run.byteOffset / 4);
  for (let t = 0; t < count; t++) queue[ends[shellOf[t]]++] = t;
  const normal = new Float64Array(4);
  return { shells: runs.map((run) => measureShell(skin, run, flips, normal)), shellOf, flips };
}

/** Turns the shell over if most of its area disagrees with the triangle that it grew from. */
function measureShell(
  { xyz, corners }: Skin,
  triangles: Uint32Array,
  flips: Uint8Array,
  normal: Float64Array,
): Shell {
  const box = emptyBox();
  let [x, y, z, area, flipped, volume] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    measureTriangle(xyz, corners, t, 0, normal);
    const own = Math.sqrt(normal[3]) / 2;
    const half = 0.5 - flips[t];
    area += own;
    flipped += flips[t] * own;
    x += half * normal[0];
    y += half * normal[1];
    z += half * normal[2];
    let at = 0;
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      at = 3 * corners[h];
      growBox(box, xyz[at], xyz[at + 1], xyz[at + 2]);
    }
    volume += (half * (normal[0] * xyz[at] + normal[1] * xyz[at + 1] + normal[2] * xyz[at + 2])) / 3;
  }
  const flux: Vec3 = [x, y, z];
  const dissent = Math.min(flipped, area - flipped) / area;
  const shell = { triangles, box, area, flux, volume, dissent };
  if (flipped > area / 2) turnOver(shell, flips);
  return shell;
}

export function turnOver(shell: Shell, flips: Uint8Array): void {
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

export function boxOf(shells: Shell[]): number[] {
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
