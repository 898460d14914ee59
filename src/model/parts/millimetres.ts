/** glTF is in metres, but many CAD exporters write their millimetres unchanged. */
import { diagonalOf, type Bounds } from '../../math/box.js';
import { minus } from '../../math/vector.js';
import type { Model } from '../model.js';

/** All in the file's units. */
const [LEAST_DIAGONAL, LEAST_HEIGHT, THINNEST_PART, THICKEST_BUILDING] = [200, 50, 1, 200];
/** With this many, a shape has holes or round faces, and is no block of a massing model. */
const MACHINED_TRIANGLES = 200;
const BUILT = /ifc|wall|floor|roof|storey|building|tower|bridge|terrain|road/i;

const thicknessOf = ({ min, max }: Bounds): number => Math.min(...minus(max, min));

/**
 * Size alone does not tell, since towers and sites are as large. Those have textures, ground that encloses nothing,
 * parts under a metre thick, plain blocks, or the names of such things.
 */
export function holdsMillimetres({ format, focus, parts, shapes }: Model): boolean {
  if (format !== 'gltf' || diagonalOf(focus) < LEAST_DIAGONAL) return false;
  if (focus.max[1] - focus.min[1] < LEAST_HEIGHT) return false;
  const counted = parts.filter((part) => part.focus);
  const largest = counted.reduce((a, b) => (diagonalOf(b.focus!) > diagonalOf(a.focus!) ? b : a));
  const { sheets, indices } = shapes[largest.shape];
  const architectural = counted.filter(
    ({ name, focus, shape }) =>
      thicknessOf(focus!) < THINNEST_PART ||
      BUILT.test(name) ||
      shapes[shape].surfaces.some(({ material }) => material?.texture),
  );
  return (
    architectural.length < counted.length / 4 &&
    sheets?.includes(0) !== false &&
    (indices.length / 3 >= MACHINED_TRIANGLES || thicknessOf(largest.focus!) >= THICKEST_BUILDING)
  );
}
