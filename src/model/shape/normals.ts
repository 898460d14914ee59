/** Face normals, and the shading normal at each corner. All are in scratch memory. */
import { scratch } from '../../math/collections/scratch.js';
import { nextOf, previousOf, triangleOf } from '../topology/half-edges.js';
import { measureTriangle, robustNormal } from '../topology/triangle-normal.js';

const UNIT = 32767;
/** Authored normals that are farther than this from their faces, on average, are junk. */
const MEAN_COSINE = 0.7;
const LEAST_COSINE = 0.1;

/** Triangles in their final order and winding. */
export interface ShadingMesh {
  xyz: Float32Array;
  corners: Uint32Array;
  twins: Int32Array;
  bends: Uint8Array;
  /** As `measureFaces` gives them. */
  faces: Float32Array;
}

/** Four for each triangle: its unit normal, and its area in units that suit float32 at any scale. */
export function measureFaces(
  xyz: Float32Array,
  corners: Uint32Array,
  twins: Int32Array,
  noise: number,
): Float32Array {
  const faces = scratch(Float32Array, (corners.length / 3) * 4);
  const normal = new Float64Array(4);
  for (let t = 0; t < corners.length / 3; t++) {
    const sliver = measureTriangle(xyz, corners, t, noise, normal) >= 0;
    if (sliver) robustNormal(xyz, corners, twins, t, noise, normal);
    const size = Math.sqrt(normal[3]);
    for (let k = 0; k < 3; k++) faces[4 * t + k] = normal[k] / (size || 1);
    faces[4 * t + 3] = sliver ? 1e-9 : size / (noise * noise);
  }
  return faces;
}

/**
 * Three for each corner: the file's normal, on the side that the triangle faces, or zero where it is of no use.
 * Null if the normals are junk as a whole.
 */
export function authoredNormals(
  faces: Float32Array,
  sources: Uint32Array,
  given: Float32Array,
): Int16Array | null {
  const normals = scratch(Int16Array, 3 * sources.length);
  let agreement = 0;
  for (let h = 0; h < sources.length; h++) {
    const face = 4 * triangleOf(h);
    const x = given[3 * sources[h]];
    const y = given[3 * sources[h] + 1];
    const z = given[3 * sources[h] + 2];
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    const cosine = (x * faces[face] + y * faces[face + 1] + z * faces[face + 2]) * inverse;
    if (Number.isNaN(cosine)) continue;
    agreement += (Math.abs(cosine) - MEAN_COSINE) * faces[face + 3];
    if (Math.abs(cosine) < LEAST_COSINE) continue;
    const scale = Math.sign(cosine) * UNIT * inverse;
    normals[3 * h] = x * scale;
    normals[3 * h + 1] = y * scale;
    normals[3 * h + 2] = z * scale;
  }
  return agreement > 0 ? normals : null;
}

/**
 * Fills in the corners whose normal is zero, from the fan of faces around each that no crease divides.
 * Weighting by area keeps a big face flat beside a fillet; weighting by angle makes the triangulation not matter.
 */
export function deriveNormals(
  mesh: ShadingMesh,
  creaseAngle: number,
  normals: Int16Array = scratch(Int16Array, 3 * mesh.corners.length),
): Int16Array {
  const fan: number[] = [];
  for (let h = 0; (h = nextUnknown(normals, h)) < mesh.corners.length; h++)
    shadeFan(mesh, fan, listFan(mesh, creaseAngle, h, fan), normals);
  return normals;
}

const isKnown = (normals: Int16Array, h: number): boolean =>
  (normals[3 * h] | normals[3 * h + 1] | normals[3 * h + 2]) !== 0;

function nextUnknown(normals: Int16Array, h: number): number {
  while (3 * h < normals.length && isKnown(normals, h)) h++;
  return h;
}

/** Writes the corners of the fan to `fan`, and gives their number. */
function listFan({ twins, bends }: ShadingMesh, creaseAngle: number, first: number, fan: number[]): number {
  let size = 0;
  let h = first;
  do {
    fan[size++] = h;
    h = twins[h] < 0 || bends[h] > creaseAngle ? -1 : nextOf(twins[h]);
  } while (h >= 0 && h !== first);
  if (h < 0) {
    for (h = previousOf(first); twins[h] >= 0 && bends[h] <= creaseAngle; h = previousOf(twins[h])) {
      fan[size++] = twins[h];
    }
  }
  return size;
}

function shadeFan(
  { xyz, corners, faces }: ShadingMesh,
  fan: number[],
  size: number,
  normals: Int16Array,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 0; i < size; i++) {
    const face = 4 * triangleOf(fan[i]);
    const weight = faces[face + 3] * angleAt(xyz, corners, fan[i]);
    x += faces[face] * weight;
    y += faces[face + 1] * weight;
    z += faces[face + 2] * weight;
  }
  const scale = UNIT / Math.sqrt(x * x + y * y + z * z);
  for (let i = 0; i < size; i++) {
    const h = fan[i];
    if (isKnown(normals, h)) continue;
    const face = 4 * triangleOf(h);
    // The tip of a sharp cone has no normal that suits all its faces.
    const suits = (x * faces[face] + y * faces[face + 1] + z * faces[face + 2]) * scale > 0.3 * UNIT;
    normals[3 * h] = suits ? x * scale : faces[face] * UNIT;
    normals[3 * h + 1] = suits ? y * scale : faces[face + 1] * UNIT;
    normals[3 * h + 2] = suits ? z * scale : faces[face + 2] * UNIT;
    if (!isKnown(normals, h)) normals[3 * h + 2] = UNIT;
  }
}

function angleAt(xyz: Float32Array, corners: Uint32Array, h: number): number {
  const at = 3 * corners[h];
  const ahead = 3 * corners[nextOf(h)];
  const behind = 3 * corners[previousOf(h)];
  let uu = 0;
  let uv = 0;
  let vv = 0;
  for (let k = 0; k < 3; k++) {
    const u = xyz[ahead + k] - xyz[at + k];
    const v = xyz[behind + k] - xyz[at + k];
    uu += u * u;
    uv += u * v;
    vv += v * v;
  }
  return Math.acos(uv / Math.sqrt(uu * vv)) || 1e-9;
}
