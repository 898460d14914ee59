/** The module as `scripts/build/web-ifc-core.mjs` leaves it. */
declare module 'web-ifc' {
  export interface Vector<T> {
    size(): number;
    get(index: number): T;
    delete(): void;
  }

  /** A reference, a string, an enumeration or a number; a list of them; or null for "$". */
  export type Argument = { value: unknown } | Argument[] | null | undefined;

  export interface PlacedGeometry {
    color: { x: number; y: number; z: number; w: number };
    geometryExpressID: number;
    /** To metres with y up. */
    flatTransformation: number[];
  }

  export interface Geometry {
    GetVertexData(): number;
    GetVertexDataSize(): number;
    GetIndexData(): number;
    GetIndexDataSize(): number;
    delete(): void;
  }

  export interface WebIfc {
    HEAPU8: Uint8Array;
    HEAPU32: Uint32Array;
    HEAPF32: Float32Array;
    SetLogLevel(level: number): void;
    OpenModel(settings: object, read: (to: number, from: number, size: number) => number): number;
    GetTypeCodeFromName(name: string): number;
    GetLineIDsWithType(model: number, types: number[]): Vector<number>;
    GetLines(model: number, ids: number[]): { arguments?: Argument[] }[];
    StreamMeshes(
      model: number,
      ids: number[],
      take: (mesh: { geometries: Vector<PlacedGeometry> }) => void,
      inMetres: boolean,
    ): void;
    GetGeometry(model: number, id: number): Geometry;
  }

  /** For each class of product, all the classes above it, up to IfcProduct. */
  export const SUPERTYPES: Record<string, string[]>;

  export default function create(options: {
    wasmBinary: Uint8Array;
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<WebIfc>;
}
