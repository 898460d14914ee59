/** A primitive's triangles and vertex attributes, whether they are stored plainly or by Draco. */
import type { GLTF, GLTFMesh, GLTFMeshPrimitive, GLTF_KHR_draco_mesh_compression } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import { malformed } from '../shared/problems.js';
import { countOf, normalize, readAttribute, readIndices, type Attribute } from './accessors.js';
import type { Buffers } from './buffers.js';
import type { DecodeDraco } from './draco.js';
import { extensionOf, itemAt, listOf, numberOr, wholeNumber } from './json.js';

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

export interface Geometry {
  /** Three for each triangle, or null where the vertices come in threes. */
  indices: Uint32Array | null;
  /** An attribute of the primitive, if it has one that is at least `width` wide. */
  attribute(name: string, width: number): Attribute | undefined;
  /** The same for any accessor that runs parallel to the vertices, such as a morph target. */
  parallel(accessor: unknown, width: number): Attribute | undefined;
}

export const dracoOf = (primitive: GLTFMeshPrimitive): GLTF_KHR_draco_mesh_compression | undefined =>
  extensionOf(primitive, 'KHR_draco_mesh_compression');

const modeOf = (primitive: GLTFMeshPrimitive): number => primitive.mode ?? TRIANGLES;

export function surfacesOf(mesh: GLTFMesh, warnings: Set<string>): GLTFMeshPrimitive[] {
  return listOf(mesh.primitives).filter((primitive) => {
    if (primitive?.attributes?.POSITION === undefined)
      warnings.add('A primitive without positions is left out.');
    else if ([TRIANGLES, STRIP, FAN].includes(modeOf(primitive))) return true;
    else warnings.add('Points and lines are left out: only triangles are shown.');
    return false;
  });
}

/** From the JSON alone, so that limits are checked before anything is fetched or unpacked. */
export function trianglesOf(json: GLTF, primitive: GLTFMeshPrimitive): number {
  const index = primitive.indices ?? primitive.attributes.POSITION;
  // Draco's accessors only describe its data: their views are to be ignored.
  const corners = dracoOf(primitive)
    ? wholeNumber(itemAt(json.accessors, index, 'accessor').count, `the count of accessor ${index}`)
    : countOf(json, index);
  return modeOf(primitive) === TRIANGLES ? Math.floor(corners / 3) : Math.max(corners - 2, 0);
}

function triangulate(mode: number, stored: Uint32Array | null, vertices: number): Uint32Array | null {
  const length = stored?.length ?? vertices;
  if (mode === TRIANGLES && length % 3 === 0) return stored;
  const corners = stored ?? new Uint32Array(length).map((_, i) => i);
  if (mode === TRIANGLES) return corners.subarray(0, length - (length % 3));
  const indices = new Uint32Array(3 * Math.max(length - 2, 0));
  for (let t = 0; t < length - 2; t++) {
    // Every other triangle of a strip is stored clockwise.
    const odd = mode === STRIP ? t & 1 : 0;
    indices[3 * t] = corners[mode === FAN ? 0 : t];
    indices[3 * t + 1] = corners[t + 1 + odd];
    indices[3 * t + 2] = corners[t + 2 - odd];
  }
  return indices;
}

function checkRange(indices: Uint32Array, vertices: number): void {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= vertices) {
      throw malformed(`a triangle's index ${indices[i]} is out of range: its mesh has ${vertices} vertices`);
    }
  }
}

/** Keeps the vertices that `indices` uses, and gives their old numbers. */
function compact(indices: Uint32Array): { indices: Uint32Array; kept: number[] } {
  const numbers = new Map<number, number>();
  const renumbered = indices.map((old) => cached(numbers, old, () => numbers.size));
  return { indices: renumbered, kept: [...numbers.keys()] };
}

function select({ values, width }: Attribute, kept: number[]): Attribute {
  const chosen = new Float32Array(kept.length * width);
  for (let i = 0; i < kept.length; i++) {
    for (let k = 0; k < width; k++) chosen[i * width + k] = values[kept[i] * width + k];
  }
  return { values: chosen, count: kept.length, width };
}

export function geometryReader(
  buffers: Buffers,
  draco?: () => DecodeDraco,
): (primitive: GLTFMeshPrimitive) => Geometry {
  const { json } = buffers;
  const accessors = new Map<unknown, Attribute>();
  const read = (index: unknown, name = ''): Attribute | undefined =>
    index === undefined
      ? undefined
      : cached(accessors, index, () => readAttribute(buffers, index, name === 'COLOR_0'));

  function unpack(
    primitive: GLTFMeshPrimitive,
  ): { indices: Uint32Array; named: Map<string, Attribute> } | undefined {
    const packed = dracoOf(primitive);
    if (!packed) return undefined;
    const wanted = Object.entries(packed.attributes ?? {})
      .filter(([name]) => name in primitive.attributes && name !== 'TANGENT')
      .map(([name, id]) => [name, numberOr(id, -1)] as const);
    const ids = wanted.map(([, id]) => id);
    const { indices, attributes } = draco!()(buffers.view(packed.bufferView), ids, buffers.reserve);
    const named = new Map<string, Attribute>();
    for (const [name, id] of wanted) {
      const attribute = attributes.get(id);
      if (!attribute) throw malformed(`its Draco data lacks the attribute ${name}`);
      const accessor = itemAt(json.accessors, primitive.attributes[name], 'accessor');
      if (!attribute.scaled) normalize(attribute.values, accessor, name === 'COLOR_0');
      named.set(name, attribute);
    }
    return { indices, named };
  }

  function geometryOf(primitive: GLTFMeshPrimitive): Geometry {
    const unpacked = unpack(primitive);
    const stored = (name: string): Attribute | undefined =>
      unpacked?.named.get(name) ?? read(primitive.attributes[name], name);
    const { count, width } = stored('POSITION')!;
    if (width !== 3) throw malformed('its positions do not have three coordinates');
    const corners =
      unpacked || primitive.indices === undefined ? null : readIndices(buffers, primitive.indices);
    const indices = unpacked?.indices ?? triangulate(modeOf(primitive), corners, count);
    if (indices) checkRange(indices, count);
    // Some exporters give thousands of primitives one list of vertices, which each must not carry in full.
    const subset = indices && indices.length < count ? compact(indices) : undefined;
    const fitted = (attribute: Attribute | undefined, least: number): Attribute | undefined => {
      if (!attribute || attribute.count !== count || attribute.width < least) return undefined;
      return subset ? select(attribute, subset.kept) : attribute;
    };
    return {
      indices: subset?.indices ?? indices,
      attribute: (name, least) => fitted(stored(name), least),
      parallel: (accessor, least) => fitted(read(accessor), least),
    };
  }

  // Exporters repeat a primitive for each of its colours.
  const geometries = new Map<string, Geometry>();
  return (primitive) =>
    cached(geometries, JSON.stringify({ ...primitive, material: undefined }), () => geometryOf(primitive));
}
