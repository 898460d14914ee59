import { emptyBox, growBox } from '../../math/box.js';
import { scratch } from '../../math/collections/scratch.js';
import { groupBy, takeRows } from '../../math/collections/typed-arrays.js';
import {
  buildTreeLayout,
  fitNodeBoxes,
  KEY_RANGE,
  RECORD_KEYS,
  type TreeLayout,
} from '../../math/tree-builder.js';
import type { Surface } from '../model.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';

/** The triangles of a small shape differ more in place and facing, so fewer can be culled as one. */
const leafSize = (triangles: number): number => (triangles < 4096 ? 12 : 32);

/**
 * How far apart opposite normals count, as a share of the shape's longest side. A small shape has few
 * levels in which to sort its triangles by facing, so it must start sooner.
 */
const normalWeight = (triangles: number): number => Math.min(1, 4 * triangles ** -0.2);

/** Sorts the listed triangles into a tree, by surface, then by place and facing. `flips` marks those to be turned. */
export function sortTriangles(
  { xyz, corners, sources, attributes }: WeldedMesh,
  triangles: Uint32Array,
  flips: Uint8Array,
  box: number[],
): TreeLayout & { surfaces: Surface[] } {
  const { surfaceIds, materials } = attributes;
  let used = [0];
  let starts = [0, triangles.length];
  if (surfaceIds) {
    const ids = triangles.map((t) => surfaceIds[sources[3 * t]]);
    const groups = groupBy(ids, materials.length);
    triangles = takeRows(triangles, 1, groups.members);
    used = [...materials.keys()].filter((id) => groups.starts[id + 1] > groups.starts[id]);
    starts = [...used.map((id) => groups.starts[id]), triangles.length];
  }

  const keys = keysOf(xyz, corners, triangles, flips, box);
  const tree = buildTreeLayout(keys, starts, leafSize(triangles.length));
  return { ...tree, surfaces: used.map((id, i) => ({ node: tree.groupNodes[i], material: materials[id] })) };
}

/** For each triangle, a record of its middle and its normal. */
function keysOf(
  xyz: Float32Array,
  corners: Uint32Array,
  triangles: Uint32Array,
  flips: Uint8Array,
  box: number[],
): Uint16Array {
  const keys = scratch(Uint16Array, RECORD_KEYS * triangles.length);
  const words = new Uint32Array(keys.buffer, keys.byteOffset, keys.length / 2);
  const scale = KEY_RANGE / Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  const half = (KEY_RANGE / 2) * normalWeight(triangles.length);
  const normal = new Float64Array(4);
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    const a = 3 * corners[3 * t];
    const b = 3 * corners[3 * t + 1];
    const c = 3 * corners[3 * t + 2];
    measureTriangle(xyz, corners, t, 0, normal);
    const stretch = ((1 - 2 * flips[t]) * half) / (Math.sqrt(normal[3]) || 1);
    for (let k = 0; k < 3; k++) {
      keys[RECORD_KEYS * i + k] = ((xyz[a + k] + xyz[b + k] + xyz[c + k]) / 3 - box[k]) * scale;
      keys[RECORD_KEYS * i + k + 3] = half + normal[k] * stretch;
    }
    words[4 * i + 3] = t;
  }
  return keys;
}

export const fitPositions = (tree: TreeLayout, xyz: Float32Array, corners: Uint32Array): Float32Array =>
  fitNodeBoxes(tree, new Float32Array(6 * tree.rights.length), (start, end) => {
    const box = emptyBox();
    for (let h = 3 * start; h < 3 * end; h++) {
      const at = 3 * corners[h];
      growBox(box, xyz[at], xyz[at + 1], xyz[at + 2]);
    }
    return box;
  });

/** `faces` is as `measureFaces` gives it. */
export const fitNormals = (tree: TreeLayout, faces: Float32Array): Int8Array =>
  fitNodeBoxes(tree, new Int8Array(6 * tree.rights.length), (start, end) => {
    const box = emptyBox();
    for (let at = 4 * start; at < 4 * end; at += 4) growBox(box, faces[at], faces[at + 1], faces[at + 2]);
    for (let k = 0; k < 3; k++) {
      box[k] = Math.floor(127 * box[k]);
      box[k + 3] = Math.ceil(127 * box[k + 3]);
    }
    return box;
  });
