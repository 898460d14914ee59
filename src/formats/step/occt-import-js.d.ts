declare module 'occt-import-js' {
  /** Linear red, green and blue. */
  type Rgb = [number, number, number];

  export interface OcctMesh {
    name: string;
    color?: Rgb;
    /** The first and last triangle of each face. One that could not be meshed ends before it starts. */
    brep_faces: { first: number; last: number; color: Rgb | null }[];
    attributes: { position: { array: number[] }; normal?: { array: number[] } };
    index: { array: number[] };
  }

  export interface OcctNode {
    name: string;
    meshes: number[];
    children: OcctNode[];
  }

  export interface OcctResult {
    success: boolean;
    root: OcctNode;
    meshes: OcctMesh[];
  }

  export default function create(options: {
    wasmBinary: Uint8Array;
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<Record<'ReadStepFile' | 'ReadIgesFile', (bytes: Uint8Array, parameters: object) => OcctResult>>;
}
