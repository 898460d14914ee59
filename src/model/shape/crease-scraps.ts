/** Tells the noise of a scan from true creases. */
import { emptyBox, boxDiagonal, growBox } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { scratch } from '../../math/collections/scratch.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { halfEdgesDot, nextOf } from '../topology/half-edges.js';
import type { ShadingMesh } from './normals.js';

/** A designed surface has more flat edges than this share: within its planes, and across its quads. */
const MOST_FLAT_SHARE = 0.1;
/** A scrap has no more edges than this, and is in all no longer than this share of the diagonal. */
const [MOST_EDGES, LONGEST] = [40, 0.15];
/** A tangle of any size has a loose end for every so many edges, and most of them bend by less than so many degrees. */
const [EDGES_AN_END, SHARP] = [15, 60];
/** Fewer than this are details, not noise. */
const LEAST_SCRAPS = 12;

/** Creases that hang together. `length` is that of the first `MOST_EDGES`. */
type Run = Record<'edges' | 'length' | 'sharp' | 'looseEnds', number>;

const emptyRun = (): Run => ({ edges: 0, length: 0, sharp: 0, looseEnds: 0 });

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
  const creases = features.filter((h) => twins[h] >= 0);
  if (creases.length < LEAST_SCRAPS) return [];

  const sets = sequence(xyz.length / 3);
  const degrees = scratch(Uint32Array, sets.length);
  joinRuns(corners, creases, sets, degrees);
  const runs = measureRuns({ xyz, corners, bends }, creases, sets, degrees);
  const longest = LONGEST * diagonalOfPoints(xyz);
  const scraps = new Set<number>();
  for (const [root, { edges, length, sharp, looseEnds }] of runs) {
    const short = edges <= MOST_EDGES && length <= longest;
    const tangled = looseEnds > 2 && looseEnds * EDGES_AN_END > edges && 2 * sharp < edges;
    if (looseEnds && (short || tangled)) scraps.add(root);
  }
  return scraps.size < LEAST_SCRAPS ? [] : [...creases].filter((h) => scraps.has(rootOf(sets, corners[h])));
}

function diagonalOfPoints(xyz: Float32Array): number {
  const box = emptyBox();
  for (let at = 0; at < xyz.length; at += 3) growBox(box, xyz[at], xyz[at + 1], xyz[at + 2]);
  return boxDiagonal(box);
}

/** Unites the points that creases join, and counts the creases at each. */
function joinRuns(corners: Uint32Array, creases: Uint32Array, sets: Uint32Array, degrees: Uint32Array): void {
  for (let i = 0; i < creases.length; i++) {
    const from = corners[creases[i]];
    const to = corners[nextOf(creases[i])];
    unite(sets, from, to);
    degrees[from]++;
    degrees[to]++;
  }
}

/** By the root of each run's points. */
function measureRuns(
  { xyz, corners, bends }: Pick<ShadingMesh, 'xyz' | 'corners' | 'bends'>,
  creases: Uint32Array,
  sets: Uint32Array,
  degrees: Uint32Array,
): Map<number, Run> {
  const runs = new Map<number, Run>();
  for (let i = 0; i < creases.length; i++) {
    const h = creases[i];
    const from = corners[h];
    const run = cached(runs, rootOf(sets, from), emptyRun);
    if (++run.edges <= MOST_EDGES) run.length += Math.sqrt(halfEdgesDot({ xyz, corners }, h, h));
    if (bends[h] > SHARP) run.sharp++;
    if (degrees[from] === 1 || degrees[corners[nextOf(h)]] === 1) run.looseEnds++;
  }
  return runs;
}
