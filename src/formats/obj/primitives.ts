/** Turns runs of faces into primitives, each with only the vertices that it uses. */
import { GrowableArray } from '../../math/collections/growable.js';
import { takeRows } from '../../math/collections/typed-arrays.js';
import type { Primitive } from '../../model/scene.js';
import { coloringOf, packed, UNPAINTED } from '../shared/materials.js';
import { triangulate } from '../shared/polygon.js';
import type { MappedMaterial } from './mtl.js';
import type { ObjFile } from './parse.js';

/** A cone's tip has a normal for each face; past this many, a search for a match costs more than a copy. */
const MAX_SEARCH = 16;

/** 0xRRGGBB for each vertex, or null if none has a colour. Channels run to 1, or in some files to 255. */
function vertexColors({ colors, positions }: ObjFile): Uint32Array | null {
  if (!colors.length) return null;
  colors.padTo(positions.length, NaN);
  const values = colors.view();
  const full = values.some((value) => value > 2) ? 255 : 1;
  return new Uint32Array(positions.length / 3).map((_, i) =>
    Number.isNaN(values[3 * i])
      ? UNPAINTED
      : packed(values[3 * i], values[3 * i + 1], values[3 * i + 2], full),
  );
}

/** For each corner, its row or -1; null if no corner has one. */
function attributeRows(
  file: ObjFile,
  corners: GrowableArray<Int32Array>,
  count: number,
  what: string,
): Int32Array | null {
  if (!corners.length || !count) return null;
  corners.padTo(file.cornerVertices.length, -1);
  const rows = corners.view();
  if (rows.every((row) => row < count)) return rows;
  file.warnings.add(`Ignored ${what} whose indices are out of range.`);
  return rows.map((row) => (row < count ? row : -1));
}

export function primitiveMaker(
  file: ObjFile,
): (runs: number[], mapped: MappedMaterial | undefined) => Primitive {
  const positions = file.positions.view();
  const vertices = file.cornerVertices.view();
  const starts = file.faceStarts.view();
  const rgbs = vertexColors(file);
  const normalRows = attributeRows(file, file.cornerNormals, file.normals.length / 3, 'normals');
  const allUvRows = attributeRows(file, file.cornerUvs, file.uvs.length / 2, 'texture coordinates');
  // The primitive's latest vertex at each of the file's, and for each the one before; -1 between primitives.
  const latest = new Int32Array(positions.length / 3).fill(-1);
  const earlier = new GrowableArray(Int32Array);
  const firstCorners = new GrowableArray(Uint32Array);

  return (runs, mapped) => {
    const corners = new GrowableArray(Uint32Array);
    for (let i = 0; i < runs.length; i += 2) {
      for (let face = runs[i]; face < runs[i + 1]; face++)
        triangulate(positions, vertices, starts[face], starts[face + 1] - starts[face], corners);
    }
    const uvRows = mapped?.material.texture ? allUvRows : null;
    const indices = corners.view();
    earlier.length = firstCorners.length = 0;
    for (let i = 0; i < indices.length; i++) {
      const corner = indices[i];
      let index = latest[vertices[corner]];
      for (let tries = 1; index >= 0; tries++) {
        const other = firstCorners.values[index];
        if (normalRows?.[other] === normalRows?.[corner] && uvRows?.[other] === uvRows?.[corner]) break;
        index = tries < MAX_SEARCH ? earlier.values[index] : -1;
      }
      if (index < 0) {
        earlier.push(latest[vertices[corner]]);
        index = latest[vertices[corner]] = firstCorners.length;
        firstCorners.push(corner);
      }
      indices[i] = index;
    }

    const rowsIn = (table: Int32Array): Int32Array =>
      new Int32Array(firstCorners.length).map((_, i) => table[firstCorners.values[i]]);
    const rows = rowsIn(vertices);
    for (const row of rows) latest[row] = -1;
    const primitive: Primitive = { positions: takeRows(positions, 3, rows), indices, material: null };
    if (normalRows) primitive.normals = takeRows(file.normals.values, 3, rowsIn(normalRows));
    if (mapped && uvRows) {
      const { scale, offset } = mapped;
      primitive.uvs = takeRows(file.uvs.values, 2, rowsIn(uvRows)).map((value, i) =>
        i % 2 ? 1 - (value * scale[1] + offset[1]) : value * scale[0] + offset[0],
      );
      return { ...primitive, material: mapped.material };
    }
    // Vertex colours take the place of a material's, which beside them is a placeholder.
    const own = rgbs && takeRows(rgbs, 1, rows);
    if (own?.some((rgb) => rgb !== UNPAINTED)) return { ...primitive, ...coloringOf(own) };
    return { ...primitive, material: mapped ? { ...mapped.material, texture: null } : null };
  };
}
