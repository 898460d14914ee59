/** Winds patches alike across the cracks between them. */
import { sequence } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { halfEdgesDot, triangleOf } from '../topology/half-edges.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';

/** Beside a sliver, a crack may pair the wrong edges. So one that would overrule the file counts for less. */
const OVERRULING = 0.25;

/**
 * Renumbers `patchOf` by shell, turns `flips` to match, and gives the number of shells. In each round every set of
 * patches joins the neighbour on which most length of crack agrees, so that no single crack turns half a solid.
 */
export function orientPatches(
  mesh: WeldedMesh,
  across: Int32Array,
  patchOf: Int32Array,
  flips: Uint8Array,
  count: number,
): number {
  // Patch `p` is `2p` as it stands, and `2p + 1` turned over.
  const sides = sequence(2 * count);
  const sideOf = (t: number): number => rootOf(sides, 2 * patchOf[t] + flips[t]);
  let cracks: number[] = [];
  for (let h = 0; h < across.length; h++) if (across[h] >= 0) cracks.push(h);
  while (cracks.length) {
    const agreements = new Map<number, number>();
    cracks = cracks.filter((h) => {
      const other = across[h];
      const a = sideOf(triangleOf(h));
      const b = sideOf(triangleOf(other));
      if (a >> 1 === b >> 1) return false;
      const overrules = halfEdgesDot(mesh, h, other) > 0;
      const length = Math.sqrt(Math.min(halfEdgesDot(mesh, h, h), halfEdgesDot(mesh, other, other)));
      const key = (Math.min(a, b) >> 1) * count + (Math.max(a, b) >> 1);
      agreements.set(
        key,
        (agreements.get(key) ?? 0) + ((a ^ b) & 1 ? -length : length) * (overrules ? -OVERRULING : 1),
      );
      return true;
    });
    const served = new Uint8Array(count);
    for (const [key, agreement] of [...agreements].sort((p, q) => Math.abs(q[1]) - Math.abs(p[1]))) {
      const [a, b] = [Math.floor(key / count), key % count];
      if (served[a] && served[b]) continue;
      served[a] = served[b] = 1;
      for (const side of [0, 1]) unite(sides, 2 * a + side, 2 * b + (side ^ +(agreement < 0)));
    }
  }
  const shellIds = new Int32Array(count);
  let shells = 0;
  for (let p = 0; p < count; p++) if (sides[2 * p] === 2 * p) shellIds[p] = shells++;
  for (let t = 0; t < flips.length; t++) {
    const side = sideOf(t);
    patchOf[t] = shellIds[side >> 1];
    flips[t] = side & 1;
  }
  return shells;
}
