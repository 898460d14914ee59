/** Gathers primitives into the one welded set of triangles that repairs work on. */
import { boxDiagonal, emptyBox, growBox } from '../../math/box.js';
import { scratch } from '../../math/collections/scratch.js';
import { sequence, takeRows } from '../../math/collections/typed-arrays.js';
import type { Vec3 } from '../../math/vector.js';
import type { Color, Finish, Material, Primitive } from '../scene.js';
import { weldExactly } from './half-edges.js';
import { noiseIn, roundingIn } from './precision.js';
import { gridStepOf } from './quantization.js';

/** All that the file says of its vertices, but for their places. */
export interface VertexAttributes {
  /** Zero where a primitive has none. It may be the primitive's own array, so it is never changed. */
  normals: Float32Array | null;
  /** Null where all have `color`. */
  colors: Uint8Array | null;
  uvs: Float32Array | null;
  color: Color;
  /** An index into `materials`; null where there is only one. */
  surfaceIds: Uint32Array | null;
  materials: (Material | null)[];
}

export interface WeldedMesh {
  /** Three for each point, which is a place where vertices meet. */
  xyz: Float32Array;
  /** For each corner of each triangle, its point, and its vertex in `attributes`. */
  corners: Uint32Array;
  sources: Uint32Array;
  attributes: VertexAttributes;
  /** What must be added to `xyz` to give the primitives' own coordinates. */
  offset: Vec3;
  diagonal: number;
  noise: number;
  weldTolerance: number;
  /** As in `Shape`. */
  gridStep: number;
  scatter: number;
  /** Triangles that were left out for their non-finite coordinates. */
  skipped: number;
  /** Some faces were modelled from both sides, so the winding says nothing of which side is outside. */
  twoSided?: boolean;
}

const STEEL_GREY: Color = [0.74, 0.77, 0.8, 1];
const WHITE: Color = [1, 1, 1, 1];
const FLOAT32_MAX = 3.4e38;

export const triangleCount = ({ indices, positions }: Primitive): number =>
  Math.floor((indices ? indices.length : positions.length / 3) / 3);

/** A primitive's finite triangles, and the vertices they need. */
interface FinitePrimitive {
  primitive: Primitive;
  indices: Uint32Array;
  /** The primitive's vertices that `indices` counts in, or null for all. */
  rows: Uint32Array | null;
  vertexCount: number;
  gridStep: number;
}

function finitePartOf(primitive: Primitive, box: number[]): FinitePrimitive {
  const { positions } = primitive;
  const size = 3 * triangleCount(primitive);
  const indices = primitive.indices?.slice(0, size) ?? sequence(size);
  const vertexCount = Math.floor(positions.length / 3);
  // Many primitives may share one long list of vertices.
  const rows = vertexCount > size ? indices : null;
  const own = emptyBox();
  if (!measurePoints(positions, rows ?? (primitive.indices && usedOf(indices, vertexCount)), own)) {
    const finite = (h: number): boolean => measurePoints(positions, indices.subarray(h, h + 3), own);
    return finitePartOf({ ...primitive, indices: indices.filter((_, h) => finite(h - (h % 3))) }, box);
  }
  if (size) for (const k of [0, 3]) growBox(box, own[k], own[k + 1], own[k + 2]);
  return {
    primitive,
    indices: rows ? sequence(size) : indices,
    rows,
    vertexCount: rows ? size : vertexCount,
    gridStep: gridStepOf(positions, own),
  };
}

/** The vertices that are used, or null for all. */
function usedOf(indices: Uint32Array, vertexCount: number): Uint32Array | null {
  const used = scratch(Uint8Array, vertexCount);
  for (let h = 0; h < indices.length; h++) used[indices[h]] = 1;
  return used.includes(0) ? indices : null;
}

/** Grows the box around the listed points, or all, and tells whether they are finite. */
function measurePoints(positions: Primitive['positions'], rows: Uint32Array | null, box: number[]): boolean {
  for (let i = 0, count = rows ? rows.length : positions.length / 3; i < count; i++) {
    const at = 3 * (rows ? rows[i] : i);
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT32_MAX)) return false;
    growBox(box, x, y, z);
  }
  return true;
}

export function colorOf({ material, colors }: Primitive): Color {
  if (!material) return colors ? WHITE : STEEL_GREY;
  const [r, g, b, a] = material.color;
  return [r, g, b, material.alphaMode === 'opaque' ? 1 : a];
}

/** One material stands for all that are opaque and untextured with that finish, so that their meshes share a draw. */
const plainMaterials = new WeakMap<Finish, Material>();

export function surfaceMaterial(material: Material | null): Material | null {
  if (!material || material.texture || material.alphaMode !== 'opaque') return material;
  const { finish } = material;
  if (!finish) return null;
  if (!plainMaterials.has(finish)) plainMaterials.set(finish, material);
  return plainMaterials.get(finish)!;
}

const readsUvs = (material: Material | null): boolean =>
  !!material?.texture || Object.keys(material?.finish?.maps ?? {}).length > 0;

/** Primitives that differ only in colour are one surface. */
function surfaceId(materials: (Material | null)[], primitive: Primitive): number {
  const material = surfaceMaterial(primitive.material);
  const id = materials.findIndex(
    (other) =>
      other?.texture === material?.texture &&
      other?.finish === material?.finish &&
      other?.alphaMode === material?.alphaMode &&
      other?.alphaCutoff === material?.alphaCutoff,
  );
  return id < 0 ? materials.push(material) - 1 : id;
}

