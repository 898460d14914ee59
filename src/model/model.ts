/**
 * A model prepared for cutting and drawing. It is plain data that survives `structuredClone`,
 * is shared between viewers, and is never changed once built.
 *
 * Half-edge `3t + k` of triangle `t` runs from vertex `indices[3t + k]` to `indices[3t + (k + 1) % 3]`.
 */
import type { Bounds } from '../math/box.js';
import type { Matrix, Vec3 } from '../math/vector.js';
import type { Building, Color, Format, Material, Units, UpAxis } from './scene.js';

/**
 * A binary tree over a shape's triangles that bounds both their places and their normals. Node 0 is the root,
 * a node's left child follows it directly, and every node covers one unbroken run of triangles.
 */
export interface Tree {
  /** Six a node: min x, y, z, then max x, y, z. */
  boxes: Float32Array;
  /** The same for unit face normals times 127, rounded outward. */
  normalBoxes: Int8Array;
  /** Two a node: its first triangle, and one past its last. */
  ranges: Uint32Array;
  /** The right child, or 0 for a leaf, which has at most 32 triangles. */
  rights: Uint32Array;
}

/** Polylines along mesh edges. A closed chain repeats its first vertex. */
export interface Chains {
  /** Chain `c` is `vertices[starts[c]]` up to, but without, `vertices[starts[c + 1]]`. */
  starts: Uint32Array;
  vertices: Uint32Array;
  /** Parallel to `vertices`: a half-edge that joins this vertex and the next. Unused at a chain's end. */
  halfEdges: Uint32Array;
}

export interface Features extends Chains {
  /** Half-edges that bend enough, but only by the noise of a scan. Like smooth edges, they show only on a silhouette. */
  scraps?: Uint32Array;
}

/** The triangles under one tree node, which can be drawn with one GPU state. */
export interface Surface {
  node: number;
  /** For its texture, alpha mode and finish; its colour is in the shape's colours. Null for opaque triangles with only a colour. */
  material: Material | null;
}

/** The bend of an edge with no face on its other side. */
export const BORDER_BEND = 255;

/** Geometry that instances share. */
export interface Shape {
  /** Three a vertex. Vertices that were welded, but differ in normal, colour or uv, have identical positions. */
  positions: Float32Array;
  /** Three a vertex: the unit shading normal times 32767, on the side that its triangles face. */
  normals: Int16Array;
  /** sRGB and alpha, four bytes a vertex, material colour included. Null where all have `color`. */
  colors: Uint8Array | null;
  uvs: Float32Array | null;
  /** The colour of most of the surface. */
  color: Color;
  /** Counter-clockwise seen from outside the material, in tree order, without duplicates. */
  indices: Uint32Array;
  /**
   * For each half-edge, the one that runs back along it, so that `twins[twins[h]] === h`. Where there is none, it is
   * -1, or a lower number that the edges round one hole in a solid share.
   */
  twins: Int32Array;
  /** For each half-edge, the angle between its faces in whole degrees, rounded up, or `BORDER_BEND`. */
  bends: Uint8Array;
  /**
   * Pairs of half-edges that lie across a hairline crack from each other, where the faces bend. Of a crack's
   * two sides only the first carries the bend; the other has 0, so that its line is not drawn twice.
   */
  cracks?: Uint32Array | null;
  /** For each triangle, 1 if it belongs to a sheet that encloses nothing. Null where none does. */
  sheets: Uint8Array | null;
  /** No back face can be seen from outside: it is watertight, or has hairline cracks at most. */
  closed: boolean;
  /** Gaps up to this wide are the noise of an export, not damage. In the shape's own units. */
  weldTolerance: number;
  /** The step of the grid that a compressor rounded the vertices to, or 0. */
  gridStep: number;
  /** How far apart the copies of a vertex lay before they were welded, and so how uneven a flat face may be. */
  scatter: number;
  tree: Tree;
  /** Together they cover each triangle once. */
  surfaces: Surface[];
  /** Borders, and edges that bend by more than the model's `creaseAngle`. */
  features: Features;
  /** The file gave no usable normals, so they follow the crease angle. */
  derivedNormals: boolean;
}

/** Parts that may touch get different hatch slots, as far as this many go. */
export const HATCH_SLOTS = 16;

export interface Part {
  /** Its index in `Model.parts`. */
  id: number;
  name: string;
  /** Other names that select it: its ancestors', and those of the nodes that were joined into it. */
  aliases: string[];
  /** An index into `Model.groups`, or -1 at the top of the hierarchy. */
  group: number;
  /** An index into `Model.shapes`. */
  shape: number;
  /** From the shape's coordinates to the file's. Always invertible. */
  matrix: Matrix;
  /** The matrix has a negative determinant, so the shape's triangles turn clockwise in the file's coordinates. */
  mirrored: boolean;
  /** In the file's coordinates. */
  bounds: Bounds;
  /** The bounds without stray fragments. Null where the whole part is one. */
  focus: Bounds | null;
  /** Points of this part within this distance of a plane lie in that plane. In the file's units. */
  tolerance: number;
  /** Below `HATCH_SLOTS`. Part 0 has slot 0 unless it meets a wall, and low slots are used first. */
  hatchSlot: number;
  /** Walls share slot 0 and one cap colour, and have no outline between them. */
  wall?: boolean;
}

/** A named level of the file's hierarchy, such as a sub-assembly. */
export interface PartGroup {
  name: string;
  /** The index of an earlier group, or -1. */
  parent: number;
}

export interface Model {
  format: Format;
  shapes: Shape[];
  /** Never empty. */
  parts: Part[];
  /** Each has a part in or below it. */
  groups: PartGroup[];
  /** Each instance counted, as stored, before any repair. */
  triangles: number;
  /** Tight, in the file's coordinates. */
  bounds: Bounds;
  /** The bounds without stray fragments. */
  focus: Bounds;
  /** A few hundred extreme points of what lies in `focus`, in the file's coordinates, for framing it closely. */
  extremes: Vec3[];
  units: Units | null;
  upAxis: UpAxis;
  /** Degrees. */
  creaseAngle: number;
  warnings: string[];
  building?: Building;
}
