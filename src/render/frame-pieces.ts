/** Sends a frame to the GPU in pieces, so that no driver resets, and a new drag waits for two of them at most. */
import type { Steps } from '../math/steps.js';
import { SMALL_FRAME } from './gl/gpu-queue.js';
import type { Gpu } from './gl/gpu.js';

const MOST_PIECES_IN_FLIGHT = 2;

export class FramePieces {
  /** All that it has sent. */
  vertices = 0;
  /** What was bound for drawing when it paused. */
  private paused: { framebuffer: WebGLFramebuffer | null } | null = null;

  constructor(
    private readonly gpu: Gpu,
    private readonly draws: Steps,
  ) {
    gpu.ranges.vertices = 0;
  }

  /** Goes on as far as the GPU has room for, and tells whether the frame is complete. A `timed` frame ends with a fence. */
  send(canPause: boolean, timed: boolean): boolean {
    const { gl, ranges, queue } = this.gpu;
    const mustWait = (): boolean => canPause && queue.inFlight >= MOST_PIECES_IN_FLIGHT;
    if (this.paused) {
      if (mustWait()) return false;
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.paused.framebuffer);
    }
    for (let { piece } = queue; !this.draws.next().done;) {
      if (ranges.vertices < piece) continue;
      this.submit(true);
      piece = queue.piece;
      if (!mustWait()) continue;
      // See `MultisampleTarget`.
      this.paused = { framebuffer: gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) };
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      return false;
    }
    this.submit(timed || this.vertices + ranges.vertices > SMALL_FRAME);
    return true;
  }

  private submit(fenced: boolean): void {
    const { ranges, queue } = this.gpu;
    if (fenced) queue.submit(ranges.vertices);
    this.vertices += ranges.vertices;
    ranges.vertices = 0;
  }
}
