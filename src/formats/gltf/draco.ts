/** Draco-compressed primitives. This module and its WebAssembly load only for a file that has some. */
import createDecoderModule, { type DracoObject } from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { checkLimit } from '../../model/limits.js';
import { malformed } from '../shared/problems.js';
import type { Attribute } from './accessors.js';

export interface DracoMesh {
  indices: Uint32Array;
  /** By Draco's own attribute id. Draco has scaled the integers that it knew to be normalised. */
  attributes: Map<number, Attribute & { scaled: boolean }>;
}

export type DecodeDraco = (bytes: Uint8Array, ids: number[], reserve: (bytes: number) => void) => DracoMesh;

export async function createDraco(wasmBinary: Uint8Array<ArrayBuffer>): Promise<DecodeDraco> {
  const draco = await createDecoderModule({ wasmBinary });

  /** Copies out the `length` four-byte values that `write` puts on the decoder's heap. */
  function take(length: number, write: (size: number, pointer: number) => boolean): ArrayBuffer {
    const pointer = draco._malloc(length * 4);
    try {
      if (!write(length * 4, pointer)) throw malformed('its Draco data is damaged');
      return draco.HEAPU8.slice(pointer, pointer + length * 4).buffer;
    } finally {
      draco._free(pointer);
    }
  }

  return (bytes, ids, reserve) => {
    const decoder = new draco.Decoder();
    const mesh = new draco.Mesh();
    try {
      let status;
      try {
        status = decoder.DecodeArrayToMesh(bytes, bytes.length, mesh);
      } catch {
        // Damage can also end in a trap.
      }
      if (!status?.ok()) throw malformed('its Draco data is damaged');
      checkLimit('triangles', mesh.num_faces());
      reserve(mesh.num_faces() * 12);
      const corners = take(mesh.num_faces() * 3, (size, to) =>
        decoder.GetTrianglesUInt32Array(mesh, size, to),
      );
      const count = mesh.num_points();
      const attributes = new Map() as DracoMesh['attributes'];
      for (const id of ids) {
        const attribute = decoder.GetAttributeByUniqueId(mesh, id);
        if (!attribute.ptr) continue;
        const width = attribute.num_components();
        reserve(count * width * 4);
        const values = take(count * width, (size, to) =>
          decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, size, to),
        );
        attributes.set(id, {
          values: new Float32Array(values),
          count,
          width,
          scaled: attribute.normalized(),
        });
      }
      return { indices: new Uint32Array(corners), attributes };
    } finally {
      for (const object of [mesh, decoder] as DracoObject[]) draco.destroy(object);
    }
  };
}
