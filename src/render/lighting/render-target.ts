import { bindImage, plainTexture } from '../gl/buffers.js';
import { unconfirmed } from '../gl/refusals.js';

/** A framebuffer with one texture: of depth with stencil, or of colour. */
export class RenderTarget {
  width = 0;
  height = 0;
  texture: WebGLTexture | null = null;
  /** The most pixels that have been checked. */
  private checked = 0;
  private readonly framebuffer: WebGLFramebuffer;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly kind: 'depth' | 'color',
  ) {
    this.framebuffer = gl.createFramebuffer();
  }

  /** Throws where the GPU cannot draw into it. */
  resize(width: number, height: number): void {
    const { gl } = this;
    if (width === this.width && height === this.height) return;
    const depth = this.kind === 'depth';
    const grows = width * height > this.checked;
    gl.deleteTexture(this.texture);
    bindImage(gl, null);
    this.texture = plainTexture(gl, depth ? gl.NEAREST : gl.LINEAR);
    gl.texStorage2D(gl.TEXTURE_2D, 1, depth ? gl.DEPTH24_STENCIL8 : gl.RGBA8, width, height);
    bindImage(gl, null);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.framebufferTexture2D(
      gl.FRAMEBUFFER,
      depth ? gl.DEPTH_STENCIL_ATTACHMENT : gl.COLOR_ATTACHMENT0,
      gl.TEXTURE_2D,
      this.texture,
      0,
    );
    if (depth) gl.drawBuffers([gl.NONE]);
    // Asking waits for the GPU, which a smaller size in the middle of a drag must not do.
    if (grows) unconfirmed.add(gl);
    this.checked = Math.max(this.checked, width * height);
    const complete = !grows || gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    if (!complete && !gl.isContextLost()) throw new Error(`it cannot draw into a ${this.kind} texture`);
    [this.width, this.height] = [width, height];
  }

  /** Draws go here from now on. */
  enter(): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.viewport(0, 0, this.width, this.height);
  }

  dispose(): void {
    this.gl.deleteTexture(this.texture);
    this.gl.deleteFramebuffer(this.framebuffer);
  }
}
