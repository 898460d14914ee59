/** Writes solids, or `{ solid, name, matrix, color, metallic, roughness }`, as a GLB file. The same solid twice is instanced. */
export function glbOf(...items) {
  const json = { asset: { version: '2.0' }, scene: 0, nodes: [], meshes: [], accessors: [], bufferViews: [] };
  const chunks = [];
  let byteOffset = 0;
  const accessor = (array, type, extra) => {
    const bufferView = json.bufferViews.push({ buffer: 0, byteOffset, byteLength: array.byteLength }) - 1;
    chunks.push([byteOffset, new Uint8Array(array.buffer)]);
    byteOffset += array.byteLength;
    const [componentType, count] = type === 'VEC3' ? [5126, array.length / 3] : [5125, array.length];
    return json.accessors.push({ bufferView, componentType, count, type, ...extra }) - 1;
  };
  const meshes = new Map();
  for (const item of items) {
    const { solid = item, name, matrix, color, metallic = 0, roughness } = item;
    if (!meshes.has(solid)) {
      const positions = Float32Array.from(solid.positions);
      const min = [Infinity, Infinity, Infinity];
      const max = [-Infinity, -Infinity, -Infinity];
      positions.forEach((value, i) => {
        min[i % 3] = Math.min(min[i % 3], value);
        max[i % 3] = Math.max(max[i % 3], value);
      });
      const primitive = {
        attributes: { POSITION: accessor(positions, 'VEC3', { min, max }) },
        indices: accessor(Uint32Array.from(solid.indices), 'SCALAR'),
      };
      if (solid.normals) primitive.attributes.NORMAL = accessor(Float32Array.from(solid.normals), 'VEC3');
      if (color) {
        const pbrMetallicRoughness = {
          baseColorFactor: color,
          metallicFactor: metallic,
          roughnessFactor: roughness,
        };
        primitive.material = (json.materials ??= []).push({ pbrMetallicRoughness }) - 1;
      }
      meshes.set(solid, json.meshes.push({ primitives: [primitive] }) - 1);
    }
    json.nodes.push({ name, matrix: matrix && [...matrix], mesh: meshes.get(solid) });
  }
  json.scenes = [{ nodes: json.nodes.map((_, i) => i) }];
  json.buffers = [{ byteLength: byteOffset }];

  const text = new TextEncoder().encode(JSON.stringify(json));
  const padded = Math.ceil(text.length / 4) * 4;
  const bytes = new Uint8Array(28 + padded + byteOffset);
  new Uint32Array(bytes.buffer, 0, 5).set([0x46546c67, 2, bytes.length, padded, 0x4e4f534a]);
  bytes.fill(0x20, 20, 20 + padded).set(text, 20);
  new Uint32Array(bytes.buffer, 20 + padded, 2).set([byteOffset, 0x004e4942]);
  for (const [offset, chunk] of chunks) bytes.set(chunk, 28 + padded + offset);
  return bytes;
}
