/**
 * Decides when a connected viewer draws: only when something has changed, and only on screen unless a caller waits.
 * Whatever is owed, a callback is pending that will deliver it, so that no caller can be left waiting.
 */
import { nextTask } from '../../math/steps.js';
import { SectionViewerError } from '../../model/errors.js';
import type { DisplayMode, Frame, Theme } from '../../render/frame.js';
import { AdaptiveResolution } from './adaptive-resolution.js';
import type { DrawResult, ViewerCanvas } from './viewer-canvas.js';
import type { Size, ViewportObserver } from './viewport-observer.js';
import { warmUp, type WarmUpHost } from './warm-up.js';

/** What there is to draw. */
export interface FrameSource {
  readonly isMoving: boolean;
  /** Moves on to the present time, or to the end of the motion. */
  advance(toEnd: boolean): void;
  /** Does slow work that a frame needs until about the deadline, and tells whether there is time left. */
  prepare(deadline: number): boolean;
  /** No frame can be made now, and the source will be invalidated when one can. */
  readonly awaitsCode: boolean;
  /** Why the code that it awaits has not come. */
  readonly codeFailure: SectionViewerError | null;
  frame(size: Size, theme: Theme, quality: Pick<Frame, 'draft' | 'resolution' | 'dragged'>): Frame;
}

export interface SchedulerHost {
  source(): FrameSource | null;
  theme(): Theme;
  drawn(frame: Frame): void;
  /** The model cannot be drawn at all. */
  failed(error: unknown): void;
  /** The browser has given no context for a long time, or code has failed to load. Drawing is still tried, and `drawn` ends this. */
  stalled(error: SectionViewerError): void;
}

/**
 * What will run the scheduler next. In `queue` the context pool, or code that arrives, does. Timers do in `rest`, to refine a draft, and in
 * `retry`, after a lost context.
 */
type Pending = 'nothing' | 'animation frame' | 'task' | 'queue' | 'rest' | 'retry' | 'closed';

/** The work toward a first frame is done in steps of about this length, so that the page stays alive. */
const STEP_MS = 20;
/** A draft is refined once nothing has changed for this long. Frames closer than that do not measure the page again. */
const REST_MS = 150;
const RETRY_MS = 250;
const STALLED_AFTER_MS = 10_000;
const STALLED_RETRY_MS = 2000;

export class FrameScheduler {
  readonly resolution = new AdaptiveResolution(
    () => this.invalid || this.followsMotion,
    () => this.wake(),
  );
  stall: SectionViewerError | null = null;
  private pending: Pending = 'nothing';
  private handle = 0;
  private endWarmUp?: () => void;
  /** The source has changed since the last attempt that left nothing to do. */
  private invalid = true;
  /** The size and theme of the picture, or empty where it is out of date whatever they are. */
  private drawnFor = '';
  /** The picture is a draft, and in the second case is being refined. */
  private draft: 'no' | 'drawn' | 'refining' = 'no';
  /** A large frame of which the GPU has had only some pieces, and its size and theme. */
  private unfinished: { frame: Frame; wanted: string } | null = null;
  /** Such a frame was given up for a change, so a draft comes next, even for a caller who waits. */
  private interrupted = false;
  private drawnAt = -Infinity;
  private theme: Theme | null = null;
  private lostAt: number | null = null;
  private readonly waiters: { resolve(): void; reject(error: unknown): void }[] = [];

  constructor(
    private readonly canvas: ViewerCanvas,
    private readonly viewport: ViewportObserver,
    private readonly host: SchedulerHost,
  ) {}

  /** Nothing has changed since the last `finish`, and nothing moves. */
  get isCurrent(): boolean {
    return !this.invalid && !this.host.source()?.isMoving;
  }

  /** The source has changed. */
  invalidate(): void {
    this.invalid = true;
    this.draft = 'no';
    this.drawnFor = '';
    if (this.unfinished) {
      this.unfinished = null;
      this.interrupted = this.viewport.animates;
      this.schedule('nothing');
    }
    this.wake();
  }

