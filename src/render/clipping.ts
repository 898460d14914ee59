/** What is cut away, as the shaders and the culling take it. */
import type { Vec4 } from '../math/vector.js';
import { MAX_PLANES } from '../section/plane.js';
import type { Cell } from '../section/removal.js';
import type { Gpu } from './gl/gpu.js';
import type { Defines, Uniforms } from './gl/program.js';

export interface Clipping {
  /** In unit space. */
  planes: Vec4[];
  cells: Cell[];
  /** How many hardware clip distances serve for faces, or 0 where the fragment shader must clip. */
  distances: number;
  /** Few variants serve any number of planes, and none depends on where they are. */
  defines: Defines;
  uniforms: Uniforms;
}

const KEEPS_ALL = [0, 0, 0, 1];
const MOST_CELLS = 32;

export function clippingOf(gpu: Gpu, planes: Vec4[], cells: Cell[]): Clipping {
  const count = planes.length;
  const groups = Math.max(Math.ceil(count / 4), count > 8 ? 4 : 0);
  const halfSpaces =
    count <= MAX_PLANES && cells.length === count && cells.every((cell, i) => cell === 1 << i);
  const flat: number[] = [];
  for (let i = 0; i < 4 * groups; i++) flat.push(...(planes[i] ?? KEEPS_ALL));
  return {
    planes,
    cells,
    // Clip distances can only remove what any one plane removes.
    distances: halfSpaces && !gpu.refused.has('clipDistances') ? (count > 3 ? 6 : count > 1 ? 3 : count) : 0,
    defines: { CLIP_GROUPS: groups || false, CELLS: !halfSpaces && MOST_CELLS },
    uniforms: {
      planes: flat,
      cells: cells.length ? cells : [0],
      cellCount: cells.length,
    },
  };
}
