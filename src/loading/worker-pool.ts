/** A few workers, shared by all viewers of a page, that end when they have nothing to do. */
import { spawn, type Thread } from './spawn-worker.js';

const IDLE_MS = 2000;
/** One that is warmed up waits for a download. */
const WARM_MS = 30_000;
const FORBIDDEN_MS = 30_000;

export class WorkerPool {
  private readonly idle = new Map<Thread, ReturnType<typeof setTimeout>>();
  private readonly queue = new Set<() => void>();
  private busy = 0;
  private forbiddenUntil = 0;

  /** Workers have failed to start, though their script can be had. */
  get forbidden(): boolean {
    return performance.now() < this.forbiddenUntil;
  }

  /** Only for a while: a page's policy is not tried for every model, and bad luck does not last. */
  forbid(): void {
    this.forbiddenUntil = performance.now() + FORBIDDEN_MS;
  }

  /** At least two, so that one long job does not hold up all others. */
  private get size(): number {
    return Math.min(Math.max(navigator.hardwareConcurrency || 0, 2), 4);
  }

  /** Gets a worker and a reader going while a model downloads. */
  warmUp(scripts: string[]): void {
    if (this.forbidden || this.busy >= this.size) return;
    const thread = this.takeIdle() ?? spawn();
    thread.expect(scripts);
    this.rest(thread, WARM_MS);
  }

  /** Waits for a free worker, which must be given back. */
  take(signal: AbortSignal): Promise<Thread> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        this.queue.delete(serve);
        signal.removeEventListener('abort', abort);
      };
      const abort = (): void => (leave(), reject(signal.reason));
      const serve = (): void => {
        leave();
        this.busy++;
        resolve(this.takeIdle() ?? spawn());
      };
      signal.addEventListener('abort', abort);
      if (this.busy < this.size) serve();
      else this.queue.add(serve);
    });
  }

  /** Ending a worker is the only way to cancel its job, or to be rid of what a failed one left behind. */
  giveBack(thread: Thread, reusable: boolean): void {
    this.busy--;
    if (reusable) this.rest(thread);
    else thread.stop();
    const [next] = this.queue;
    next?.();
  }

  closeIdle(): void {
    this.stopIdle();
    this.forbiddenUntil = 0;
  }

  stopIdle(): void {
    while (this.idle.size > 0) this.takeIdle()!.stop();
  }

  private rest(thread: Thread, ms = IDLE_MS): void {
    const close = (): void => {
      this.idle.delete(thread);
      thread.stop();
    };
    this.idle.set(thread, setTimeout(close, ms));
  }

  private takeIdle(): Thread | undefined {
    const thread = [...this.idle.keys()].pop();
    if (thread) {
      clearTimeout(this.idle.get(thread));
      this.idle.delete(thread);
    }
    return thread;
  }
}

export const pool = new WorkerPool();
