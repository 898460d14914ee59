/** Compresses solids with Draco's and meshoptimizer's own encoders. */
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { bytesOf, documentOf } from './document.js';

/** `draco` is the encoder module. `colors` are four bytes a vertex. */
export function dracoDocument(draco, { positions, indices }, { colors, flagged = false } = {}) {
  const [builder, mesh, packed] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
  const count = positions.length / 3;
  builder.AddFacesToMesh(mesh, indices.length / 3, Uint32Array.from(indices));
  const ids = {
    POSITION: builder.AddFloatAttribute(mesh, draco.POSITION, count, 3, Float32Array.from(positions)),
  };
  if (colors) ids.COLOR_0 = builder.AddUInt8Attribute(mesh, draco.COLOR, count, 4, Uint8Array.from(colors));
  if (flagged) builder.SetNormalizedFlagForAttribute(mesh, ids.COLOR_0, true);
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, packed);
  const bytes = Int8Array.from({ length }, (_, i) => packed.GetValue(i));
  return documentOf((d) => {
    const attributes = { POSITION: d.add('accessors', { componentType: 5126, count, type: 'VEC3' }) };
    if (colors)
      attributes.COLOR_0 = d.add('accessors', { componentType: 5121, count, type: 'VEC4', normalized: true });
    const primitive = {
      attributes,
      indices: d.add('accessors', { componentType: 5123, count: indices.length, type: 'SCALAR' }),
      extensions: { KHR_draco_mesh_compression: { bufferView: d.view(bytes), attributes: ids } },
    };
    d.node({ mesh: d.add('meshes', { primitives: [primitive] }) });
    d.json.extensionsRequired = ['KHR_draco_mesh_compression'];
  });
}

export async function meshoptDocument({ positions, indices }, extension = 'EXT_meshopt_compression') {
  await MeshoptEncoder.ready;
  return documentOf((d) => {
    const accessor = (array, byteStride, mode, fields) => {
      const count = array.byteLength / byteStride;
      const bufferView = d.view(MeshoptEncoder.encodeGltfBuffer(bytesOf(array), count, byteStride, mode));
      const extensions = { [extension]: { ...d.json.bufferViews[bufferView], byteStride, count, mode } };
      d.json.bufferViews[bufferView] = { buffer: 1, byteLength: array.byteLength, extensions };
      return d.add('accessors', { bufferView, count, ...fields });
    };
    const primitive = {
      attributes: {
        POSITION: accessor(Float32Array.from(positions), 12, 'ATTRIBUTES', {
          componentType: 5126,
          type: 'VEC3',
        }),
      },
      indices: accessor(Uint32Array.from(indices), 4, 'TRIANGLES', { componentType: 5125, type: 'SCALAR' }),
    };
    d.node({ mesh: d.add('meshes', { primitives: [primitive] }) });
    d.json.buffers = [
      { byteLength: d.binary.length },
      { byteLength: 1e6, extensions: { [extension]: { fallback: true } } },
    ];
    d.json.extensionsRequired = [extension];
  });
}
