/** What a format reader gives: the file's triangles as stored, before any repair. */
import type { Matrix, Vec3, Vec4 } from '../math/vector.js';

export type Format = 'gltf' | 'stl' | 'obj' | '3mf' | 'ply' | 'step' | 'iges' | 'ifc';
export type Units = 'mm' | 'cm' | 'm' | 'in' | 'ft';
export type UpAxis = 'y' | 'z';

/** sRGB red, green and blue, and straight alpha, each from 0 to 1. */
export type Color = Vec4;

/** An image, still encoded, and how to sample it. Wrap modes and the filter are WebGL constants. */
export interface Texture {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** Where the image of a `MaterialMap` lies in a file of its own, which is read only on demand. `bytes` is then empty. */
  sideFile?: { reference: string; blob?: Blob };
  wrapS: number;
  wrapT: number;
  magFilter: number;
}

/** A decoded image, by rows from the top, with straight alpha. */
export interface Pixels {
  width: number;
  height: number;
  rgba: Uint8Array<ArrayBuffer>;
}

/** A texture that only realistic shading reads. Its coordinates are the primitive's `uvs`, moved by the 2×3 matrix, by columns. */
export interface MaterialMap {
  texture: Texture;
  transform: number[];
}

/** A physical surface, as glTF defines it. Materials of one model that have the same finish hold the same object. */
export interface Finish {
  metallic: number;
  roughness: number;
  /** Linear, with its strength multiplied in. */
  emissive: Vec3;
  unlit: boolean;
  normalScale: number;
  occlusionStrength: number;
  maps: Partial<Record<'metallicRoughness' | 'normal' | 'occlusion' | 'emissive', MaterialMap>>;
  /** About the maps that it has lost, for whoever asks for maps. */
  warnings?: string[];
}

export interface Material {
  color: Color;
  texture: Texture | null;
  alphaMode: 'opaque' | 'mask' | 'blend';
  alphaCutoff: number;
  /** Absent where the file gives only a colour. */
  finish?: Finish;
}

export interface Primitive {
  /** Text formats give doubles, so that a small model far from the origin keeps its shape. May be non-finite. */
  positions: Float32Array | Float64Array;
  /** Three for each triangle, all in range. Null means that the vertices come in threes. */
  indices: Uint32Array | null;
  normals?: Float32Array;
  /** sRGB and alpha, four bytes a vertex; they multiply the material's colour. */
  colors?: Uint8Array;
  /** With any texture transform applied; (0, 0) is the image's top left corner. */
  uvs?: Float32Array;
  /** Null where the file gives none. */
  material: Material | null;
}

/** Placements that hold the same `Mesh` object are instances, and share geometry. */
export interface Mesh {
  primitives: Primitive[];
}

/** A named level of the file's hierarchy. Siblings hold the same object. */
export interface Group {
  name: string;
  parent: Group | null;
}

export interface MeshInstance {
  /** Empty where the file gives none. */
  name: string;
  parent: Group | null;
  mesh: Mesh;
  /** From the mesh's coordinates to the file's. */
  matrix: Matrix;
  /** Other names that select it, such as its class. */
  aliases?: string[];
  /** A building's wall. In a section, all walls read as one. */
  wall?: boolean;
}

/** What a floor plan needs. Heights are along z, in the file's coordinates. */
export interface Building {
  /** From the lowest up, each with the height at which its plan is cut. */
  storeys: { name: string; cut: number }[];
  /** The main storey's `cut`. */
  plan: number;
  /** The mean of all walls. */
  wallThickness: number;
}

export interface Scene {
  format: Format;
  instances: MeshInstance[];
  /** True for formats with no notion of a part, where each separate body in a mesh becomes one. */
  splitBodies: boolean;
  units: Units | null;
  upAxis: UpAxis;
  warnings: string[];
  building?: Building;
}
