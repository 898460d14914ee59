/** A frame's cuts, simplified to what its pixels can show: triangles to count in the stencil, and outline segments. */
import { dot, type Vec4 } from '../../math/vector.js';
import type { Path } from '../../math/polygons/path.js';
import { distanceTo, type PlaneFrame } from '../../section/plane.js';
import { pointAttributes, StreamBuffer } from '../gl/buffers.js';
import { withRoom } from '../../math/collections/growable.js';
import type { Projection } from '../projection.js';
import type { Segments } from '../lines/segments.js';
import { simplify } from '../lines/simplify.js';

/** A linear function of space as one of a plane's u and v. */
const inPlane = (row: Vec4, { origin, u, v }: PlaneFrame): number[] => [
  dot(row, u),
  dot(row, v),
  distanceTo(row, origin),
];

/** The least value of such a function over a box. */
const lowestOver = (row: number[], box: Vec4): number =>
  row[0] * box[row[0] > 0 ? 0 : 2] + row[1] * box[row[1] > 0 ? 1 : 3] + row[2];

export class CutShapes {
  indexCount = 0;
  private vertexCount = 0;
  private vertices = new Float32Array(0);
  private indices = new Uint32Array(0);
  private points = new Float64Array(0);
  private readonly vertexBuffer: StreamBuffer;
  private readonly indexBuffer: StreamBuffer;
  private readonly vertexArray: WebGLVertexArrayObject;
  private projection!: Projection;
  /** The projection's x, y and depth, and its sides negated, in the present plane. */
  private rows: number[][] = [];
  private beyondSides: number[][] = [];

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.vertexBuffer = new StreamBuffer(gl, gl.ARRAY_BUFFER);
    this.indexBuffer = new StreamBuffer(gl, gl.ELEMENT_ARRAY_BUFFER);
    this.vertexArray = gl.createVertexArray();
    gl.bindVertexArray(this.vertexArray);
    this.vertexBuffer.bind();
    pointAttributes(gl, 8, [{ location: 0, size: 2, type: gl.FLOAT, offset: 0 }]);
  }

  enterPlane(frame: PlaneFrame, projection: Projection): void {
    this.projection = projection;
    this.rows = [projection.x, projection.y, projection.depth].map((row) => inPlane(row, frame));
    this.beyondSides = projection.sides.map((side) => inPlane(side, frame).map((value) => -value));
  }

  isOutOfPicture(box: Vec4): boolean {
    return this.beyondSides.some((row) => lowestOver(row, box) > 0);
  }

  /** The size of a pixel at the box's nearest point. */
  pixelAt(box: Vec4): number {
    const { perspective, pixel, near } = this.projection;
    return perspective ? pixel * Math.max(lowestOver(this.rows[2], box), near) : pixel;
  }

  add(path: Path, closed: boolean, strip: number, filled: boolean, outline: Segments | null): void {
    const given = path.length / 2;
    const points = (this.points = withRoom(this.points, 3 * given + 3));
    for (let i = 0; i <= given; i++) {
      const from = i < given ? 2 * i : 0;
      points[3 * i] = path[from];
      points[3 * i + 1] = path[from + 1];
      points[3 * i + 2] = 0;
    }
    const count = simplify(points, given + +closed, strip, 0);
    if (filled) this.fill(count - 1);
    if (!outline) return;
    const [x, y, depth] = this.rows;
    for (let at = 0; at < 3 * count; at += 3) {
      const u = points[at];
      const v = points[at + 1];
      points[at] = x[0] * u + x[1] * v + x[2];
      points[at + 1] = y[0] * u + y[1] * v + y[2];
      points[at + 2] = depth[0] * u + depth[1] * v + depth[2];
    }
    const first = outline.count;
    const travelled = outline.add(points, count, 0);
    if (closed) outline.fitDashes(first, travelled);
  }

  /** Sends what was added, and starts anew. */
  upload(): void {
    this.gl.bindVertexArray(this.vertexArray);
    this.vertexBuffer.write(this.vertices, 2 * this.vertexCount);
    this.indexBuffer.write(this.indices, this.indexCount);
    this.vertexCount = this.indexCount = 0;
  }

  draw(from: number, to: number): void {
    const { gl } = this;
    gl.bindVertexArray(this.vertexArray);
    gl.drawElements(gl.TRIANGLES, to - from, gl.UNSIGNED_INT, 4 * from);
  }

  /**
   * Any triangles that add up to a loop give its winding number. Cutting off every other corner, round after
   * round, makes mostly small ones, where a fan would make long ones that cover the same pixels many times.
   */
  private fill(count: number): void {
    if (count < 3) return;
    const { points, vertexCount: base } = this;
    const vertices = (this.vertices = withRoom(this.vertices, 2 * (base + count)));
    const indices = (this.indices = withRoom(this.indices, this.indexCount + 3 * count));
    const scale = 1 / this.projection.radius;
    for (let i = 0; i < count; i++) {
      vertices[2 * (base + i)] = points[3 * i] * scale;
      vertices[2 * (base + i) + 1] = points[3 * i + 1] * scale;
    }
    let at = this.indexCount;
    for (let step = 1; 2 * step < count; step *= 2) {
      for (let i = 0; i + step < count; i += 2 * step) {
        indices[at++] = base + i;
        indices[at++] = base + i + step;
        indices[at++] = base + (i + 2 * step < count ? i + 2 * step : 0);
      }
    }
    this.vertexCount += count;
    this.indexCount = at;
  }
}
