/** The projected triangles that can hide something. */
import { BoxTree } from '../../math/box-tree.js';
import { withRoom } from '../../math/collections/growable.js';
import type { Vec3 } from '../../math/vector.js';
import type { Projection } from './projection.js';

/** A face is three projected corners of x, y and z, then the fields below. */
export const FACE_SIZE = 15;
/** Its projected plane, positive toward the eye. */
export const PLANE = 9;
/** How far, in the file's units, its corners may be from where they are meant to be. */
export const NOISE = 13;
/** 1 for a facet that stands for a curved surface. */
export const CURVED = 14;

/** A face whose normal is this near to square with the line of sight covers nothing. */
const EDGE_ON = 1e-9;

export interface FaceTraits {
  noise: number;
  curved: boolean;
  /** 1 or -1 to keep only what turns counter-clockwise or clockwise in the picture; 0 to keep both. */
  turn: number;
}

export class Occluders {
  data = new Float64Array(1024 * FACE_SIZE);
  count = 0;

  constructor(readonly projection: Projection) {}

  /** The corners start at `a`, `b` and `c` in `points`, which are in view space. */
  addTriangle(points: ArrayLike<number>, a: number, b: number, c: number, traits: FaceTraits): void {
    const { convergence } = this.projection;
    const ux = points[b] - points[a];
    const uy = points[b + 1] - points[a + 1];
    const uz = points[b + 2] - points[a + 2];
    const vx = points[c] - points[a];
    const vy = points[c + 1] - points[a + 1];
    const vz = points[c + 2] - points[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const offset = -(nx * points[a] + ny * points[a + 1] + nz * points[a + 2]);
    const toEye = nz + offset * convergence;
    const size = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (toEye * traits.turn < 0 || Math.abs(toEye) <= EDGE_ON * size) return;

    let at = this.count++ * FACE_SIZE;
    const data = (this.data = withRoom(this.data, at + FACE_SIZE));
    for (let corner = 0; corner < 3; corner++) {
      // Stored counter-clockwise, whichever way it faces.
      const from = corner === 0 ? a : (corner === 1) === toEye > 0 ? b : c;
      const magnification = 1 / (1 - points[from + 2] * convergence);
      for (let axis = 0; axis < 3; axis++) data[at++] = points[from + axis] * magnification;
    }
    const factor = Math.sign(toEye) / size;
    data[at++] = nx * factor;
    data[at++] = ny * factor;
    data[at++] = toEye * factor;
    data[at++] = offset * factor;
    data[at++] = traits.noise;
    data[at] = +traits.curved;
  }

  /** It must be convex, and in view space. */
  addPolygon(polygon: Vec3[], traits: FaceTraits): void {
    const points = polygon.flat();
    for (let at = 6; at < points.length; at += 3) this.addTriangle(points, 0, at - 3, at, traits);
  }

  corners(face: number): Vec3[] {
    const { data } = this;
    const at = face * FACE_SIZE;
    return [at, at + 3, at + 6].map((from) => [data[from], data[from + 1], data[from + 2]]);
  }

  buildTree(): BoxTree {
    const { data, count } = this;
    const box = new Float64Array(6);
    return new BoxTree(count, (face) => {
      for (let axis = 0, at = face * FACE_SIZE; axis < 3; axis++, at++) {
        box[axis] = Math.min(data[at], data[at + 3], data[at + 6]);
        box[axis + 3] = Math.max(data[at], data[at + 3], data[at + 6]);
      }
      return box;
    });
  }
}
