import { matrixInView, projectionOfPart } from '../../drawing/view/projection.js';
import type { Vec3 } from '../../math/vector.js';
import { cofactorsOf } from '../../math/matrix.js';
import type { Part, Shape } from '../../model/model.js';
import { isRemoved } from '../../section/removal.js';
import { toLocal } from '../../section/plane.js';
import type { Frame } from '../../render/frame.js';
import type { Clip, Raster } from './raster.js';

/** A part's mesh as the camera sees it. */
export class PlacedPart {
  readonly shape: Shape;
  /** Three a vertex, in view space. */
  readonly points: Float64Array;
  /** Takes its normals to view space, at any length. */
  readonly turn: number[];
  /** For each triangle, 1 if it faces the eye. */
  readonly facing: Uint8Array;
  /** For each vertex, the planes that it lies behind, as bits. */
  private readonly behind: Uint32Array;

  constructor(
    readonly part: Part,
    { source, cutting, tolerance, offsets }: Frame,
    { projection }: Raster,
    private readonly clip: Clip,
  ) {
    const { positions, indices } = (this.shape = source.model.shapes[part.shape]);
    const m = matrixInView(projectionOfPart(projection, offsets, part.id), part.matrix);
    const sign = part.mirrored ? -1 : 1;
    this.turn = cofactorsOf(m).map((value) => sign * value);
    const planes = cutting.styles[part.id].uncut ? [] : cutting.planes.map((p) => toLocal(p, part.matrix));
    const points = (this.points = new Float64Array(positions.length));
    this.behind = new Uint32Array(positions.length / 3);
    for (let i = 0; i < positions.length; i += 3) {
      const [x, y, z] = [positions[i], positions[i + 1], positions[i + 2]];
      for (let k = 0; k < 3; k++) points[i + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
      for (let k = 0; k < planes.length; k++) {
        const plane = planes[k];
        if (plane[0] * x + plane[1] * y + plane[2] * z + plane[3] <= tolerance) this.behind[i / 3] |= 1 << k;
      }
    }
    const { convergence } = projection;
    this.facing = new Uint8Array(indices.length / 3);
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = [3 * indices[i], 3 * indices[i + 1], 3 * indices[i + 2]];
      const [x, y, z] = [points[a], points[a + 1], points[a + 2]];
      const [ux, uy, uz] = [points[b] - x, points[b + 1] - y, points[b + 2] - z];
      const [vx, vy, vz] = [points[c] - x, points[c + 1] - y, points[c + 2] - z];
      const [nx, ny, nz] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
      const tilt = sign * (nz - convergence * (nx * x + ny * y + nz * z));
      // So that faces seen edge-on agree.
      this.facing[i / 3] = +(tilt > 0 && tilt * tilt > 1e-8 * (nx * nx + ny * ny + nz * nz));
    }
  }

  pointOf(vertex: number): Vec3 {
    return [this.points[3 * vertex], this.points[3 * vertex + 1], this.points[3 * vertex + 2]];
  }

  isGone(a: number, b: number, c = b): boolean {
    return isRemoved(this.clip.cells, this.behind[a] & this.behind[b] & this.behind[c]);
  }

  /** Null where all that lies between these vertices is kept. */
  clipOf(a: number, b: number, c = b): Clip | null {
    return isRemoved(this.clip.cells, this.behind[a] | this.behind[b] | this.behind[c]) ? this.clip : null;
  }
}
