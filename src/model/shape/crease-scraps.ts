/** Tells the noise of a scan from true creases. */
import { emptyBox, boxDiagonal, growBox } from '../../math/box.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { length, minus, pointAt } from '../../math/vector.js';
import { nextOf } from '../topology/half-edges.js';
import type { ShadingMesh } from './normals.js';

/** A designed surface has more flat edges than this share: within its planes, and across its quads. */
const MOST_FLAT_SHARE = 0.1;
/** A scrap has no more edges than this, and is in all no longer than this share of the diagonal. */
const [MOST_EDGES, LONGEST] = [40, 0.15];
/** A tangle of any size has a loose end for every so many edges, and most of them bend by less than so many degrees. */
const [EDGES_AN_END, SHARP] = [15, 60];
/** Fewer than this are details, not noise. */
const LEAST_SCRAPS = 12;

function hasFlatEdges(bends: Uint8Array, moreThan: number): boolean {
  for (let h = 0, flat = 0; h < bends.length; h++) if (bends[h] === 0 && ++flat > moreThan) return true;
  return false;
}

/**
 * The creases among the feature edges that are part of a scrap: a short run with a loose end, or a tangle, on a surface
 * that is nowhere flat and has many of them. A true edge closes, or runs from corner to corner, or is long.
 */
export function findScraps(
  { xyz, corners, twins, bends }: Omit<ShadingMesh, 'faces'>,
  features: Uint32Array,
): number[] {
  if (features.length < LEAST_SCRAPS || hasFlatEdges(bends, MOST_FLAT_SHARE * bends.length)) return [];
  const creases = [...features].filter((h) => twins[h] >= 0);
  if (creases.length < LEAST_SCRAPS) return [];

  const box = emptyBox();
  for (let at = 0; at < xyz.length; at += 3) growBox(box, xyz[at], xyz[at + 1], xyz[at + 2]);
  const sets = sequence(xyz.length / 3);
  const degrees = new Uint32Array(sets.length);
  for (const h of creases) {
    unite(sets, corners[h], corners[nextOf(h)]);
    degrees[corners[h]]++;
    degrees[corners[nextOf(h)]]++;
  }
  const edges = new Uint32Array(sets.length);
  const lengths = new Float32Array(sets.length);
  const sharp = new Uint32Array(sets.length);
  const looseEnds = new Map<number, number>();
  for (const h of creases) {
    const [from, to] = [corners[h], corners[nextOf(h)]];
    const root = rootOf(sets, from);
    if (++edges[root] <= MOST_EDGES) lengths[root] += length(minus(pointAt(xyz, from), pointAt(xyz, to)));
    if (bends[h] > SHARP) sharp[root]++;
    if (degrees[from] === 1 || degrees[to] === 1) looseEnds.set(root, (looseEnds.get(root) ?? 0) + 1);
  }
  const longest = LONGEST * boxDiagonal(box);
  const scraps = new Set<number>();
  for (const [root, ends] of looseEnds) {
    const short = edges[root] <= MOST_EDGES && lengths[root] <= longest;
    const tangled = ends > 2 && ends * EDGES_AN_END > edges[root] && 2 * sharp[root] < edges[root];
    if (short || tangled) scraps.add(root);
  }
  return scraps.size < LEAST_SCRAPS ? [] : creases.filter((h) => scraps.has(rootOf(sets, corners[h])));
}
