/**
 * Where a frame is drawn before it is copied to the canvas. If the canvas itself were multisampled, the page would wait
 * while the browser allocates the samples at every resize, and a tiled GPU would have to store them after every frame.
 */
import { bindImage, plainTexture } from './buffers.js';

const SAMPLES = 4;

export class MultisampleTarget {
  readonly samples: number;
  private readonly framebuffer: WebGLFramebuffer;
  private readonly resolved: WebGLFramebuffer;
  private readonly texture: WebGLTexture;
  private readonly storage: [WebGLRenderbuffer, format: number, attachment: number][];
  private width = 0;
  private height = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.samples = Math.min(gl.getParameter(gl.MAX_SAMPLES), SAMPLES);
    this.framebuffer = gl.createFramebuffer();
    this.resolved = gl.createFramebuffer();
    this.texture = plainTexture(gl, gl.NEAREST);
    this.storage = [
      [gl.createRenderbuffer(), gl.RGBA8, gl.COLOR_ATTACHMENT0],
      [gl.createRenderbuffer(), gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT],
    ];
  }

  /** Draws go here from now on. It takes the canvas's size. */
  enter(): void {
    const { gl } = this;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.framebuffer);
    if (width === this.width && height === this.height) return;
    [this.width, this.height] = [width, height];
    for (const [buffer, format, attachment] of this.storage) {
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, this.samples, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    }
    bindImage(gl, this.texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.resolved);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
  }

  /** Averages the samples, which are then lost. The result is left bound as the image, and for reading. */
  resolve(): void {
    const { gl, width, height } = this;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.resolved);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0, gl.DEPTH_STENCIL_ATTACHMENT]);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.resolved);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.framebuffer);
    bindImage(gl, this.texture);
  }
}
