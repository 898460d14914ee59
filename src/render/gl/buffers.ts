import type { Texture } from '../../model/scene.js';
import { noteUpload } from './refusals.js';

export interface Attribute {
  location: number;
  size: number;
  type: number;
  /** In bytes. */
  offset: number;
}

/** Points the bound vertex array at the bound buffer. Bytes and shorts are normalised. */
export function pointAttributes(
  gl: WebGL2RenderingContext,
  stride: number,
  attributes: Attribute[],
  divisor = 0,
): void {
  for (const { location, size, type, offset } of attributes) {
    gl.enableVertexAttribArray(location);
    if (type === gl.UNSIGNED_INT) gl.vertexAttribIPointer(location, size, type, stride, offset);
    else gl.vertexAttribPointer(location, size, type, type !== gl.FLOAT, stride, offset);
    gl.vertexAttribDivisor(location, divisor);
  }
}

/** A buffer that is written anew whenever the cut changes. An index buffer binds to whichever vertex array is bound. */
export class StreamBuffer {
  private readonly handle: WebGLBuffer;
  /** Memory is confirmed only beyond this many words, which then doubles, so that a drag seldom waits. */
  private trusted = 1 << 14;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly target: number,
  ) {
    this.handle = gl.createBuffer();
  }

  bind(): void {
    this.gl.bindBuffer(this.target, this.handle);
  }

  /** Replaces the storage, so that the driver need not wait for the draws that still read it. */
  write(data: Float32Array | Uint32Array, length: number): void {
    this.bind();
    if (length) this.gl.bufferData(this.target, data, this.gl.DYNAMIC_DRAW, 0, length);
    if (length <= this.trusted) return;
    this.trusted = 2 * length;
    noteUpload(this.gl);
  }

  dispose(): void {
    this.gl.deleteBuffer(this.handle);
  }
}

/** The texture units. Samplers of different types must not share one. */
export const UNITS = { image: 0, parts: 1, edgeEnds: 2, edgeFaces: 3, segments: 4, offsets: 12, levels: 13 };

export function bindImage(
  gl: WebGL2RenderingContext,
  texture: WebGLTexture | null,
  unit = UNITS.image,
): void {
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, texture);
}

/** sRGB and alpha as the four bytes of a word. */
export const packColor = ([r, g, b, a]: number[]): number =>
  Math.round(r * 255) |
  (Math.round(g * 255) << 8) |
  (Math.round(b * 255) << 16) |
  (Math.round(a * 255) << 24);

/** A bound texture with no mipmaps. */
export function plainTexture(gl: WebGL2RenderingContext, filter: number): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  return texture;
}

/** Every WebGL2 context allows this many texels a side. */
const LEAST_TEXTURE_SIDE = 2048;

function withinLimit(gl: WebGL2RenderingContext, image: ImageBitmap): TexImageSource {
  const side = Math.max(image.width, image.height);
  const most = (side > LEAST_TEXTURE_SIDE && gl.getParameter(gl.MAX_TEXTURE_SIZE)) || side;
  if (side <= most) return image;
  const canvas = new OffscreenCanvas(Math.min(image.width, most), Math.min(image.height, most));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

export function uploadImage(
  gl: WebGL2RenderingContext,
  texture: Texture,
  image: ImageBitmap,
  srgb: boolean,
): WebGLTexture {
  const handle = gl.createTexture();
  bindImage(gl, handle);
  gl.texImage2D(
    gl.TEXTURE_2D,
    0,
    srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8,
    gl.RGBA,
    gl.UNSIGNED_BYTE,
    withinLimit(gl, image),
  );
  noteUpload(gl);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, texture.magFilter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, texture.wrapS);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, texture.wrapT);
  return handle;
}
