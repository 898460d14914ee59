/** Repairs gaps, duplicates and slivers, in order, and finds what lies across each edge. */
import { lasting } from '../../math/collections/scratch.js';
import { edgeCyclesOf, previousOf } from '../topology/half-edges.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import { keepTriangles, type HalfEdgeMesh, type WeldedMesh } from '../topology/welded-mesh.js';
import { findCracks } from './cracks.js';
import { dropDuplicates } from './duplicate-triangles.js';
import { pairTwins } from './non-manifold-edges.js';
import { splitTJunctions } from './t-junctions.js';
import { weldGaps } from './weld-gaps.js';

interface EdgeScan {
  cycles: Int32Array;
  open: number[];
  /** Some edge has more than two faces, or two on the same three points. */
  nonManifold: boolean;
}

const isCollapsed = (corners: Uint32Array, h: number): boolean =>
  corners[h] === corners[h + 1] || corners[h + 1] === corners[h + 2] || corners[h + 2] === corners[h];

function hasCollapsed(corners: Uint32Array): boolean {
  for (let h = 0; h < corners.length; h += 3) if (isCollapsed(corners, h)) return true;
  return false;
}

function scanEdges(mesh: WeldedMesh): EdgeScan {
  if (hasCollapsed(mesh.corners)) keepTriangles(mesh, (t) => !isCollapsed(mesh.corners, 3 * t));
  const { corners } = mesh;
  const cycles = edgeCyclesOf(corners, mesh.xyz.length / 3);
  const open: number[] = [];
  return { cycles, open, nonManifold: checkEdges(corners, cycles, open) };
}

/** Lists the open edges, and tells whether any is non-manifold. */
function checkEdges(corners: Uint32Array, cycles: Int32Array, open: number[]): boolean {
  let nonManifold = false;
  for (let h = 0; h < cycles.length; h++) {
    const other = cycles[h];
    if (other === h) open.push(h);
    else if (cycles[other] !== h) nonManifold = true;
    else if (h % 3 === 0 && corners[previousOf(h)] === corners[previousOf(other)]) nonManifold = true;
  }
  return nonManifold;
}

/** A sliver with one neighbour on each side holds the mesh together, and stays. */
function dropLooseSlivers(mesh: WeldedMesh, cycles: Int32Array): boolean {
  const { xyz, corners, noise } = mesh;
  const normal = new Float64Array(4);
  const paired = (h: number): boolean => cycles[h] !== h && cycles[cycles[h]] === h;
  return keepTriangles(
    mesh,
    (t) =>
      (paired(3 * t) && paired(3 * t + 1) && paired(3 * t + 2)) ||
      measureTriangle(xyz, corners, t, noise, normal) < 0,
  );
}

/** A clean mesh costs one pass over its edges. */
export function repairMesh(mesh: WeldedMesh): HalfEdgeMesh {
  let found = scanEdges(mesh);
  const after = (changed: boolean): boolean => {
    if (changed) found = scanEdges(mesh);
    return changed;
  };
  const dedupe = (): boolean => after(found.nonManifold && dropDuplicates(mesh));
  const weld = (): boolean => after(found.open.length > 0 && weldGaps(mesh, found.open));
  const dropSlivers = (): boolean =>
    after((found.nonManifold || found.open.length > 0) && dropLooseSlivers(mesh, found.cycles));
  // Slivers along an edge would make the faces there look like a wall between two solids.
  if (found.nonManifold) dropSlivers();
  dedupe();
  if (weld() && found.nonManifold) {
    dropSlivers();
    dedupe();
  }
  if (dropSlivers()) weld();
  if (after(found.open.length > 0 && splitTJunctions(mesh, found.open))) dedupe();

  const twins = found.nonManifold ? pairTwins(mesh, found.cycles) : lasting(found.cycles);
  for (const h of found.open) twins[h] = -1;
  const open = found.nonManifold ? [] : found.open;
  if (found.nonManifold) twins.forEach((twin, h) => twin < 0 && open.push(h));
  const across = open.length ? findCracks(mesh, open) : null;
  return { ...mesh, twins, across, borders: across ? open.filter((h) => across[h] < 0) : open };
}
