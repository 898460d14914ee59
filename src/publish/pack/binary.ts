/** The binary chunk: one meshopt stream for each kind of data, so that many small meshes cost little, and the images. */
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { cached } from '../../math/collections/maps.js';
import { concatenated, hashOf } from '../bytes.js';

const [VERTICES, INDICES] = [34962, 34963];
const [SHORT, UNSIGNED_SHORT, UNSIGNED_INT, FLOAT] = [5122, 5123, 5125, 5126];

/** The codec for triangles would turn their corners, and with them the way that a hole is mended. */
const KINDS = {
  indices: { stride: 4, accessor: { type: 'SCALAR', componentType: UNSIGNED_INT } },
  POSITION: { stride: 12, accessor: { type: 'VEC3', componentType: FLOAT } },
  NORMAL: { stride: 8, accessor: { type: 'VEC3', componentType: SHORT, normalized: true } },
  COLOR_0: { stride: 8, accessor: { type: 'VEC4', componentType: UNSIGNED_SHORT, normalized: true } },
  TEXCOORD_0: { stride: 8, accessor: { type: 'VEC2', componentType: FLOAT } },
};

type Kind = keyof typeof KINDS;

interface Stream {
  view: number;
  pieces: Uint8Array[];
  length: number;
}

function octahedral(normals: Float32Array): Uint8Array {
  const count = normals.length / 3;
  const padded = new Float32Array(4 * count);
  for (let i = 0; i < normals.length; i++) padded[i + Math.floor(i / 3)] = normals[i];
  return MeshoptEncoder.encodeFilterOct(padded, count, KINDS.NORMAL.stride, 16);
}

/** `MeshoptEncoder.ready` must have resolved. */
export class BinaryWriter {
  readonly #accessors: object[] = [];
  readonly #views: object[] = [];
  readonly #streams = new Map<Kind, Stream>();
  readonly #known = new Map<string, number>();
  readonly #chunk: Uint8Array[] = [];
  #length = 0;

  /** Gives the accessor's index. Normals come as floats. Equal data, as of one shape in many colours, is stored once. */
  addAccessor(kind: Kind, values: Float32Array | Uint32Array | Uint16Array, bounds?: object): number {
    const { stride, accessor } = KINDS[kind];
    const stream = cached(this.#streams, kind, () => ({
      view: this.#views.push({}) - 1,
      pieces: [],
      length: 0,
    }));
    const bytes =
      kind === 'NORMAL'
        ? octahedral(values as Float32Array)
        : new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    return cached(this.#known, kind + hashOf(bytes), () => {
      const place = { bufferView: stream.view, byteOffset: stream.length, count: bytes.length / stride };
      stream.pieces.push(bytes);
      stream.length += bytes.length;
      return this.#accessors.push({ ...place, ...accessor, ...bounds }) - 1;
    });
  }

  /** Gives the buffer view's index. */
  addImage(bytes: Uint8Array): number {
    return this.#views.push(this.#append(bytes)) - 1;
  }

  #append(bytes: Uint8Array): object {
    const place = { buffer: 0, byteOffset: this.#length, byteLength: bytes.length };
    const padding = new Uint8Array(-bytes.length & 3);
    this.#chunk.push(bytes, padding);
    this.#length += bytes.length + padding.length;
    return place;
  }

  finish(): { json: object; binary: Uint8Array } {
    let unpacked = 0;
    for (const [kind, { view, pieces, length }] of this.#streams) {
      const byteStride = KINDS[kind].stride;
      const count = length / byteStride;
      const mode = kind === 'indices' ? 'INDICES' : 'ATTRIBUTES';
      // EXT_meshopt_compression allows only version 0 of the codec.
      const bytes = MeshoptEncoder.encodeGltfBuffer(concatenated(pieces), count, byteStride, mode, 0);
      const filter = kind === 'NORMAL' ? 'OCTAHEDRAL' : undefined;
      this.#views[view] = {
        buffer: 1,
        byteOffset: unpacked,
        byteLength: length,
        ...(kind === 'indices' ? { target: INDICES } : { target: VERTICES, byteStride }),
        extensions: { EXT_meshopt_compression: { ...this.#append(bytes), byteStride, count, mode, filter } },
      };
      unpacked += length;
    }
    const buffers = [
      { byteLength: this.#length },
      { byteLength: unpacked, extensions: { EXT_meshopt_compression: { fallback: true } } },
    ];
    return {
      json: { accessors: this.#accessors, bufferViews: this.#views, buffers },
      binary: concatenated(this.#chunk),
    };
  }
}
