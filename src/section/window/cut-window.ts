/** A broken-out section: what a plane would remove, but only within a closed outline. */
import type { Vec3 } from '../../math/vector.js';
import type { CutPath } from '../path/cut-path.js';
import type { Plane } from '../plane.js';

export interface CutWindow {
  floor: Plane;
  /** Two unit vectors along the floor, square to each other. */
  axes: Vec3[];
  /** Closed, and either way round. Its points are distances from the file's origin along `axes`, so its axis is z. */
  outline: CutPath;
  /** Where it reveals some parts: the ids of those that it cuts. All others stay whole. */
  through?: number[];
}
