import earcut from 'earcut';
import type { GrowableArray } from '../../math/collections/growable.js';

/**
 * Appends `size - 2` triangles that cover a polygon and are wound as it is. Its vertices are
 * `vertices[start]` onward, and the triangles' corners are given as places in `vertices`.
 */
export function triangulate(
  positions: ArrayLike<number>,
  vertices: ArrayLike<number>,
  start: number,
  size: number,
  corners: GrowableArray<Uint32Array>,
): void {
  const outline = size > 3 && concaveOutline(positions, vertices, start, size);
  const triangles = outline ? earcut(outline) : null;
  if (!outline || !triangles?.length) {
    for (let i = 2; i < size; i++) {
      corners.push(start);
      corners.push(start + i - 1);
      corners.push(start + i);
    }
    return;
  }
  // The outline runs counter-clockwise, and so do earcut's triangles. It leaves out those of no area.
  for (let i = 0; i < 3 * (size - 2); i++) corners.push(start + (triangles[i] ?? 0));
}

/** The polygon as seen along its normal's main axis, or null where a fan from its first vertex covers it. */
function concaveOutline(
  positions: ArrayLike<number>,
  vertices: ArrayLike<number>,
  start: number,
  size: number,
): number[] | null {
  const first = 3 * vertices[start];
  let [nx, ny, nz] = [0, 0, 0];
  let isFan = true;
  // The first pass sums the fan's normals, and the second looks for a triangle that faces the other way.
  for (let pass = 0; pass < 2; pass++) {
    for (let i = start + 2; i < start + size; i++) {
      const a = 3 * vertices[i - 1];
      const b = 3 * vertices[i];
      const ax = positions[a] - positions[first];
      const ay = positions[a + 1] - positions[first + 1];
      const az = positions[a + 2] - positions[first + 2];
      const bx = positions[b] - positions[first];
      const by = positions[b + 1] - positions[first + 1];
      const bz = positions[b + 2] - positions[first + 2];
      const x = ay * bz - az * by;
      const y = az * bx - ax * bz;
      const z = ax * by - ay * bx;
      if (pass === 0) {
        nx += x;
        ny += y;
        nz += z;
      } else if (x * nx + y * ny + z * nz <= 0) isFan = false;
    }
  }
  const normal = isFan ? null : [nx, ny, nz];
  const largest = Math.max(Math.abs(nx), Math.abs(ny), Math.abs(nz));
  if (!normal || !(largest > 0 && largest < Infinity)) return null;
  const axis = normal.findIndex((value) => Math.abs(value) === largest);
  const [u, v] = (normal[axis] > 0 ? [1, 2] : [2, 1]).map((turn) => (axis + turn) % 3);
  const outline: number[] = [];
  for (let i = start; i < start + size; i++) {
    const at = 3 * vertices[i];
    outline.push(positions[at + u] - positions[first + u], positions[at + v] - positions[first + v]);
  }
  return outline;
}
