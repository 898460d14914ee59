/** glTF files written in code. */
import { read } from '../../../src/formats/gltf/index.ts';
import { SectionViewerError } from '../../../src/model/errors.ts';
import { transformPoint } from '../../../src/math/vector.ts';
import { shippedFiles } from '../../../src/network/file-urls.ts';

const COMPONENT_TYPES = new Map([
  [Int8Array, 5120],
  [Uint8Array, 5121],
  [Int16Array, 5122],
  [Uint16Array, 5123],
  [Uint32Array, 5125],
  [Float32Array, 5126],
]);
const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

export const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export class Document {
  json = { asset: { version: '2.0' } };
  binary = [];

  /** Each of these gives the index of what it adds. */
  add(list, item) {
    return (this.json[list] ??= []).push(item) - 1;
  }

  view(array, extra) {
    const byteOffset = this.binary.length;
    this.binary = this.binary.concat([...bytesOf(array)], new Array(-array.byteLength & 3).fill(0));
    return this.add('bufferViews', { buffer: 0, byteOffset, byteLength: array.byteLength, ...extra });
  }

  accessor(values, width, extra) {
    const array = Array.isArray(values) ? Float32Array.from(values) : values;
    const componentType = COMPONENT_TYPES.get(array.constructor);
    const [count, type] = [array.length / width, TYPES[width]];
    return this.add('accessors', { bufferView: this.view(array), componentType, count, type, ...extra });
  }

  primitive({ positions = TRIANGLE, indices, attributes, ...extra } = {}) {
    return {
      attributes: { POSITION: this.accessor(positions, 3), ...attributes },
      indices: indices && this.accessor(Uint16Array.from(indices), 1),
      ...extra,
    };
  }

  mesh(primitive, extra) {
    return this.add('meshes', { primitives: [this.primitive(primitive)], ...extra });
  }

  node(node) {
    return this.add('nodes', node);
  }

  /** A material whose texture is the given image. */
  textured(image, info, texture) {
    const index = this.add('textures', { source: this.add('images', image), ...texture });
    return this.add('materials', { pbrMetallicRoughness: { baseColorTexture: { index, ...info } } });
  }

  /** As JSON. The buffer is a data URI unless it is given another. */
  text(
    uri = `data:application/octet-stream;base64,${btoa(this.binary.map((byte) => String.fromCharCode(byte)).join(''))}`,
  ) {
    return new TextEncoder().encode(
      JSON.stringify({ buffers: [{ uri, byteLength: this.binary.length }], ...this.json }),
    );
  }

  glb() {
    const words = (...values) => bytesOf(Uint32Array.from(values));
    const json = new TextEncoder().encode(
      JSON.stringify({ buffers: [{ byteLength: this.binary.length }], ...this.json }),
    );
    const text = [...json, ...new Array(-json.length & 3).fill(0x20)];
    const header = words(0x46546c67, 2, 28 + text.length + this.binary.length, text.length, 0x4e4f534a);
    return Uint8Array.from([...header, ...text, ...words(this.binary.length, 0x004e4942), ...this.binary]);
  }
}

/** `build` fills a new document. */
export function documentOf(build) {
  const document = new Document();
  build(document);
  return document;
}

export const contextOf = (files = {}) => ({
  name: 'test.glb',
  progress() {},
  wasm: async (decoder) =>
    new Uint8Array(await (await fetch(shippedFiles()[`${decoder}.wasm`])).arrayBuffer()),
  async sideFile(reference) {
    if (!files[reference]) throw new SectionViewerError('network', `${reference}: the server answered 404`);
    return Uint8Array.from(files[reference]);
  },
});

export const readBytes = (bytes, files) => read(bytes, contextOf(files));

export const readBuilt = (build, files) => readBytes(documentOf(build).glb(), files);

export const firstPrimitive = (scene) => scene.instances[0].mesh.primitives[0];

/** The corners of all triangles, in the file's coordinates. */
export const cornersOf = ({ instances }) =>
  instances.flatMap(({ mesh, matrix }) =>
    mesh.primitives.flatMap(({ positions, indices }) =>
      [...(indices ?? new Array(positions.length / 3).keys())].flatMap((index) =>
        transformPoint(matrix, positions.subarray(3 * index, 3 * index + 3)),
      ),
    ),
  );

export const rounded = (values, digits = 4) => [...values].map((value) => +value.toFixed(digits) + 0);

/** Resolves to "code: message". */
export const failureOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => `${error.code}: ${error.message}`,
  );
