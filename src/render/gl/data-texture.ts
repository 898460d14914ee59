import { plainTexture } from './buffers.js';
import { noteUpload, unconfirmed } from './refusals.js';

/** Every WebGL2 context allows 2048 texels a side. Rows are longer only where that is too few. */
const ROW_BITS = 11;
const LONG_ROW_BITS = 13;

/** An array that shaders read by index. It always uses one texture unit. */
export class DataTexture {
  rowBits = ROW_BITS;
  capacity = 0;
  private handle: WebGLTexture | null = null;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    readonly unit: number,
    private readonly format: 'RGBA32F' | 'RGBA32UI' | 'RG32UI',
  ) {}

  /** Makes room for this many texels, as far as the GPU allows. The old content may be lost. */
  reserve(texels: number): void {
    const { gl } = this;
    if (this.handle && texels <= this.capacity) return;
    this.dispose();
    const side =
      texels > 4 ** ROW_BITS ? gl.getParameter(gl.MAX_TEXTURE_SIZE) || 1 << ROW_BITS : 1 << ROW_BITS;
    this.rowBits = Math.min(Math.floor(Math.log2(side)), LONG_ROW_BITS);
    const rows = Math.min(Math.ceil(texels / (1 << this.rowBits)) || 1, side);
    this.capacity = rows << this.rowBits;
    gl.activeTexture(gl.TEXTURE0 + this.unit);
    this.handle = plainTexture(gl, gl.NEAREST);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl[this.format], 1 << this.rowBits, rows);
    unconfirmed.add(gl);
  }

  bind(): void {
    this.gl.activeTexture(this.gl.TEXTURE0 + this.unit);
    this.gl.bindTexture(this.gl.TEXTURE_2D, this.handle);
  }

  /** Writes `count` texels of `data`, from its texel `from` on, at texel `to`, which starts a row. */
  write(to: number, data: Float32Array | Uint32Array, count: number, from = 0): void {
    const { gl, format, rowBits } = this;
    const [layout, words] =
      format === 'RG32UI' ? [gl.RG_INTEGER, 2] : [format === 'RGBA32F' ? gl.RGBA : gl.RGBA_INTEGER, 4];
    const type = format === 'RGBA32F' ? gl.FLOAT : gl.UNSIGNED_INT;
    count = Math.min(count, this.capacity - to);
    if (count <= 0) return;
    const rows = count >> rowBits;
    const whole = rows << rowBits;
    const put = (row: number, width: number, height: number, texel: number): void =>
      gl.texSubImage2D(
        gl.TEXTURE_2D,
        0,
        0,
        (to >> rowBits) + row,
        width,
        height,
        layout,
        type,
        data,
        words * texel,
      );
    this.bind();
    if (rows) put(0, 1 << rowBits, rows, from);
    if (count > whole) put(rows, count - whole, 1, from + whole);
    if (unconfirmed.has(gl)) noteUpload(gl);
  }

  dispose(): void {
    this.gl.deleteTexture(this.handle);
    this.handle = null;
    this.capacity = 0;
  }
}
