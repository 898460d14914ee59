import type { Primitive } from '../../model/scene.js';
import { toSrgb } from '../shared/materials.js';
import type { Attribute } from './accessors.js';
import type { Geometry } from './geometry.js';
import type { MappedMaterial } from './materials.js';

function colorsOf({ values, count, width }: Attribute, opaque: boolean): Uint8Array {
  const colors = new Uint8ClampedArray(4 * count);
  for (let v = 0; v < count; v++) {
    for (let k = 0; k < 3; k++) colors[4 * v + k] = 255 * toSrgb(values[width * v + k]);
    colors[4 * v + 3] = opaque || width < 4 ? 255 : 255 * values[width * v + 3];
  }
  return new Uint8Array(colors.buffer);
}

function uvsOf({ values, count, width }: Attribute, [a, b, c, d, e, f]: number[]): Float32Array {
  const uvs = new Float32Array(2 * count);
  for (let i = 0; i < count; i++) {
    uvs[2 * i] = a * values[width * i] + c * values[width * i + 1] + e;
    uvs[2 * i + 1] = b * values[width * i] + d * values[width * i + 1] + f;
  }
  return uvs;
}

export function buildPrimitive(geometry: Geometry, mapped: MappedMaterial | undefined): Primitive {
  const lead = mapped?.textures.find(({ uvSet }) => geometry.attribute(uvSet, 2));
  const material = mapped?.fittedTo(lead) ?? null;
  const primitive: Primitive = {
    positions: geometry.attribute('POSITION', 3)!.values,
    indices: geometry.indices,
    material,
  };
  const normals = geometry.attribute('NORMAL', 3);
  if (normals?.width === 3) primitive.normals = normals.values;
  const colors = geometry.attribute('COLOR_0', 3);
  if (colors) primitive.colors = colorsOf(colors, !material || material.alphaMode === 'opaque');
  if (lead) primitive.uvs = uvsOf(geometry.attribute(lead.uvSet, 2)!, lead.transform);
  return primitive;
}
