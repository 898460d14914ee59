/** Outlines the stencil caps: a Sobel filter over a mask of the visible caps, in which the hatch has no part. */
import fragment from '../../../shaders/sobel.frag.glsl';
import vertex from '../../../shaders/fullscreen.vert.glsl';
import type { Color } from '../../model/scene.js';
import { bindImage, plainTexture } from '../gl/buffers.js';
import { premultiplied, type Gpu } from '../gl/gpu.js';
import { unconfirmed } from '../gl/refusals.js';
import type { Draw } from '../pass-context.js';

const SHADER = { name: 'sobel', way: 'sobel', vertex, fragment } as const;

export class Sobel {
  private readonly mask: WebGLTexture;
  private size = [0, 0];
  /** The most pixels that have been asked for. */
  private checked = 0;

  constructor(private readonly gpu: Gpu) {
    bindImage(gpu.gl, null);
    this.mask = plainTexture(gpu.gl, gpu.gl.LINEAR);
  }

  /** Makes room for the mask. */
  resize(width: number, height: number): void {
    const { gl } = this.gpu;
    if (width === this.size[0] && height === this.size[1]) return;
    this.size = [width, height];
    bindImage(gl, this.mask);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
    if (width * height > this.checked) unconfirmed.add(gl);
    this.checked = Math.max(this.checked, width * height);
  }

  /** Takes what has been drawn so far as the mask. The picture must then be cleared. */
  captureMask(width: number, height: number): void {
    const { gl } = this.gpu;
    this.gpu.target.resolve();
    bindImage(gl, this.mask);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
  }

  dispose(): void {
    this.gpu.gl.deleteTexture(this.mask);
  }

  pass(color: Color, width: number): Draw {
    const { gpu } = this;
    const { gl } = gpu;
    const program = gpu.program(SHADER);
    return () => {
      program.use({ color: premultiplied(color), reach: this.size.map((size) => width / 2 / size) });
      gpu.state({ color: 'blend', depth: 'any' });
      gl.bindVertexArray(gpu.noVertices);
      bindImage(gl, this.mask);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    };
  }
}
