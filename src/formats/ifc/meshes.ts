/** Meshes products, one mesh each, which products of the same shape share. */
import type { PlacedGeometry } from 'web-ifc';
import { cached } from '../../math/collections/maps.js';
import { isSingular, product, relativeTo } from '../../math/matrix.js';
import { identity, type Matrix } from '../../math/vector.js';
import { checkLimit } from '../../model/limits.js';
import { bakeTransform } from '../../model/parts/bake-transform.js';
import type { Mesh, Primitive } from '../../model/scene.js';
import { materialOf } from '../shared/materials.js';
import { itemsOf, type IfcFile } from './ifc-file.js';

export interface PlacedMesh {
  mesh: Mesh;
  matrix: Matrix;
}

/** Undoes the decoder's turn to y up. */
const Z_UP = [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1];
/** Glass that is wholly clear would not be seen at all. */
const LEAST_ALPHA = 0.15;
const GLASS_ALPHA = 0.3;

export class Mesher {
  private readonly meshes = new Map<string, Mesh>();
  private triangles = 0;

  constructor(private readonly file: IfcFile) {}

  /** Null where the decoder gives no triangles. */
  mesh(id: number, isGlass: boolean): PlacedMesh | null {
    const { decoder, model } = this.file;
    let placed: PlacedMesh | null = null;
    decoder.StreamMeshes(
      model,
      [id],
      ({ geometries }) => (placed = this.join(itemsOf(geometries), isGlass)),
      true,
    );
    return placed;
  }

  /** The pieces stay near the origin and the matrix, in doubles, carries them off, so a far site loses no digits. */
  private join(geometries: PlacedGeometry[], isGlass: boolean): PlacedMesh | null {
    const paintsGlass = isGlass && geometries.every(({ color }) => color.w === 1);
    const pieces = geometries
      .map(({ geometryExpressID: id, color: { x, y, z, w }, flatTransformation }) => ({
        id,
        color: [x, y, z, paintsGlass ? GLASS_ALPHA : Math.max(w, LEAST_ALPHA)],
        matrix: product(Z_UP, flatTransformation),
        ...this.trianglesOf(id),
      }))
      .filter(({ indices }) => indices.length);
    if (!pieces.length) return null;
    for (const { indices } of pieces) checkLimit('triangles', (this.triangles += indices.length / 3));

    const matrix = isSingular(pieces[0].matrix) ? identity() : pieces[0].matrix;
    const moves = pieces.map((piece) => relativeTo(matrix, piece.matrix));
    // Openings change a shape and leave its id, so the key also holds a sum of its coordinates.
    const key = pieces
      .map(({ id, color, positions }, i) => [
        id,
        color,
        positions.reduce((sum, value, k) => sum + value * (k + 1), 0),
        moves[i].map((value) => Math.round(value * 1e6)),
      ])
      .join();
    const mesh = cached(this.meshes, key, () => ({
      primitives: pieces.map(({ positions, indices, color, matrix: own }, i) => {
        const primitive: Primitive = { positions, indices, material: materialOf(color) };
        return own === matrix ? primitive : bakeTransform(primitive, moves[i]);
      }),
    }));
    return { mesh, matrix };
  }

  private trianglesOf(id: number): { positions: Float32Array; indices: Uint32Array } {
    const { decoder, model } = this.file;
    const geometry = decoder.GetGeometry(model, id);
    // Asking for the data can grow the memory, which replaces the heap's views.
    const [vertexAt, indexAt] = [geometry.GetVertexData() >>> 2, geometry.GetIndexData() >>> 2];
    const positions = new Float32Array(geometry.GetVertexDataSize() / 2);
    const indices = decoder.HEAPU32.slice(indexAt, indexAt + geometry.GetIndexDataSize());
    const heap = decoder.HEAPF32;
    // Each position is followed by a normal.
    for (let i = 0; i < positions.length; i++) positions[i] = heap[vertexAt + 2 * i - (i % 3)];
    geometry.delete();
    return { positions, indices };
  }
}
