import { scratch } from '../../math/collections/scratch.js';
import { takeRows } from '../../math/collections/typed-arrays.js';
import type { Shape } from '../model.js';
import type { ShadingMesh } from './normals.js';

/** At a point with more vertices than this, a few may be repeated. */
const MAX_PROBES = 12;

/** What tells the corners at a point apart: their normals, and the colours and uvs of their sources. */
interface Looks {
  normals: Int16Array;
  sources: Uint32Array;
  rgba: Int32Array | null;
  uvs: Float32Array | null;
}

/** One vertex for the corners at a point that look alike, numbered in order of first use. */
export function buildVertices(
  { xyz, corners }: ShadingMesh,
  cornerNormals: Int16Array,
  sources: Uint32Array,
  { colors, uvs }: Pick<Shape, 'colors' | 'uvs'>,
): Pick<Shape, 'positions' | 'normals' | 'colors' | 'uvs' | 'indices'> {
  const rgba = colors && new Int32Array(colors.buffer, colors.byteOffset, colors.length / 4);
  const indices = new Uint32Array(corners.length);
  const firsts = scratch(Uint32Array, corners.length);
  const links = scratch(Int32Array, corners.length);
  const heads = scratch(Int32Array, xyz.length / 3).fill(-1);
  const looks = { normals: cornerNormals, sources, rgba, uvs };
  const used = firsts.subarray(0, numberVertices(corners, looks, indices, firsts, links, heads));

  const positions = new Float32Array(3 * used.length);
  const normals = new Int16Array(3 * used.length);
  copyVertices(used, xyz, corners, cornerNormals, positions, normals);
  const rows = colors || uvs ? takeRows(sources, 1, used) : used;
  return {
    positions,
    normals,
    colors: colors && takeRows(colors, 4, rows),
    uvs: uvs && takeRows(uvs, 2, rows),
    indices,
  };
}

const alike = ({ normals, sources, rgba, uvs }: Looks, a: number, b: number): boolean =>
  normals[3 * a] === normals[3 * b] &&
  normals[3 * a + 1] === normals[3 * b + 1] &&
  normals[3 * a + 2] === normals[3 * b + 2] &&
  (!rgba || rgba[sources[a]] === rgba[sources[b]]) &&
  (!uvs ||
    (uvs[2 * sources[a]] === uvs[2 * sources[b]] && uvs[2 * sources[a] + 1] === uvs[2 * sources[b] + 1]));

/**
 * Fills in `indices`, and gives the number of vertices. For each vertex, `firsts` gets its first corner and `links`
 * the previous vertex at its point. For each point, `heads` (all -1) gets its last vertex.
 */
function numberVertices(
  corners: Uint32Array,
  looks: Looks,
  indices: Uint32Array,
  firsts: Uint32Array,
  links: Int32Array,
  heads: Int32Array,
): number {
  let count = 0;
  for (let h = 0; h < corners.length; h++) {
    let vertex = heads[corners[h]];
    for (let probes = 1; vertex >= 0 && !alike(looks, firsts[vertex], h); probes++) {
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
  return count;
}

function copyVertices(
  used: Uint32Array,
  xyz: Float32Array,
  corners: Uint32Array,
  cornerNormals: Int16Array,
  positions: Float32Array,
  normals: Int16Array,
): void {
  for (let vertex = 0; vertex < used.length; vertex++) {
    const h = used[vertex];
    for (let k = 0; k < 3; k++) {
      positions[3 * vertex + k] = xyz[3 * corners[h] + k];
      normals[3 * vertex + k] = cornerNormals[3 * h + k];
    }
  }
}
