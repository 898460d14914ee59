export interface Attribute {
  location: number;
  size: number;
  type: number;
  /** In bytes. */
  offset: number;
}

/** Points the bound vertex array at the bound buffer. Integer types are normalised. */
export function pointAttributes(
  gl: WebGL2RenderingContext,
  stride: number,
  attributes: Attribute[],
  divisor = 0,
): void {
  for (const { location, size, type, offset } of attributes) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, type, type !== gl.FLOAT, stride, offset);
    gl.vertexAttribDivisor(location, divisor);
  }
}

/** A buffer that is written anew in each frame. An index buffer binds to whichever vertex array is bound. */
export class StreamBuffer {
  readonly handle: WebGLBuffer;
  private capacity = 0;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly target: number,
  ) {
    this.handle = gl.createBuffer();
  }

  bind(): void {
    this.gl.bindBuffer(this.target, this.handle);
  }

  /** Binds the buffer, and makes room for this many bytes. The old content may be lost. */
  reserve(bytes: number): void {
    this.bind();
    if (bytes <= this.capacity) return;
    this.capacity = Math.ceil(bytes / 3) * 4;
    this.gl.bufferData(this.target, this.capacity, this.gl.DYNAMIC_DRAW);
  }

  write(data: Float32Array | Uint32Array, length: number): void {
    this.reserve(length * 4);
    if (length) this.gl.bufferSubData(this.target, 0, data, 0, length);
  }
}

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
