/** Shells that are one skin twice, with different triangles. */
import { boxDiagonal } from '../../math/box.js';
import type { Shell } from './shells.js';

/** Two meshes of one round body differ by up to these shares: of its volume or area, and of its diagonal. */
const [SAME_SIZE, SAME_PLACE] = [0.08, 0.02];

export interface Measured {
  shell: Shell;
  volume: number;
}

export const areTwins = (a: Measured, b: Measured): boolean =>
  Math.abs(Math.abs(a.volume / b.volume) - 1) < SAME_SIZE &&
  Math.abs(a.shell.area / b.shell.area - 1) < SAME_SIZE &&
  a.shell.box.every((value, k) => Math.abs(value - b.shell.box[k]) < SAME_PLACE * boxDiagonal(a.shell.box));