  /** The size, the theme or the place on the page may have changed. */
  check(): void {
    this.theme = null;
    const stale = (): boolean => this.drawnFor !== JSON.stringify([this.viewport.size, this.host.theme()]);
    if (this.pending === 'animation frame' || (this.viewport.onScreen && stale())) this.wake();
  }

  /** Resolves once a full-quality frame is drawn with the camera at rest, or there is none to draw. */
  finish(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.pending === 'closed') return resolve();
      this.waiters.push({ resolve, reject });
      if (this.followsMotion) this.wake();
      else this.run(true);
    });
  }

  /** Finishes within this task as far as it can, for paper, which also shows what has never been on screen. */
  finishNow(): void {
    this.run(true, Infinity);
  }

  /** Gets ready for the first frame while the model loads. */
  warmUp(displayMode: DisplayMode, analysis: WarmUpHost['analysis']): void {
    const { host, viewport } = this;
    this.endWarmUp?.();
    this.endWarmUp = warmUp(this.canvas, {
      picture() {
        const { width, deviceWidth, deviceHeight } = viewport.size;
        const size = {
          width: deviceWidth || 1,
          height: deviceHeight || 1,
          pixelRatio: deviceWidth / width || 1,
        };
        return { ...size, displayMode, theme: host.theme() };
      },
      hasModel: () => !!host.source(),
      analysis,
      failed: (error) => host.failed(error),
    });
  }

  /** Shows nothing, and frees the context. */
  blank(): void {
    this.endWarmUp?.();
    this.canvas.blank();
    this.stall = this.lostAt = this.unfinished = null;
  }

  close(): void {
    this.schedule('closed');
    this.resolution.rest();
    this.blank();
    this.release();
  }

  private get followsMotion(): boolean {
    return (this.interrupted || !!this.host.source()?.isMoving) && this.viewport.animates;
  }

  private wake(): void {
    if (this.pending === 'task') return;
    if (this.waiters.length) this.schedule(this.followsMotion ? 'animation frame' : 'task');
    else if (this.viewport.onScreen && this.host.source()) this.schedule('animation frame');
  }

  private schedule(next: Pending): void {
    const { pending, handle } = this;
    if (pending === 'closed' || pending === next) return;
    if (pending === 'animation frame') cancelAnimationFrame(handle);
    else clearTimeout(handle);
    this.pending = next;
    this.handle = 0;
    if (next === 'animation frame') this.handle = requestAnimationFrame(() => this.tick());
    else if (next === 'task') this.handle = window.setTimeout(() => this.runTask());
    else if (next === 'rest') {
      const refine = (): void => ((this.draft = 'refining'), this.run(false));
      this.handle = window.setTimeout(refine, REST_MS);
    } else if (next === 'retry') {
      const retry = (): void => (this.schedule('nothing'), this.wake());
      this.handle = window.setTimeout(retry, this.stall ? STALLED_RETRY_MS : RETRY_MS);
    }
  }

  private runTask(): void {
    this.run(!!this.waiters.length && !this.followsMotion);
  }

  /** A chain of timers idles 4 ms at each link. That suits a wait for the GPU, but work that only ran out of time overtakes it. */
  private goOn(atOnce: boolean): void {
    this.schedule('task');
    const { handle } = this;
    if (atOnce)
      void nextTask().then(() => this.pending === 'task' && this.handle === handle && this.runTask());
  }

  private tick(): void {
    this.schedule('nothing');
    if (this.canvas.renderer?.gpu.queue.isBehind) this.wake();
    else this.run(false);
  }

  /** `final` takes the camera to its goal, and draws at full quality. A hidden page takes no steps, as its timers crawl. */
  private run(final: boolean, allowed = document.hidden ? Infinity : STEP_MS): void {
    if (this.pending === 'closed') return;
    this.schedule('nothing');
    const started = performance.now();
    const source = this.host.source();
    if (source?.isMoving) {
      source.advance(final);
      this.drawnFor = '';
    }
    const moving = !!source?.isMoving || (this.interrupted && !final && this.invalid);
    this.interrupted = moving && this.interrupted;
    const wanted = final || (this.waiters.length > 0 && !moving);
    if (wanted) this.resolution.rest();
    const result = source && this.draw(source, !wanted && this.draft !== 'refining', started + allowed);
    if (result === 'preparing' || result === 'unfinished')
      return this.goOn(performance.now() > started + allowed);
    this.canvas.rest();
    if (result === 'queued') return this.queued(source!.codeFailure);
    if (result === 'lost') return this.lost();
    const { renderer } = this.canvas;
    if (result && renderer) this.resolution.drawn(renderer.gpu.queue, renderer.canReduce);
    if (moving) return this.wake();
    this.release();
    if (source && this.draft === 'drawn') this.schedule('rest');
  }

  /** Null where there is nothing new to draw. */
  private draw(source: FrameSource, draft: boolean, deadline: number): DrawResult | null {
    const { canvas, host, viewport } = this;
    if (!this.unfinished && (!draft || performance.now() - this.drawnAt > REST_MS)) {
      viewport.refresh();
      this.theme = null;
    }
    const { unfinished } = this;
    this.unfinished = null;
    const { scale, isDragging } = this.resolution;
    const full = viewport.size;
    const size = {
      ...full,
      deviceWidth: Math.ceil(full.deviceWidth * scale),
      deviceHeight: Math.ceil(full.deviceHeight * scale),
    };
    const theme = (this.theme ??= host.theme());
    const wanted = JSON.stringify([size, theme]);
    this.invalid = false;
    if (!size.deviceWidth || !size.deviceHeight) return null;
    if (wanted === this.drawnFor && (draft || this.draft === 'no') && !canvas.gl?.isContextLost())
      return null;
    this.drawnFor = '';
    let frame: Frame;
    try {
      if (!source.prepare(deadline)) return 'preparing';
      const quality = { draft, resolution: size.deviceWidth / full.deviceWidth, dragged: isDragging };
      const goesOn = unfinished?.wanted === wanted && (draft || !unfinished.frame.draft);
      frame = goesOn ? unfinished.frame : source.frame(size, theme, quality);
      if (source.awaitsCode) return 'queued';
      const result = canvas.draw(frame, deadline);
      if (result === 'unfinished') this.unfinished = { frame, wanted };
      if (result !== 'drawn' && result !== 'drafted') return result;
      this.draft = result === 'drawn' ? 'no' : 'drawn';
    } catch (error) {
      host.failed(error);
      return null;
    }
    this.drawnFor = wanted;
    this.drawnAt = performance.now();
    this.stall = this.lostAt = null;
    host.drawn(frame);
    return 'drawn';
  }

  /** Without its code the cut is not shown at all, since the picture that is there is of another. */
  private queued(failure: SectionViewerError | null): void {
    this.schedule('queue');
    if (!failure) return;
    const known = this.stall?.code === failure.code;
    this.stall = failure;
    for (const { reject } of this.waiters.splice(0)) reject(failure);
    if (known) return;
    this.canvas.blank();
    this.host.stalled(failure);
  }

  private lost(): void {
    this.lostAt ??= performance.now();
    this.schedule('retry');
    if (!this.stall && performance.now() - this.lostAt > STALLED_AFTER_MS) {
      this.stall = new SectionViewerError(
        'webgl',
        'The WebGL2 context was lost, and the browser has yet to give another.',
      );
      this.host.stalled(this.stall);
    }
    if (this.stall) for (const { reject } of this.waiters.splice(0)) reject(this.stall);
  }

  private release(): void {
    for (const { resolve } of this.waiters.splice(0)) resolve();
  }
}
