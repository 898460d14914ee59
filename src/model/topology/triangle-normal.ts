import { nextOf, triangleOf } from './half-edges.js';

/**
 * Writes the triangle's normal, twice its area long, to `out`. A sliver, whose normal is mere noise, gives the
 * half-edge of its longest side; any other triangle gives -1.
 */
export function measureTriangle(
  xyz: Float32Array,
  corners: Uint32Array,
  triangle: number,
  noise: number,
  out: Float64Array,
): number {
  const h = 3 * triangle;
  const a = 3 * corners[h];
  const b = 3 * corners[h + 1];
  const c = 3 * corners[h + 2];
  const ux = xyz[b] - xyz[a];
  const uy = xyz[b + 1] - xyz[a + 1];
  const uz = xyz[b + 2] - xyz[a + 2];
  const vx = xyz[c] - xyz[a];
  const vy = xyz[c + 1] - xyz[a + 1];
  const vz = xyz[c + 2] - xyz[a + 2];
  const x = (out[0] = uy * vz - uz * vy);
  const y = (out[1] = uz * vx - ux * vz);
  const z = (out[2] = ux * vy - uy * vx);
  const squared = (out[3] = x * x + y * y + z * z);
  const ab = ux * ux + uy * uy + uz * uz;
  const ca = vx * vx + vy * vy + vz * vz;
  if (squared > 2 * noise * noise * (ab + ca)) return -1;
  const bc = ab + ca - 2 * (ux * vx + uy * vy + uz * vz);
  const longest = Math.max(ab, bc, ca);
  // A small triangle of good proportions is no sliver.
  if (squared > longest * Math.min(noise * noise, 1e-3 * longest)) return -1;
  return h + (longest === ab ? 0 : longest === bc ? 1 : 2);
}

/**
 * Like `measureTriangle`, but a sliver takes the normal of the face that it lies against.
 * `out[3]` is the normal's squared length.
 */
export function robustNormal(
  xyz: Float32Array,
  corners: Uint32Array,
  twins: Int32Array,
  triangle: number,
  noise: number,
  out: Float64Array,
): void {
  let side = measureTriangle(xyz, corners, triangle, noise, out);
  for (let hops = 0, entry = -1; side >= 0 && hops < 16; hops++) {
    // Two slivers can share their longest side.
    entry = twins[side === entry ? nextOf(side) : side];
    if (entry < 0) return;
    side = measureTriangle(xyz, corners, triangleOf(entry), noise, out);
  }
}
