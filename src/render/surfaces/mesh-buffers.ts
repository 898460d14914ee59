/** The whole model in one vertex buffer and one index buffer, so that many parts can share a draw. */
import { mat3 } from 'gl-matrix';
import type { Texture } from '../../model/scene.js';
import type { TexturedModel } from '../../loading/textures.js';
import { pointAttributes, StreamBuffer } from '../gl/buffers.js';
import { layoutOf, type Layout, type ShapeSlot } from './layout.js';

/** Position, packed normal and colour, and two more for uv where the model has textures. */
const VERTEX_WORDS = 5;
const CHUNK_WORDS = 1 << 18;
const INSTANCE_LOCATION = 4;
export const INSTANCE_WORDS = 12;

function packVertices(
  slot: ShapeSlot,
  from: number,
  to: number,
  out: Uint32Array,
  at: number,
  stride: number,
): void {
  const { positions, normals, colors, uvs, color } = slot.shape;
  const floats = new Float32Array(out.buffer);
  const m = slot.bake;
  const n = mat3.normalFromMat4(new Array<number>(9), m) ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
  const plain = color.reduce((word, channel, i) => word | (Math.round(channel * 255) << (8 * i)), 0);
  for (let v = from; v < to; v++, at += stride) {
    const x = positions[3 * v];
    const y = positions[3 * v + 1];
    const z = positions[3 * v + 2];
    floats[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
    floats[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    floats[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
    const a = normals[3 * v];
    const b = normals[3 * v + 1];
    const c = normals[3 * v + 2];
    const nx = n[0] * a + n[3] * b + n[6] * c;
    const ny = n[1] * a + n[4] * b + n[7] * c;
    const nz = n[2] * a + n[5] * b + n[8] * c;
    const scale = 511 / Math.sqrt(nx * nx + ny * ny + nz * nz);
    out[at + 3] = ((nx * scale) & 1023) | (((ny * scale) & 1023) << 10) | (((nz * scale) & 1023) << 20);
    out[at + 4] = colors
      ? colors[4 * v] | (colors[4 * v + 1] << 8) | (colors[4 * v + 2] << 16) | (colors[4 * v + 3] << 24)
      : plain;
    if (stride > VERTEX_WORDS) {
      floats[at + 5] = uvs ? uvs[2 * v] : 0;
      floats[at + 6] = uvs ? uvs[2 * v + 1] : 0;
    }
  }
}

/** Writes triangles `from` up to `to` with their indices into the shared vertex buffer. */
export function packTriangles(slot: ShapeSlot, from: number, to: number, out: Uint32Array, at: number): void {
  const { shape, firstVertex } = slot;
  const { indices } = shape;
  for (let i = 3 * from, end = 3 * to; i < end; i++) out[at++] = indices[i] + firstVertex;
}

export class MeshBuffers {
  readonly layout: Layout;
  readonly indices: WebGLBuffer;
  /** The short runs of triangles that the frame needs, gathered so that they share a draw. */
  readonly gathered: StreamBuffer;
  readonly instances: StreamBuffer;
  readonly textures = new Map<Texture, WebGLTexture>();
  private readonly vertices: WebGLBuffer;
  private readonly plainArray: WebGLVertexArrayObject;
  private readonly instancedArray: WebGLVertexArrayObject;
  private readonly stride: number;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    readonly source: TexturedModel,
  ) {
    this.layout = layoutOf(source.model);
    this.stride = VERTEX_WORDS + (source.images.size ? 2 : 0);
    this.vertices = gl.createBuffer();
    this.indices = gl.createBuffer();
    this.gathered = new StreamBuffer(gl, gl.ELEMENT_ARRAY_BUFFER);
    this.instances = new StreamBuffer(gl, gl.ARRAY_BUFFER);
    this.plainArray = this.vertexArray();
    this.instancedArray = this.vertexArray();
  }

  /** Binds the vertices, and the instances' matrices from `firstInstance` on, unless that is negative. */
  bind(firstInstance = -1): void {
    const { gl } = this;
    gl.bindVertexArray(firstInstance < 0 ? this.plainArray : this.instancedArray);
    if (firstInstance < 0) return;
    this.instances.bind();
    const rows = [0, 1, 2].map((row) => ({
      location: INSTANCE_LOCATION + row,
      size: 4,
      type: gl.FLOAT,
      offset: 4 * (firstInstance * INSTANCE_WORDS + 4 * row),
    }));
    pointAttributes(gl, 4 * INSTANCE_WORDS, rows, 1);
  }

  dispose(): void {
    const { gl } = this;
    for (const buffer of [this.vertices, this.indices, this.gathered.handle, this.instances.handle]) {
      gl.deleteBuffer(buffer);
    }
    gl.deleteVertexArray(this.plainArray);
    gl.deleteVertexArray(this.instancedArray);
    for (const texture of this.textures.values()) gl.deleteTexture(texture);
  }

  private vertexArray(): WebGLVertexArrayObject {
    const { gl, stride } = this;
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.vertices);
    pointAttributes(gl, 4 * stride, [
      { location: 0, size: 3, type: gl.FLOAT, offset: 0 },
      { location: 1, size: 4, type: gl.INT_2_10_10_10_REV, offset: 12 },
      { location: 2, size: 4, type: gl.UNSIGNED_BYTE, offset: 16 },
      ...(stride > VERTEX_WORDS ? [{ location: 3, size: 2, type: gl.FLOAT, offset: 20 }] : []),
    ]);
    return array;
  }

  /** Pauses every few milliseconds. */
  *upload(): Generator<void> {
    const { gl, layout, stride } = this;
    const vertexCount = (slot: ShapeSlot): number => slot.shape.positions.length / 3;
    const triangleCount = (slot: ShapeSlot): number => slot.shape.indices.length / 3;
    yield* this.fill(gl.ARRAY_BUFFER, this.vertices, layout.vertices, stride, vertexCount, packVertices);
    yield* this.fill(
      gl.ELEMENT_ARRAY_BUFFER,
      this.indices,
      layout.triangles,
      3,
      triangleCount,
      packTriangles,
    );
    for (const [texture, image] of this.source.images) {
      this.uploadTexture(texture, image);
      yield;
    }
  }

  /** Streams every shape's items into a buffer through one small chunk, and pauses after each chunk. */
  private *fill(
    target: number,
    buffer: WebGLBuffer,
    total: number,
    stride: number,
    countOf: (slot: ShapeSlot) => number,
    pack: typeof packVertices,
  ): Generator<void> {
    const { gl } = this;
    const room = Math.min(Math.floor(CHUNK_WORDS / stride), total);
    const chunk = new Uint32Array(room * stride);
    let sent = 0;
    let held = 0;
    for (const slot of this.layout.shapes) {
      for (let from = 0, count = countOf(slot); from < count;) {
        const taken = Math.min(count - from, room - held);
        pack(slot, from, (from += taken), chunk, held * stride, stride);
        held += taken;
        if (held < room && sent + held < total) continue;
        this.bind();
        gl.bindBuffer(target, buffer);
        if (sent === 0) gl.bufferData(target, 4 * total * stride, gl.STATIC_DRAW);
        gl.bufferSubData(target, 4 * sent * stride, chunk, 0, held * stride);
        sent += held;
        held = 0;
        yield;
      }
    }
  }

  private uploadTexture(texture: Texture, image: ImageBitmap): void {
    const { gl } = this;
    const handle = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, handle);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, texture.magFilter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, texture.wrapS);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, texture.wrapT);
    this.textures.set(texture, handle);
  }
}
