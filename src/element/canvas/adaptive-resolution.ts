/** Lowers the resolution while a pointer drags and frames are slow. */

const SCALES = [1, 0.7, 0.5, 0.35];
const SLOW_MS = 45;
const QUICK_MS = 20;
/** So many quick frames in a row earn a step back up. */
const QUICK_FRAMES = 30;
const REST_MS = 300;

export class AdaptiveResolution {
  private level = 0;
  private quickFrames = 0;
  private restTimer = 0;
  private pending: { gl: WebGL2RenderingContext; fence: WebGLSync; since: number } | null = null;

  constructor(private readonly onRest: () => void) {}

  /** The share of the full resolution to draw at now. */
  get scale(): number {
    return this.restTimer ? SCALES[this.level] : 1;
  }

  /** A pointer has just moved the camera or a plane. */
  dragged(): void {
    clearTimeout(this.restTimer);
    this.restTimer = window.setTimeout(() => {
      this.rest();
      this.onRest();
    }, REST_MS);
  }

  rest(): void {
    clearTimeout(this.restTimer);
    this.restTimer = 0;
    this.dropFence();
  }

  /** Starts timing a frame of a drag, whose CPU work began at `since`. Tells whether there is one to wait for. */
  time(gl: WebGL2RenderingContext | undefined, since: number): boolean {
    const fence = this.restTimer && gl?.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (gl && fence) this.pending = { gl, fence, since };
    return !!fence;
  }

  /** Whether the GPU is still on the last frame, in which case another would only lag behind the pointer. */
  waiting(): boolean {
    if (!this.pending) return false;
    const { gl, fence, since } = this.pending;
    const elapsed = performance.now() - since;
    const unfinished = gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED;
    if (unfinished && elapsed < 2 * SLOW_MS) return true;
    this.quickFrames = elapsed < QUICK_MS ? this.quickFrames + 1 : 0;
    if (elapsed > SLOW_MS) this.level = Math.min(this.level + 1, SCALES.length - 1);
    if (this.quickFrames > QUICK_FRAMES) [this.level, this.quickFrames] = [Math.max(this.level - 1, 0), 0];
    this.dropFence();
    return false;
  }

  private dropFence(): void {
    this.pending?.gl.deleteSync(this.pending.fence);
    this.pending = null;
  }
}
