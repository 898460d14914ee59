/**
 * Where a frame is drawn before it is copied to the canvas. If the canvas itself were multisampled, the page would wait
 * while the browser allocates the samples at every resize. The price may be paid on a tiled GPU, where a blit can have
 * to store the samples that a canvas would resolve on the tile. That has not been measured.
 * It must not stay bound beyond a frame: WebKit spoils a framebuffer that is bound for drawing alone as it composites.
 */
import { bindImage, plainTexture } from './buffers.js';
import { outOfMemory, takeErrors } from './refusals.js';

const SAMPLES = 4;

export class MultisampleTarget {
  /** None where the GPU has refused them. */
  samples: number;
  private readonly framebuffer: WebGLFramebuffer;
  private readonly resolved: WebGLFramebuffer;
  private readonly texture: WebGLTexture;
  private readonly storage: [WebGLRenderbuffer, format: number, attachment: number][];
  private width = 0;
  private height = 0;
  /** The most pixels that have been checked. Asking waits for the GPU, which a smaller size in a drag must not do. */
  private checked = 0;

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

  get isChecked(): boolean {
    return this.width * this.height <= this.checked;
  }

  /** Takes the canvas's size. The GPU allocates in its own time. */
  fit(): void {
    const { drawingBufferWidth: width, drawingBufferHeight: height } = this.gl;
    if (width !== this.width || height !== this.height) this.allocate(width, height);
  }

  /** Draws go here from now on. Throws where the GPU refuses this size even without samples. */
  enter(): void {
    this.fit();
    const { gl, width, height } = this;
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.framebuffer);
    if (this.isChecked) return;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.resolved);
    const isComplete = (target: number): boolean =>
      gl.checkFramebufferStatus(target) === gl.FRAMEBUFFER_COMPLETE;
    const hasMemory = !takeErrors(gl).includes(gl.OUT_OF_MEMORY);
    if (
      (hasMemory && isComplete(gl.DRAW_FRAMEBUFFER) && isComplete(gl.READ_FRAMEBUFFER)) ||
      gl.isContextLost()
    ) {
      this.checked = width * height;
      return;
    }
    const { samples } = this;
    // The next `fit` allocates anew.
    this.width = this.samples = 0;
    try {
      if (!samples) throw outOfMemory();
      this.enter();
    } catch (error) {
      // A smaller picture may yet have them.
      this.samples = samples;
      throw error;
    }
  }

  private allocate(width: number, height: number): void {
    const { gl } = this;
    [this.width, this.height] = [width, height];
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    for (const [buffer, format, attachment] of this.storage) {
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, this.samples, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    }
    bindImage(gl, this.texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.resolved);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  /** Averages the samples, which are then lost. The result is left bound for reading. */
  resolve(): void {
    const { gl, width, height } = this;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebuffer);
    // Before the blit ends the pass, so that a driver is free not to store them.
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.DEPTH_STENCIL_ATTACHMENT]);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.resolved);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0]);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.resolved);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.framebuffer);
  }

  /** Binds what `resolve` last gave as the image, and gives its size. */
  bindResolved(): number[] {
    bindImage(this.gl, this.texture);
    return [this.width, this.height];
  }
}
