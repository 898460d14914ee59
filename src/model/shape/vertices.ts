import { takeRows } from '../../math/collections/typed-arrays.js';
import type { Shape } from '../model.js';
import type { ShadingMesh } from './normals.js';

/** At a point with more vertices than this, a few may be repeated. */
const MAX_PROBES = 12;

/** One vertex for the corners at a point that look alike, numbered in order of first use. */
export function buildVertices(
  { xyz, corners }: ShadingMesh,
  cornerNormals: Int16Array,
  sources: Uint32Array,
  { colors, uvs }: Pick<Shape, 'colors' | 'uvs'>,
): Pick<Shape, 'positions' | 'normals' | 'colors' | 'uvs' | 'indices'> {
  const rgba = colors && new Int32Array(colors.buffer, colors.byteOffset, colors.length / 4);
  const alike = (a: number, b: number): boolean =>
    cornerNormals[3 * a] === cornerNormals[3 * b] &&
    cornerNormals[3 * a + 1] === cornerNormals[3 * b + 1] &&
    cornerNormals[3 * a + 2] === cornerNormals[3 * b + 2] &&
    (!rgba || rgba[sources[a]] === rgba[sources[b]]) &&
    (!uvs ||
      (uvs[2 * sources[a]] === uvs[2 * sources[b]] && uvs[2 * sources[a] + 1] === uvs[2 * sources[b] + 1]));

  const indices = new Uint32Array(corners.length);
  // For each vertex, its first corner and the previous vertex at its point.
  const firsts = new Uint32Array(corners.length);
  const links = new Int32Array(corners.length);
  const heads = new Int32Array(xyz.length / 3).fill(-1);
  let count = 0;
  for (let h = 0; h < corners.length; h++) {
    let vertex = heads[corners[h]];
    for (let probes = 1; vertex >= 0 && !alike(firsts[vertex], h); probes++) {
      vertex = probes < MAX_PROBES ? links[vertex] : -1;
    }
    if (vertex < 0) {
      vertex = count++;
      firsts[vertex] = h;
      links[vertex] = heads[corners[h]];
      heads[corners[h]] = vertex;
    }
    indices[h] = vertex;
  }

  const used = firsts.subarray(0, count);
  const rows = colors || uvs ? takeRows(sources, 1, used) : used;
  return {
    positions: takeRows(xyz, 3, takeRows(corners, 1, used)),
    normals: takeRows(cornerNormals, 3, used),
    colors: colors && takeRows(colors, 4, rows),
    uvs: uvs && takeRows(uvs, 2, rows),
    indices,
  };
}
