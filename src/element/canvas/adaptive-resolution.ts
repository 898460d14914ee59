/**
 * Lowers the resolution while a pointer drags and the GPU is the limit: that is, while a frame is owed, the page's
 * thread is idle, and the GPU has not finished. A busy thread, a slow display and a late fence do not count.
 */

const SCALES = [1, 0.7, 0.5, 0.35];
/** Longer than one refresh of a 30 Hz display. */
const SLOW_WAIT_MS = 40;
const SLOW_FRAMES = 2;
/** So many frames in a row without such a wait earn a step back up, and twice as many after each step that failed. */
const QUICK_FRAMES = 20;
const MOST_QUICK_FRAMES = 160;
/** A fence may signal some frames late, so more than that may be under way. */
const MOST_IN_FLIGHT = 4;
const MOST_LAG_MS = 70;
/** A fence that has not signalled by then never will. */
const GIVE_UP_MS = 2000;
const PROBE_MS = 8;
const REST_MS = 300;

export class AdaptiveResolution {
  private level = 0;
  private slowFrames = 0;
  private quickFrames = 0;
  private quickNeeded = QUICK_FRAMES;
  private justRaised = false;
  /** Frames that do not count, since a resize is itself slow, and those before it were larger. */
  private ignored = 0;
  private waited = 0;
  private restTimer = 0;
  private probeTimer = 0;
  private readonly inFlight: { gl: WebGL2RenderingContext; fence: WebGLSync; since: number }[] = [];

  constructor(
    private readonly isOwed: () => boolean,
    private readonly onRest: () => void,
  ) {}

  /** The share of the full resolution to draw at now. */
  get scale(): number {
    return this.restTimer ? SCALES[this.level] : 1;
  }

  /** Whether the GPU is so far behind that another frame would only lag behind the pointer. */
  get isBehind(): boolean {
    this.retire();
    return this.inFlight.length >= MOST_IN_FLIGHT && performance.now() - this.inFlight[0].since > MOST_LAG_MS;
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
    clearTimeout(this.probeTimer);
    this.restTimer = this.probeTimer = this.waited = 0;
    for (const { gl, fence } of this.inFlight.splice(0)) gl.deleteSync(fence);
  }

  /** Call after each frame. */
  drawn(gl: WebGL2RenderingContext): void {
    const fence = this.restTimer && gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!fence) return;
    this.inFlight.push({ gl, fence, since: performance.now() });
    if (this.ignored) this.ignored--;
    else this.judge(this.waited > SLOW_WAIT_MS);
    this.waited = 0;
    this.probe();
  }

  private judge(slow: boolean): void {
    this.quickFrames = slow ? 0 : this.quickFrames + 1;
    // A GPU that is behind lets a few frames through between its waits.
    this.slowFrames = slow ? this.slowFrames + 1 : this.quickFrames > MOST_IN_FLIGHT ? 0 : this.slowFrames;
    if (this.slowFrames >= SLOW_FRAMES && this.level + 1 < SCALES.length) {
      if (this.justRaised) this.quickNeeded = Math.min(2 * this.quickNeeded, MOST_QUICK_FRAMES);
      this.step(1);
    } else if (this.quickFrames >= this.quickNeeded && this.level) {
      if (this.justRaised) this.quickNeeded = QUICK_FRAMES;
      this.step(-1);
    }
  }

  private step(by: number): void {
    this.level += by;
    this.justRaised = by < 0;
    this.slowFrames = this.quickFrames = 0;
    this.ignored = this.inFlight.length + 1;
  }

  /** A timer that comes on time shows that the thread was idle. */
  private probe(): void {
    const since = performance.now();
    clearTimeout(this.probeTimer);
    this.probeTimer = window.setTimeout(() => {
      const elapsed = performance.now() - since;
      this.retire();
      if (!this.inFlight.length) return;
      if (this.isOwed() && elapsed < 2 * PROBE_MS) this.waited += elapsed;
      this.probe();
    }, PROBE_MS);
  }

  private retire(): void {
    while (this.inFlight.length) {
      const { gl, fence, since } = this.inFlight[0];
      if (
        gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED &&
        performance.now() - since < GIVE_UP_MS
      )
        return;
      gl.deleteSync(fence);
      this.inFlight.shift();
    }
  }
}
