import { sequence, takeRows } from '../../math/collections/typed-arrays.js';
import { cofactorsOf, determinantOf } from '../../math/matrix.js';
import { pointAt, transformPoint, type Matrix } from '../../math/vector.js';
import type { Primitive } from '../scene.js';

/** A copy with the matrix applied, in doubles, and still wound outward if the matrix mirrors. */
export function bakeTransform(primitive: Primitive, m: Matrix): Primitive {
  const { indices, positions, normals, colors, uvs, material } = primitive;
  // One vertex for each corner: the primitive may use only a few of a long shared list.
  const rows = indices ? indices.slice() : sequence(positions.length / 3);
  if (determinantOf(m) < 0) rows.reverse();
  const moved = <T extends Float32Array | Float64Array>(from: ArrayLike<number>, by: Matrix, to: T): T => {
    rows.forEach((row, i) => to.set(transformPoint(by, pointAt(from, row)), 3 * i));
    return to;
  };
  return {
    positions: moved(positions, m, new Float64Array(3 * rows.length)),
    indices: null,
    normals: normals && moved(normals, cofactorsOf(m), new Float32Array(3 * rows.length)),
    colors: colors && takeRows(colors, 4, rows),
    uvs: uvs && takeRows(uvs, 2, rows),
    material,
  };
}
