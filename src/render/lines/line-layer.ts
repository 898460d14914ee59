/** Segments on the GPU. They sit in a texture, so that a quad's four corners need no copies of their segment. */
import fragment from '../../../shaders/line.frag.glsl';
import vertex from '../../../shaders/line.vert.glsl';
import type { Color } from '../../model/scene.js';
import { plainTexture, StreamBuffer } from '../gl/buffers.js';
import { premultiplied, type DrawState, type Gpu } from '../gl/gpu.js';
import type { Program } from '../gl/program.js';
import { withRoom } from '../../math/collections/growable.js';
import type { Projection } from '../projection.js';
import { SEGMENT_WORDS, Segments } from './segments.js';

/** Sizes are device pixels. */
export interface Stroke {
  color: Color;
  width: number;
  depth: DrawState['depth'];
  /** The length of a dash, and of a dash with its gap. */
  dash?: [number, number];
  /** Only the first such line to reach a pixel is drawn there, so that crowded lines stay faint. Needs a clear stencil. */
  once?: boolean;
}

const SHADER = { name: 'line', vertex, fragment };
/** Every WebGL2 context allows a texture of this size. */
const ROW_BITS = 11;
const ROW_TEXELS = 1 << ROW_BITS;
const MAX_ROWS = 2048;
const ROW_SEGMENTS = ROW_TEXELS / 2;
const QUAD_CORNERS = [0, 2, 1, 1, 2, 3];

export const lineProgram = (gpu: Gpu, wide: boolean, dashed = false, once = false): Program =>
  gpu.program(SHADER, { ROW_BITS, WIDE: wide, DASHED: dashed, ONCE: once });

export class LineLayer {
  readonly segments = new Segments();
  private readonly texture: WebGLTexture;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly corners: StreamBuffer;
  private rows = 0;
  private quads = 0;
  /** The segment that the texture starts at, or -1 where it is out of date. */
  private uploadedFrom = -1;

  constructor(private readonly gpu: Gpu) {
    const { gl } = gpu;
    this.texture = plainTexture(gl, gl.NEAREST);
    this.vertexArray = gl.createVertexArray();
    this.corners = new StreamBuffer(gl, gl.ELEMENT_ARRAY_BUFFER);
  }

  reset(projection: Projection, period: number, strip: number): void {
    this.segments.reset(projection, period, strip);
    this.uploadedFrom = -1;
  }

  draw({ color, width, depth, dash, once }: Stroke, projection: Projection): void {
    const { gpu, segments } = this;
    const { gl } = gpu;
    if (segments.count === 0 || width <= 0 || color[3] === 0) return;
    // WebGL's own lines are one pixel wide, at a quarter of the cost of quads.
    const wide = width > 1 || !gpu.multisampled;
    lineProgram(gpu, wide, !!dash, once).use({
      color: premultiplied([color[0], color[1], color[2], color[3] * Math.min(width, 1)]),
      width: Math.max(width, 1),
      dash: dash ?? [1, 1],
      halfSize: [projection.halfWidth, projection.halfHeight],
    });

    gpu.state({ color: 'blend', depth, stencil: once ? 'claim' : undefined });
    gl.bindVertexArray(this.vertexArray);
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    for (let from = 0; from < segments.count; from += MAX_ROWS * ROW_SEGMENTS) {
      const count = Math.min(segments.count - from, MAX_ROWS * ROW_SEGMENTS);
      if (this.uploadedFrom !== from) this.upload(from, count);
      if (wide) this.drawQuads(count);
      else gl.drawArrays(gl.LINES, 0, 2 * count);
    }
  }

  private upload(from: number, count: number): void {
    const { gl } = this.gpu;
    const rows = Math.ceil(count / ROW_SEGMENTS);
    if (rows > this.rows) {
      this.rows = Math.min(Math.ceil(rows * 1.25), MAX_ROWS);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, ROW_TEXELS, this.rows, 0, gl.RGBA, gl.FLOAT, null);
    }
    const data = (this.segments.data = withRoom(
      this.segments.data,
      (from + rows * ROW_SEGMENTS) * SEGMENT_WORDS,
    ));
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, ROW_TEXELS, rows, gl.RGBA, gl.FLOAT, data, from * SEGMENT_WORDS);
    this.uploadedFrom = from;
  }

  private drawQuads(count: number): void {
    const { gl } = this.gpu;
    if (count > this.quads) {
      this.quads = this.rows * ROW_SEGMENTS;
      const indices = new Uint32Array(6 * this.quads);
      for (let i = 0; i < indices.length; i++) indices[i] = 4 * Math.floor(i / 6) + QUAD_CORNERS[i % 6];
      this.corners.write(indices, indices.length);
    }
    gl.drawElements(gl.TRIANGLES, 6 * count, gl.UNSIGNED_INT, 0);
  }
}
