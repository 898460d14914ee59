/**
 * Lowers the resolution while a pointer drags and the GPU is the limit: that is, while a frame is owed, the page's
 * thread is idle, and the GPU has not finished. A busy thread, a slow display and a late fence do not count.
 */
import { MOST_IN_FLIGHT, type GpuQueue } from '../../render/gl/gpu-queue.js';

const SCALES = [1, 0.7, 0.5, 0.35];
/** Longer than one refresh of a 30 Hz display. */
const SLOW_WAIT_MS = 40;
const SLOW_FRAMES = 2;
/** So many frames in a row without such a wait earn a step back up, and twice as many after each step that failed. */
const QUICK_FRAMES = 20;
const MOST_QUICK_FRAMES = 160;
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

  constructor(
    private readonly isOwed: () => boolean,
    private readonly onRest: () => void,
  ) {}

  /** The share of the full resolution to draw at now. */
  get scale(): number {
    return this.restTimer ? SCALES[this.level] : 1;
  }

  get isDragging(): boolean {
    return !!this.restTimer;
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
  }

  /** Call after each frame. While it `canReduce` its detail, that goes first. */
  drawn(queue: GpuQueue, canReduce: boolean): void {
    if (!this.isDragging) return;
    if (this.ignored) this.ignored--;
    else this.judge(this.waited > SLOW_WAIT_MS && !canReduce, queue);
    this.waited = 0;
    this.probe(queue);
  }

  private judge(slow: boolean, queue: GpuQueue): void {
    this.quickFrames = slow ? 0 : this.quickFrames + 1;
    // A GPU that is behind lets a few frames through between its waits.
    this.slowFrames = slow ? this.slowFrames + 1 : this.quickFrames > MOST_IN_FLIGHT ? 0 : this.slowFrames;
    if (this.slowFrames >= SLOW_FRAMES && this.level + 1 < SCALES.length) {
      if (this.justRaised) this.quickNeeded = Math.min(2 * this.quickNeeded, MOST_QUICK_FRAMES);
      this.step(1, queue);
    } else if (this.quickFrames >= this.quickNeeded && this.level) {
      if (this.justRaised) this.quickNeeded = QUICK_FRAMES;
      this.step(-1, queue);
    }
  }

  private step(by: number, { inFlight }: GpuQueue): void {
    this.level += by;
    this.justRaised = by < 0;
    this.slowFrames = this.quickFrames = 0;
    this.ignored = inFlight + 1;
  }

  /** A timer that comes on time shows that the thread was idle. */
  private probe(queue: GpuQueue): void {
    const since = performance.now();
    clearTimeout(this.probeTimer);
    this.probeTimer = window.setTimeout(() => {
      const elapsed = performance.now() - since;
      if (!queue.inFlight) return;
      if (this.isOwed() && elapsed < 2 * PROBE_MS) this.waited += elapsed;
      this.probe(queue);
    }, PROBE_MS);
  }
}