function attributesOf(pieces: FinitePrimitive[], vertexCount: number): VertexAttributes {
  const some = (test: (primitive: Primitive) => unknown): boolean => pieces.some((p) => test(p.primitive));
  const materials: (Material | null)[] = [];
  const ids = pieces.map(({ primitive }) => surfaceId(materials, primitive));
  const color = colorOf(pieces[0].primitive);
  const varied = some((p) => p.colors || colorOf(p).some((value, k) => value !== color[k]));
  const [{ primitive: only, rows }] = pieces;
  const wholeNormals =
    pieces.length === 1 && !rows && only.normals?.length === 3 * vertexCount ? only.normals : null;
  const attributes: VertexAttributes = {
    normals: wholeNormals ?? (some((p) => p.normals) ? new Float32Array(3 * vertexCount) : null),
    colors: varied ? new Uint8Array(4 * vertexCount) : null,
    uvs: some((p) => p.uvs && readsUvs(p.material)) ? new Float32Array(2 * vertexCount) : null,
    surfaceIds: materials.length > 1 ? new Uint32Array(vertexCount) : null,
    color,
    materials,
  };
  let first = 0;
  pieces.forEach(({ primitive, rows, vertexCount: count }, i) => {
    const take = <T extends Float32Array | Uint8Array>(array: T, width: number): T =>
      rows ? takeRows(array, width, rows) : (array.subarray(0, width * count) as T);
    if (primitive.normals && !wholeNormals) attributes.normals!.set(take(primitive.normals, 3), 3 * first);
    if (primitive.uvs) attributes.uvs?.set(take(primitive.uvs, 2), 2 * first);
    attributes.surfaceIds?.fill(ids[i], first, first + count);
    if (attributes.colors) {
      const tint = colorOf(primitive).map((value) => Math.max(0, Math.min(1, value)));
      const own = primitive.colors && take(primitive.colors, 4);
      const bytes = attributes.colors.subarray(4 * first, 4 * (first + count));
      if (own) for (let k = 0; k < bytes.length; k++) bytes[k] = tint[k & 3] * own[k] + 0.5;
      else {
        const [word] = new Uint32Array(Uint8Array.from(tint, (value) => value * 255 + 0.5).buffer);
        new Uint32Array(bytes.buffer).fill(word, first, first + count);
      }
    }
    first += count;
  });
  return attributes;
}

function placePoints(
  positions: Primitive['positions'],
  rows: Uint32Array | null,
  offset: Vec3,
  out: Float32Array,
): void {
  for (let i = 0; i < out.length / 3; i++) {
    for (let k = 0; k < 3; k++) out[3 * i + k] = positions[3 * (rows ? rows[i] : i) + k] - offset[k];
  }
}

/** `rounding` is any that the coordinates suffered before they became doubles. */
export function weldPrimitives(primitives: Primitive[], rounding = 0): WeldedMesh {
  const box = emptyBox();
  const pieces = primitives.map((primitive) => finitePartOf(primitive, box));
  const total = (count: (piece: FinitePrimitive) => number): number =>
    pieces.reduce((sum, p) => sum + count(p), 0);
  const vertexCount = total((piece) => piece.vertexCount);
  const doubles = primitives.some(({ positions }) => positions instanceof Float64Array);
  const offset = [0, 1, 2].map((k) => (doubles && (box[k] + box[k + 3]) / 2) || 0) as Vec3;

  const places = scratch(Float32Array, 3 * vertexCount);
  const sources = pieces.length > 1 ? new Uint32Array(total((p) => p.indices.length)) : pieces[0].indices;
  let first = 0;
  let corner = 0;
  for (const { primitive, indices, rows, vertexCount: count } of pieces) {
    const { positions } = primitive;
    if (rows || doubles)
      placePoints(positions, rows, offset, places.subarray(3 * first, 3 * (first + count)));
    else places.set(positions, 3 * first);
    if (sources !== indices) sources.set(first ? indices.map((index) => first + index) : indices, corner);
    corner += indices.length;
    first += count;
  }

  const local = box.map((value, i) => value - offset[i % 3]);
  const diagonal = boxDiagonal(local);
  const { xyz, corners } = weldExactly(places, sources);
  return {
    xyz,
    corners,
    sources,
    attributes: attributesOf(pieces, vertexCount),
    offset,
    diagonal,
    noise: noiseIn(local),
    weldTolerance: 1e-4 * diagonal + Math.min(2 * Math.max(rounding, roundingIn(local)), 1e-3 * diagonal),
    gridStep: pieces.reduce((most, { gridStep }) => Math.max(most, gridStep), 0),
    scatter: 0,
    skipped: primitives.reduce((sum, primitive) => sum + triangleCount(primitive), 0) - sources.length / 3,
    twoSided: false,
  };
}

/** Removes the triangles that fail the test, in place, and tells whether there were any. */
export function keepTriangles(mesh: WeldedMesh, keep: (triangle: number) => boolean): boolean {
  const { corners, sources } = mesh;
  let size = 0;
  for (let h = 0; h < corners.length; h += 3) {
    if (!keep(h / 3)) continue;
    if (size < h) {
      for (let k = 0; k < 3; k++) {
        corners[size + k] = corners[h + k];
        sources[size + k] = sources[h + k];
      }
    }
    size += 3;
  }
  if (size === corners.length) return false;
  mesh.corners = corners.subarray(0, size);
  mesh.sources = sources.subarray(0, size);
  return true;
}

export interface HalfEdgeMesh extends WeldedMesh {
  /** As in `Shape`, except that twins may still run the same way. */
  twins: Int32Array;
  /** For a half-edge with no twin, one on the other side of a hairline crack, or -1. Need not be mutual. */
  across: Int32Array | null;
  /** The half-edges with neither. */
  borders: number[];
}
