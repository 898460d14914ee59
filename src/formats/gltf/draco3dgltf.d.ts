/** As much of Draco's decoder as is used; the package has no types. */
declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  export interface DracoObject {
    ptr: number;
  }
  interface Mesh extends DracoObject {
    num_faces(): number;
    num_points(): number;
  }
  interface PointAttribute extends DracoObject {
    num_components(): number;
    normalized(): boolean;
  }
  interface Decoder extends DracoObject {
    DecodeArrayToMesh(bytes: Uint8Array, length: number, mesh: Mesh): { ok(): boolean };
    GetTrianglesUInt32Array(mesh: Mesh, size: number, pointer: number): boolean;
    GetAttributeByUniqueId(mesh: Mesh, id: number): PointAttribute;
    GetAttributeDataArrayForAllPoints(
      mesh: Mesh,
      attribute: PointAttribute,
      type: number,
      size: number,
      pointer: number,
    ): boolean;
  }
  export default function createDecoderModule(options: { wasmBinary: Uint8Array }): Promise<{
    Decoder: new () => Decoder;
    Mesh: new () => Mesh;
    DT_FLOAT32: number;
    HEAPU8: Uint8Array<ArrayBuffer>;
    _malloc(size: number): number;
    _free(pointer: number): void;
    destroy(object: DracoObject): void;
  }>;
}
