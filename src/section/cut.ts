/** What is asked of the slicer, and what it gives. */
import type { UpAxis } from '../model/scene.js';
import type { Vec4 } from '../math/vector.js';
import type { PartStyle } from './part-style.js';
import type { Plane, PlaneFrame } from './plane.js';

export type ClipMode = 'union' | 'intersection';

/** Everything that decides what is kept. Plain data. */
export interface Cutting {
  /** In the file's coordinates. */
  planes: Plane[];
  mode: ClipMode;
  /** One for each part, by id. Hidden and uncut parts have no section. */
  styles: PartStyle[];
  upAxis: UpAxis;
}

/** Points in a plane's frame: u, v, u, v, … A loop does not repeat its first point. */
export type Path = Float64Array;

/** Where one part meets one plane, limited by the other planes. */
export interface PartCut {
  part: number;
  /** The boundary of the material. Loops do not cross; outer ones run counter-clockwise, holes clockwise. */
  loops: Path[];
  /** Open polylines where the plane meets a sheet. */
  lines: Path[];
  area: number;
  perimeter: number;
  /** Of loops and lines: min u, min v, max u, max v. */
  box: Vec4;
  /** A gap had to be closed. */
  repaired: boolean;
}

export interface PlaneCut {
  frame: PlaneFrame;
  /** In order of part id. Each has a loop or a line. */
  parts: PartCut[];
}

/** Where two parts overlap in a cut. */
export interface Overlap {
  parts: [number, number];
  area: number;
  loops: Path[];
}
