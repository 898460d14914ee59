import { numberTriples } from '../../math/collections/hash.js';
import { scratch } from '../../math/collections/scratch.js';
import { groupBy, sequence, takeRows } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { edgeCyclesOf, forEachNonManifoldEdge, triangleOf } from '../topology/half-edges.js';
import { keepTriangles, type WeldedMesh } from '../topology/welded-mesh.js';

/**
 * Leaves one of each set of triangles on the same three points, and tells whether any went.
 * A wall between two solids keeps two, back to back.
 */
export function dropDuplicates(mesh: WeldedMesh): boolean {
  const { corners, sources } = mesh;
  const sorted = scratch(Uint32Array, corners.length);
  const rising = scratch(Uint8Array, corners.length / 3);
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h];
    const b = corners[h + 1];
    const c = corners[h + 2];
    sorted[h] = Math.min(a, b, c);
    sorted[h + 1] = Math.max(a, b, c);
    sorted[h + 2] = a + b + c;
    rising[h / 3] = (+(a < b) + +(b < c) + +(c < a)) >> 1;
  }
  const { ids, firsts } = numberTriples(sorted);
  if (firsts.length === ids.length) return false;

  const { starts, members } = groupBy(ids, firsts.length);
  const isWall = findWalls(takeRows(corners, 3, firsts), mesh.xyz.length / 3, starts);
  const kept = scratch(Uint8Array, ids.length);
  firsts.forEach((first, id) => {
    kept[first] = 1;
    if (starts[id + 1] - starts[id] < 2) return;
    const copies = members.subarray(starts[id] + 1, starts[id + 1]);
    const back = copies.find((copy) => rising[copy] !== rising[first]);
    if (isWall(id)) {
      kept[back ?? copies[0]] = 1;
      if (back === undefined) {
        for (const array of [corners, sources]) array.subarray(3 * copies[0], 3 * copies[0] + 3).reverse();
      }
    } else if (back !== undefined) mesh.twoSided = true;
  });
  keepTriangles(mesh, (t) => kept[t] === 1);
  return true;
}

/**
 * `corners` has one of each distinct triangle, and `starts` tells how often each came. A wall is a patch that
 * comes more often than the faces around it, and that ends where other faces meet.
 */
function findWalls(corners: Uint32Array, pointCount: number, starts: Uint32Array): (t: number) => boolean {
  const count = corners.length / 3;
  const cycles = edgeCyclesOf(corners, pointCount);
  const patches = sequence(count);
  const wholes = sequence(count);
  cycles.forEach((other, h) => {
    unite(wholes, triangleOf(h), triangleOf(other));
    if (cycles[other] === h) unite(patches, triangleOf(h), triangleOf(other));
  });
  const fewestIn = (sets: Uint32Array): Uint32Array => {
    const fewest = new Uint32Array(count).fill(-1);
    for (let t = 0; t < count; t++) {
      const root = rootOf(sets, t);
      fewest[root] = Math.min(fewest[root], starts[t + 1] - starts[t]);
    }
    return fewest;
  };
  const inPatch = fewestIn(patches);
  const inWhole = fewestIn(wholes);

  const patchOf = (h: number): number => rootOf(patches, triangleOf(h));
  const wallScores = new Int32Array(count);
  const visits = new Int32Array(count);
  cycles.forEach((other, h) => other === h && wallScores[patchOf(h)]--);
  forEachNonManifoldEdge(cycles, (halfEdges) => {
    const around = halfEdges.map(patchOf);
    for (const patch of around) visits[patch]++;
    // A patch that comes to an edge twice runs on through it.
    for (const patch of around) wallScores[patch] += visits[patch] === 1 ? 1 : -1;
    for (const patch of around) visits[patch] = 0;
  });
  return (t) => wallScores[patchOf(3 * t)] > 0 && inPatch[patchOf(3 * t)] > inWhole[rootOf(wholes, t)];
}
