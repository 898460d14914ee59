/** Decides when a connected viewer draws: only on screen, and only when something has changed. */
import type { Frame, Look } from '../../render/frame.js';
import { DragQuality } from './adaptive-resolution.js';
import { Placement, type Size } from './viewport-observer.js';
import { Stage, STEP_MS } from './viewer-canvas.js';

export interface Sitter {
  /** Changes whenever the picture would, apart from its size and look. Null while there is no model. */
  revision(): number | null;
  look(): Look;
  /** Does slow work that a frame needs until about the deadline, and tells whether there is time left. */
  prepare(deadline: number): boolean;
  frame(size: Size, look: Look): Frame;
  /** Moves any animation on, or to its end, and tells whether there is more to come. */
  animate(toEnd: boolean): boolean;
  painted(look: Look): void;
  placed(): void;
  failed(error: unknown): void;
}

const RETRY_MS = 4;
const PRINT_STEPS = 100;

export class Painter {
  readonly placement: Placement;
  readonly stage: Stage;
  readonly quality = new DragQuality(() => this.wake());
  private painted = '';
  private paintedRevision: number | null = null;
  private frameRequest = 0;
  private retryTimer = 0;
  private warmUpTimer = 0;
  /** Paper also shows what has never been on screen. */
  private readonly beforePrint = (): void => {
    for (let step = 0; step < PRINT_STEPS && !this.finish(); step++);
  };

  constructor(
    view: HTMLElement,
    private readonly sitter: Sitter,
  ) {
    this.stage = new Stage(view, () => this.repaint());
    this.placement = new Placement(view, () => {
      sitter.placed();
      if (this.placement.onScreen && this.isStale()) this.wake();
    });
    addEventListener('beforeprint', this.beforePrint);
  }

  /** Whether animation frames come, so that motion can be waited for. */
  get animates(): boolean {
    return this.placement.onScreen && document.visibilityState === 'visible';
  }

  /** Gets a context ready while the model loads. Each step can wait long for the GPU, so each has its own task. */
  warmUp(): void {
    const steps = this.stage.warmUp(this.placement.size());
    const step = (): void => {
      try {
        if (!steps.next().done) this.warmUpTimer = window.setTimeout(step);
      } catch (error) {
        this.sitter.failed(error);
      }
    };
    clearTimeout(this.warmUpTimer);
    this.warmUpTimer = window.setTimeout(step);
  }

  /** Shows nothing, and frees the context. */
  blank(): void {
    clearTimeout(this.warmUpTimer);
    this.stage.blank();
  }

  /** Something may have changed. */
  wake(): void {
    if (this.frameRequest || !this.placement.onScreen || this.sitter.revision() === null) return;
    this.frameRequest = requestAnimationFrame(() => this.tick());
  }

  /** Asks for a frame only if the viewer's own state is newer than the picture. */
  refresh(): void {
    if (this.sitter.revision() !== this.paintedRevision) this.wake();
  }

  repaint(): void {
    this.painted = '';
    this.wake();
  }

  /** Brings the picture up to date at full quality. False means that it must be tried again shortly. */
  finish(): boolean {
    this.quality.rest();
    this.sitter.animate(true);
    const done = this.paint(1);
    if (done) this.cancel();
    return done;
  }

  close(): void {
    this.cancel();
    this.quality.rest();
    removeEventListener('beforeprint', this.beforePrint);
    this.placement.close();
    this.blank();
  }

  private cancel(): void {
    cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.retryTimer);
    this.frameRequest = 0;
  }

  private tick(): void {
    this.frameRequest = 0;
    if (this.quality.waiting()) return this.wake();
    const started = performance.now();
    const moving = this.sitter.animate(false);
    const before = this.painted;
    if (!this.paint(this.quality.scale)) return this.retry();
    const timing = before !== this.painted && this.quality.time(this.stage.gl, started);
    if (moving || timing) this.wake();
  }

  private retry(): void {
    clearTimeout(this.retryTimer);
    // A lost context says when it is back.
    if (!this.stage.gl?.isContextLost()) this.retryTimer = window.setTimeout(() => this.wake(), RETRY_MS);
  }

  private signature(size: Size, look: Look): string {
    return JSON.stringify([this.sitter.revision(), size, look]);
  }

  private isStale(): boolean {
    return this.painted !== this.signature(this.placement.size(), this.sitter.look());
  }

  private paint(scale: number): boolean {
    const { sitter, stage } = this;
    const full = this.placement.size();
    if (sitter.revision() === null || !full.deviceWidth || !full.deviceHeight) return true;
    const size = {
      ...full,
      deviceWidth: Math.ceil(full.deviceWidth * scale),
      deviceHeight: Math.ceil(full.deviceHeight * scale),
    };
    const look = sitter.look();
    const signature = this.signature(size, look);
    if (signature === this.painted && !stage.gl?.isContextLost()) return true;
    this.painted = '';
    try {
      const deadline = performance.now() + STEP_MS;
      if (!sitter.prepare(deadline) || !stage.draw(sitter.frame(size, look), deadline)) return false;
    } catch (error) {
      sitter.failed(error);
      return true;
    }
    this.painted = signature;
    this.paintedRevision = sitter.revision();
    sitter.painted(look);
    return true;
  }
}
