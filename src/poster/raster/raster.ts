/** A picture in memory with a depth buffer. Places are in samples, with y down, and z grows toward the eye. */
import { pointInView, planeInView, projectPlane, type Projection } from '../../drawing/view/projection.js';
import { clipInterval } from '../../math/polygons/clip.js';
import type { Interval } from '../../math/intervals.js';
import { plus, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Plane } from '../../section/plane.js';
import { isRemoved, type Cell } from '../../section/removal.js';

/** Samples along each side of a pixel. */
export const SAMPLES = 2;

/** In samples. Beyond the rounding of a depth, and too little to see. */
export const DEPTH_SLACK = 0.05;

/** What is cut away, in the raster's coordinates. */
export interface Clip {
  planes: Plane[];
  cells: Cell[];
}

export function isClipped({ planes, cells }: Clip, x: number, y: number, z: number): boolean {
  let behind = 0;
  for (let i = 0; i < planes.length; i++) {
    const plane = planes[i];
    if (plane[0] * x + plane[1] * y + plane[2] * z + plane[3] <= 0) behind |= 1 << i;
  }
  return isRemoved(cells, behind);
}

export class Raster {
  readonly width: number;
  readonly height: number;
  /** Premultiplied sRGB and alpha, by rows from the top. */
  readonly colors: Uint8ClampedArray;
  /** Of what hides things. */
  readonly depths: Float32Array;
  /** Of what was painted last, which need hide nothing. */
  readonly painted: Float32Array;
  /** 1 where a line that is drawn only `once` has been. */
  readonly claimed: Uint8Array;
  /** In view space: nothing nearer is drawn. */
  readonly nearest: number;

  /** `window` is in the projection's coordinates, and `scale` is the samples in one of their units. */
  constructor(
    readonly projection: Projection,
    readonly window: Vec4,
    readonly scale: number,
    /** The samples along a CSS pixel. */
    readonly pixelRatio: number,
  ) {
    [this.width, this.height] = [0, 1].map(
      (k) => SAMPLES * Math.max(Math.ceil(((window[k + 2] - window[k]) * scale) / SAMPLES), 1),
    );
    this.colors = new Uint8ClampedArray(4 * this.width * this.height);
    this.depths = new Float32Array(this.width * this.height).fill(-Infinity);
    this.painted = new Float32Array(this.depths.length);
    this.claimed = new Uint8Array(this.depths.length);
    this.nearest = projection.convergence ? projection.frustum.at(-1)![3] : Infinity;
  }

  /** From view space. */
  place(x: number, y: number, z: number, out: Float64Array | number[], at = 0): void {
    const { scale, window } = this;
    const magnification = 1 / (1 - z * this.projection.convergence);
    out[at] = (x * magnification - window[0]) * scale;
    out[at + 1] = (window[3] - y * magnification) * scale;
    out[at + 2] = z * magnification * scale;
  }

  /** Back to the file's coordinates. */
  pointAt(column: number, row: number, depth: number): Vec3 {
    const { scale, window, projection } = this;
    const projected = [window[0] + column / scale, window[3] - row / scale, depth / scale];
    const shrink = 1 / (1 + projected[2] * projection.convergence);
    return projection.axes.reduce(
      (sum, axis, k) => plus(sum, axis, projected[k] * shrink),
      projection.origin,
    );
  }

  inView(point: ArrayLike<number>): Vec3 {
    return pointInView(this.projection, point);
  }

  /** From the file's coordinates. It keeps its sides, but not its distances. */
  planeOf(plane: Plane): Plane {
    const [a, b, c, d] = projectPlane(this.projection, planeInView(this.projection, plane));
    return [a, -b, c, (d + a * this.window[0] + b * this.window[3]) * this.scale];
  }

  /** The ends of a segment of view space in the raster, as far as it is before the eye. */
  segment(from: Vec3, to: Vec3): number[] | null {
    const kept: Interval = [0, 1];
    clipInterval(kept, this.nearest - from[2], this.nearest - to[2]);
    if (kept[0] > kept[1]) return null;
    const ends = [0, 0, 0, 0, 0, 0];
    kept.forEach((t, i) => {
      const [x, y, z] = from.map((value, k) => value + (to[k] - value) * t);
      this.place(x, y, z, ends, 3 * i);
    });
    return ends;
  }

  /** Lays a colour, from 0 to 1 and not premultiplied, over a sample. It keeps the share `under` of what was there. */
  paint(at: number, z: number, r: number, g: number, b: number, alpha: number, under = 1 - alpha): void {
    const { colors } = this;
    const weight = 255 * alpha;
    const i = 4 * at;
    colors[i] = r * weight + colors[i] * under;
    colors[i + 1] = g * weight + colors[i + 1] * under;
    colors[i + 2] = b * weight + colors[i + 2] * under;
    colors[i + 3] = weight + colors[i + 3] * under;
    this.painted[at] = z;
  }
}
