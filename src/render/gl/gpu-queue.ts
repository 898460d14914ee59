/**
 * What the GPU has yet to finish, and how fast it is, told from fences. A fence may signal some frames late, and is seen
 * only while the page's thread is idle, so each sample gives bounds and not a time.
 */
import { sumOf } from '../../math/collections/sum.js';

/** A frame of no more vertices is never reduced, drawn in pieces or timed. */
export const SMALL_FRAME = 500_000;

/** What a frame in motion, and a piece of one at rest, may take of a GPU that is known to be the limit. */
const FRAME_MS = 25;
/** The same before that is known: long enough to show it. */
const TRIAL_MS = 70;
/** In vertices a millisecond, until the GPU has been timed. */
const FIRST_SPEED = 60_000;
/** Longer than one refresh of a 30 Hz display. */
const SLOW_MS = 40;
const MOST_LATENCY_MS = 100;
/** Fewer would let a late fence hold up frames. */
export const MOST_IN_FLIGHT = 4;
const MOST_LAG_MS = 70;
const MOST_QUEUED_BUDGETS = 6;
/** A fence that has not signalled by then never will. */
const GIVE_UP_MS = 2000;
/** In vertices a millisecond. The page's thread culls them faster than this. */
const PAGE_SPEED = 15_000;
const POLL_MS = 4;
/** By then the next frame has usually looked. */
const FIRST_POLL_MS = 20;

interface Work {
  fence: WebGLSync;
  vertices: number;
  since: number;
  /** When it was last seen unfinished. */
  busyAt: number;
}

export class GpuQueue {
  /** The GPU has been seen to fall behind. */
  private isLimit = false;
  private speed = FIRST_SPEED;
  /** The speed of the last sample if it was slow. One alone may be a program that the driver was still compiling. */
  private slowSpeed = 0;
  private latency = MOST_LATENCY_MS;
  /** The last work that was finished ended between these times. */
  private ended = [0, 0];
  /** How many large works have been done, while none is known to have been done sooner than the page could cull it. */
  private slowWorks = 0;
  private timer = 0;
  private readonly works: Work[] = [];

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** The most vertices for a frame in motion. */
  get budget(): number {
    return this.isLimit ? this.piece : 2 * this.piece;
  }

  /** The vertices for one piece of a frame at rest. */
  get piece(): number {
    return Math.max(this.speed * (this.isLimit ? FRAME_MS : TRIAL_MS), SMALL_FRAME);
  }

  /** Likely, but not known, since a busy thread sees every fence late. The first work also waits for its programs. */
  get isSlowerThanPage(): boolean {
    return this.slowWorks > 1;
  }

  get inFlight(): number {
    this.retire();
    return this.works.length;
  }

  /** Whether another frame would only lag behind the pointer. */
  get isBehind(): boolean {
    const { inFlight, works } = this;
    if (inFlight >= MOST_IN_FLIGHT && performance.now() - works[0].since > MOST_LAG_MS) return true;
    return sumOf(works, ({ vertices }) => vertices) > MOST_QUEUED_BUDGETS * this.budget;
  }

  /** Hands the GPU all that has been drawn, which has so many vertices since the last call. */
  submit(vertices: number): void {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    if (fence) this.works.push({ fence, vertices, since: performance.now(), busyAt: 0 });
    this.pollIn(this.inFlight > 1 ? POLL_MS : FIRST_POLL_MS);
  }

  private pollIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.inFlight && this.pollIn(POLL_MS), ms);
  }

  private retire(): void {
    const { gl, works } = this;
    const now = performance.now();
    const unfinished = works.findIndex(
      ({ fence, since }) =>
        gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED &&
        now - Math.max(since, this.ended[1]) < GIVE_UP_MS,
    );
    const done = works.splice(0, unfinished < 0 ? works.length : unfinished);
    if (works.length) works[0].busyAt = now;
    for (const { fence } of done) gl.deleteSync(fence);
    if (done.length) this.time(done, now);
  }

  private time(done: Work[], now: number): void {
    const [{ vertices, since, busyAt }] = done;
    const [earliest, latest] = this.ended;
    const last = done.at(-1)!;
    this.ended = [Math.max(busyAt, last.since), now];
    const all = sumOf(done, (work) => work.vertices);
    const least = all / Math.max(now - Math.max(earliest, since), POLL_MS);
    if (all >= SMALL_FRAME)
      this.slowWorks += least < PAGE_SPEED && now - since > MOST_LATENCY_MS + SLOW_MS ? 1 : -Infinity;
    if (busyAt - Math.max(latest, since + this.latency) > SLOW_MS) {
      const speed = vertices / (busyAt - Math.max(latest, since));
      if (this.slowSpeed) [this.speed, this.isLimit] = [Math.max(speed, this.slowSpeed), true];
      this.slowSpeed = speed;
    } else {
      this.speed = Math.max(this.speed, least);
      if (least > this.slowSpeed) this.slowSpeed = 0;
    }
    this.latency = Math.min(this.latency, now - last.since);
  }
}
