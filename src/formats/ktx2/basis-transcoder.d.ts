/** As much of the Basis Universal transcoder as is used; it has no types. */
declare module '*/basis_transcoder.js' {
  interface KTX2File {
    isValid(): boolean;
    getWidth(): number;
    getHeight(): number;
    getLevels(): number;
    startTranscoding(): number;
    transcodeImage(
      out: Uint8Array,
      level: number,
      layer: number,
      face: number,
      format: number,
      alphaAsColor: number,
      channel0: number,
      channel1: number,
    ): number;
    close(): void;
    delete(): void;
  }
  export default function createTranscoder(options: { wasmBinary: Uint8Array }): Promise<{
    initializeBasis(): void;
    KTX2File: new (bytes: Uint8Array) => KTX2File;
    transcoder_texture_format: { cTFRGBA32: { value: number } };
  }>;
}
