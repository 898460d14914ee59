/** The whole model in one vertex buffer and one index buffer, written once. */
import type { Texture } from '../../model/scene.js';
import { packColor, pointAttributes } from '../gl/buffers.js';
import { noteUpload } from '../gl/refusals.js';
import type { Steps } from '../../math/steps.js';
import type { BufferLayout, Slot } from './buffer-layout.js';
import { foldNormal } from './octahedral.js';

/** Position, normal, colour and part, and two more for uv where the model has textures. */
const VERTEX_WORDS = 6;
const PART_LOCATION = 3;
const CHUNK_WORDS = 1 << 17;

type Pack = (source: number, from: number, to: number, out: Uint32Array, at: number) => void;

function packVertices(
  slot: Slot,
  from: number,
  to: number,
  out: Uint32Array,
  at: number,
  stride: number,
): void {
  const { positions, normals, colors, uvs, color } = slot.shape;
  const floats = new Float32Array(out.buffer);
  const { bake: m, bakeNormals } = slot;
  const plain = packColor(color);
  const part = slot.parts[0].id;
  for (let v = from; v < to; v++, at += stride) {
    const x = positions[3 * v];
    const y = positions[3 * v + 1];
    const z = positions[3 * v + 2];
    floats[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
    floats[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    floats[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
    out[at + 3] = foldNormal(bakeNormals, normals[3 * v], normals[3 * v + 1], normals[3 * v + 2], 32767);
    out[at + 4] = colors
      ? colors[4 * v] | (colors[4 * v + 1] << 8) | (colors[4 * v + 2] << 16) | (colors[4 * v + 3] << 24)
      : plain;
    out[at + 5] = part;
    if (stride > VERTEX_WORDS) {
      floats[at + 6] = uvs ? uvs[2 * v] : 0;
      floats[at + 7] = uvs ? uvs[2 * v + 1] : 0;
    }
  }
}

/** Triangles of a slot's shape. */
export interface IndexRun {
  slot: Slot;
  indices: Uint32Array;
}

function packTriangles(
  { slot, indices }: IndexRun,
  from: number,
  to: number,
  out: Uint32Array,
  at: number,
): void {
  const { firstVertex } = slot;
  const second = slot.mirrored ? 2 : 1;
  for (let h = 3 * from; h < 3 * to; h += 3) {
    out[at++] = indices[h] + firstVertex;
    out[at++] = indices[h + second] + firstVertex;
    out[at++] = indices[h + 3 - second] + firstVertex;
  }
}

/** Each source whole, as runs: source, first item, and one past the last. */
const wholeRuns = (lengths: number[]): number[] => lengths.flatMap((length, index) => [index, 0, length / 3]);

export class FaceBuffers {
  readonly textures = new Map<Texture, WebGLTexture>();
  private readonly buffers: WebGLBuffer[] = [];
  private readonly arrays: WebGLVertexArrayObject[] = [];
  private readonly vertices: WebGLBuffer;
  private readonly stride: number;
  private readonly copied: WebGLVertexArrayObject;
  private readonly instanced: WebGLVertexArrayObject;
  /** For an instanced shape's edges, which need only the part. */
  private readonly partsOnly: WebGLVertexArrayObject;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly layout: BufferLayout,
    textured: boolean,
  ) {
    this.stride = VERTEX_WORDS + (textured ? 2 : 0);
    this.vertices = this.createBuffer();
    this.copied = this.vertexArray();
    this.instanced = this.vertexArray();
    this.arrays.push((this.partsOnly = gl.createVertexArray()));
  }

  /** Binds the vertices: for copies, or for the instances in a list of part ids, from that one on. */
  bind(indices: WebGLBuffer, list: WebGLBuffer | null, first: number): void {
    const { gl } = this;
    gl.bindVertexArray(list ? this.instanced : this.copied);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    if (list) this.pointParts(PART_LOCATION, list, first);
  }

  /** Binds attribute 0 to a list of part ids, from that one on. */
  bindParts(list: WebGLBuffer, first: number): void {
    this.gl.bindVertexArray(this.partsOnly);
    this.pointParts(0, list, first);
  }

  createBuffer(): WebGLBuffer {
    this.buffers.push(this.gl.createBuffer());
    return this.buffers.at(-1)!;
  }

  *uploadVertices(): Steps {
    const { gl, layout, stride } = this;
    const runs = wholeRuns(layout.slots.map(({ shape }) => shape.positions.length));
    const pack: Pack = (slot, from, to, out, at) =>
      packVertices(layout.slots[slot], from, to, out, at, stride);
    yield* this.fill(gl.ARRAY_BUFFER, this.vertices, runs, stride, pack);
  }

  /** Fills an index buffer from the sources: each whole and in turn, or in the order of the runs. */
  uploadIndices(
    buffer: WebGLBuffer,
    sources: IndexRun[],
    runs: ArrayLike<number> = wholeRuns(sources.map(({ indices }) => indices.length)),
  ): Steps {
    const pack: Pack = (source, from, to, out, at) => packTriangles(sources[source], from, to, out, at);
    return this.fill(this.gl.ELEMENT_ARRAY_BUFFER, buffer, runs, 3, pack);
  }

  /** Each slot's own triangles. */
  get wholeSlots(): IndexRun[] {
    return this.layout.slots.map((slot) => ({ slot, indices: slot.shape.indices }));
  }

  dispose(): void {
    const { gl } = this;
    for (const buffer of this.buffers) gl.deleteBuffer(buffer);
    for (const array of this.arrays) gl.deleteVertexArray(array);
    for (const texture of this.textures.values()) gl.deleteTexture(texture);
  }

  private pointParts(location: number, list: WebGLBuffer, first: number): void {
    const { gl } = this;
    gl.bindBuffer(gl.ARRAY_BUFFER, list);
    pointAttributes(gl, 4, [{ location, size: 1, type: gl.UNSIGNED_INT, offset: 4 * first }], 1);
  }

  /** Each attribute starts on a word and fills whole words. */
  private vertexArray(): WebGLVertexArrayObject {
    const { gl, stride } = this;
    const array = gl.createVertexArray();
    this.arrays.push(array);
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.vertices);
    pointAttributes(gl, 4 * stride, [
      { location: 0, size: 3, type: gl.FLOAT, offset: 0 },
      { location: 1, size: 2, type: gl.SHORT, offset: 12 },
      { location: 2, size: 4, type: gl.UNSIGNED_BYTE, offset: 16 },
      { location: PART_LOCATION, size: 1, type: gl.UNSIGNED_INT, offset: 20 },
      ...(stride > VERTEX_WORDS ? [{ location: 4, size: 2, type: gl.FLOAT, offset: 24 }] : []),
    ]);
    return array;
  }

  /** Streams the runs' items into a buffer through one small chunk, and pauses after each chunk. No draw has used it yet. */
  private *fill(
    target: number,
    buffer: WebGLBuffer,
    runs: ArrayLike<number>,
    stride: number,
    pack: Pack,
  ): Steps {
    const { gl } = this;
    let total = 0;
    for (let run = 0; run < runs.length; run += 3) total += runs[run + 2] - runs[run + 1];
    const room = Math.min(Math.floor(CHUNK_WORDS / stride), total);
    const chunk = new Uint32Array(room * stride);
    let sent = 0;
    let held = 0;
    for (let run = 0; run < runs.length; run += 3) {
      for (let from = runs[run + 1], end = runs[run + 2]; from < end;) {
        const taken = Math.min(end - from, room - held);
        pack(runs[run], from, (from += taken), chunk, held * stride);
        held += taken;
        if (held < room && sent + held < total) continue;
        gl.bindVertexArray(this.copied);
        gl.bindBuffer(target, buffer);
        if (sent === 0) gl.bufferData(target, 4 * total * stride, gl.STATIC_DRAW);
        gl.bufferSubData(target, 4 * sent * stride, chunk, 0, held * stride);
        noteUpload(gl);
        sent += held;
        held = 0;
        yield;
      }
    }
  }
}
