/** Brings a mesh to what glTF allows: finite floats and unit normals. Triangles keep their order, as parts follow it. */
import { emptyBox, growBox } from '../../math/box.js';
import { sequence, takeRows } from '../../math/collections/typed-arrays.js';
import type { Mesh, Primitive } from '../../model/scene.js';
import { triangleCount } from '../../model/topology/welded-mesh.js';

export interface StoredPrimitive extends Primitive {
  positions: Float32Array;
  indices: Uint32Array;
}

export interface StoredMesh {
  primitives: StoredPrimitive[];
  /** What must be added to the positions, where the source had doubles. */
  origin?: number[];
}

type Indexed = Primitive & { indices: Uint32Array };

const FLOAT32_MAX = 3.4e38;

function finiteCorners(primitive: Primitive): Uint32Array {
  const { positions: p } = primitive;
  const size = 3 * triangleCount(primitive);
  const corners = primitive.indices?.subarray(0, size) ?? sequence(size);
  const finite = (h: number): boolean => {
    const at = 3 * corners[h];
    return Math.abs(p[at]) + Math.abs(p[at + 1]) + Math.abs(p[at + 2]) < FLOAT32_MAX;
  };
  let keep = true;
  return corners.filter((_, h) => (h % 3 ? keep : (keep = finite(h) && finite(h + 1) && finite(h + 2))));
}

/** Points each corner at the first vertex that is like its own in every way. */
function shareVertices({ positions, normals, colors, uvs }: Primitive, corners: Uint32Array): void {
  const count = Math.floor(positions.length / 3);
  const lists = [positions, normals, colors, uvs].flatMap((values, kind) =>
    values ? { values, width: [3, 3, 4, 2][kind] } : [],
  );
  const alike = (a: number, b: number): boolean =>
    lists.every(({ values, width }) => {
      for (let k = 0; k < width; k++) if (values[width * a + k] !== values[width * b + k]) return false;
      return true;
    });
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  corners.forEach((vertex, h) => {
    let hash = 0;
    for (const { values, width } of lists) {
      for (let k = 0; k < width; k++) {
        number[0] = values[width * vertex + k];
        hash = Math.imul(hash ^ words[0] ^ (words[1] >>> 15), 0x9e3779b1) + words[1];
        hash ^= hash >>> 15;
      }
    }
    let slot = hash & (slots.length - 1);
    while (slots[slot] >= 0 && !alike(slots[slot], vertex)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = vertex;
    corners[h] = slots[slot];
  });
}

/** Scales them in place. Without a direction for each, it is better that a viewer works them all out. */
function unitNormals(normals: Float32Array): Float32Array | undefined {
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    if (!(length > 0 && length < Infinity)) return undefined;
    for (let k = 0; k < 3; k++) normals[at + k] /= length;
  }
  return normals;
}

/** A copy with only the vertices in use, since many primitives may share one long list. */
function compact(source: Primitive): Indexed {
  const corners = finiteCorners(source);
  const primitive = { ...source };
  if (!source.indices) {
    // NaN is like nothing, itself included, and would fill the table with one long run.
    primitive.uvs &&= primitive.uvs.map((value) => value || 0);
    primitive.normals &&= primitive.normals.map((value) => value || 0);
    shareVertices(primitive, corners);
  }
  const rows = corners.toSorted().filter((row, i, all) => row !== all[i - 1]);
  const numbers = new Uint32Array(rows.length && rows[rows.length - 1] - rows[0] + 1);
  rows.forEach((row, i) => (numbers[row - rows[0]] = i));
  const { positions, normals, colors, uvs, material } = primitive;
  return {
    positions: takeRows(positions, 3, rows),
    indices: corners.map((row) => numbers[row - rows[0]]),
    normals: normals && unitNormals(takeRows(normals, 3, rows)),
    colors: colors && takeRows(colors, 4, rows),
    uvs: uvs && takeRows(uvs, 2, rows).map((value) => (Number.isFinite(value) ? value : 0)),
    material,
  };
}

export function boxOf(lists: Primitive['positions'][]): number[] {
  const box = emptyBox();
  for (const p of lists) for (let at = 0; at < p.length; at += 3) growBox(box, p[at], p[at + 1], p[at + 2]);
  return box;
}

/** Doubles become floats about the mesh's middle, just as they do when a model is prepared, so nothing more is lost. */
export function storedMesh(mesh: Mesh): StoredMesh {
  const primitives = mesh.primitives.map(compact).filter(({ indices }) => indices.length > 0);
  const lists = primitives.map(({ positions }) => positions);
  if (lists.every((list) => list instanceof Float32Array))
    return { primitives: primitives as StoredPrimitive[] };
  const box = boxOf(lists);
  const exact = lists.every((list) => list.every((value) => Math.fround(value) === value));
  const origin = [0, 1, 2].map((k) => (exact ? 0 : (box[k] + box[k + 3]) / 2));
  return {
    origin,
    primitives: primitives.map((primitive) => ({
      ...primitive,
      positions: Float32Array.from(primitive.positions, (value, i) => value - origin[i % 3]),
    })),
  };
}
