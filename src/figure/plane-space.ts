import type { Bounds } from '../math/box.js';
import { dot, plus, scaled, type Vec3 } from '../math/vector.js';
import type { UpAxis } from '../model/scene.js';
import type { CutPath } from '../section/path/cut-path.js';
import type { PathSpec } from '../section/path/path-text.js';
import type { AxisPlane } from '../section/plane-text.js';
import type { Plane } from '../section/plane.js';
import type { CutWindow } from '../section/window/cut-window.js';

export interface PathInForce {
  spec: PathSpec;
  line: CutPath;
}

/** The coordinates that the `plane` attribute is written in, and its planes with `auto` worked out. */
export interface PlaneSpace {
  origin: Vec3;
  axes: [Vec3, Vec3, Vec3];
  /** What percentages are of. */
  bounds: Bounds;
  /** The bounds of what counts for the picture. */
  focus: Bounds;
  upAxis: UpAxis;
  /** None where there is a path or `reveal`. Of a `cut-window`, the floor. */
  specs: (AxisPlane | Plane)[];
  path?: PathInForce;
  /** Null where `reveal` needs no cut. */
  window?: CutWindow | null;
  /** The text of a `cut-window`, from its colon on. */
  outline?: string;
}

export const directionInFile = ({ axes }: PlaneSpace, d: ArrayLike<number>): Vec3 =>
  plus(plus(scaled(axes[0], d[0]), axes[1], d[1]), axes[2], d[2]);

export const directionInSpace = ({ axes }: Pick<PlaneSpace, 'axes'>, d: Vec3): Vec3 =>
  axes.map((axis) => dot(axis, d)) as Vec3;
