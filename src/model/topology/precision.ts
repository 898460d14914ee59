/** How far rounding may have moved the points of a mesh. */
import { boxDiagonal } from '../../math/box.js';

/** The spacing of float32 numbers at the box's farthest corner. */
export function roundingIn(box: ArrayLike<number>): number {
  let reach = 0;
  for (let i = 0; i < 6; i++) reach = Math.max(reach, Math.abs(box[i]));
  return reach * 2 ** -23;
}

/** How far rounding, in the file's text or in float32, may have moved a point of a mesh with this box. */
export function noiseIn(box: ArrayLike<number>): number {
  const diagonal = boxDiagonal(box);
  return Math.min(5e-7 * diagonal + roundingIn(box), 1e-4 * diagonal);
}
