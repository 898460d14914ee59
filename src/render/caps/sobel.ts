/** Outlines the stencil caps: a Sobel filter over a mask of the visible caps, in which the hatch has no part. */
import fragment from '../../../shaders/sobel.frag.glsl';
import vertex from '../../../shaders/sobel.vert.glsl';
import type { Color } from '../../model/scene.js';
import { plainTexture } from '../gl/buffers.js';
import { premultiplied, type Gpu } from '../gl/gpu.js';

const SHADER = { name: 'sobel', vertex, fragment };

export class Sobel {
  private readonly mask: WebGLTexture;
  private size = [0, 0];

  constructor(private readonly gpu: Gpu) {
    this.mask = plainTexture(gpu.gl, gpu.gl.LINEAR);
  }

  /** Takes what has been drawn so far as the mask. */
  captureMask(width: number, height: number): void {
    const { gl } = this.gpu;
    gl.bindTexture(gl.TEXTURE_2D, this.mask);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, width, height, 0);
    this.size = [width, height];
  }

  draw(color: Color, width: number): void {
    const { gpu } = this;
    const { gl } = gpu;
    gpu
      .program(SHADER)
      .use({ color: premultiplied(color), reach: this.size.map((size) => width / 2 / size) });
    gpu.state({ color: 'blend', depth: 'any' });
    gl.bindVertexArray(null);
    gl.bindTexture(gl.TEXTURE_2D, this.mask);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}
