/**
 * The life cycle of one viewer's model. The last source asked for wins.
 *
 *     empty ─ request() → waiting ─ start() → loading → ready
 *                            ↑───── suspend() ───┴────→ failed
 *
 * A load that failed in an outage goes back to `waiting` once the server answers again.
 */
import { outageOf } from '../../formats/failure.js';
import { acquireModel, type ModelLease, type ModelSource } from '../../loading/model-cache.js';
import { withTextures, type TexturedModel } from '../../loading/textures.js';
import { nextTask } from '../../math/steps.js';
import { SectionViewerError, type ErrorCode } from '../../model/errors.js';
import { keepTrying, probe } from '../../network/retry.js';
import type { Emit } from '../api-types.js';
import type { ModelView } from './model-view.js';

interface Request {
  source: ModelSource;
  /** What the `load` event calls the source. */
  label: string;
  /** By `performance.now()`. */
  askedAt: number;
  /** How often it has been taken up again after an outage. */
  resumed: number;
}

/** A server may answer well and still never deliver. */
const MOST_RESUMED = 5;

export type LoadState =
  | { phase: 'empty' }
  | { phase: 'waiting'; request: Request }
  | { phase: 'loading'; request: Request; lease: ModelLease }
  | { phase: 'ready'; label: string; modelView: ModelView; lease: ModelLease }
  /** `reported` once the listeners of `error` have run. */
  | { phase: 'failed'; error: SectionViewerError; reported: boolean };

export interface LoadHost {
  options(): { withCredentials: boolean; creaseAngle: number };
  viewOf(model: TexturedModel): ModelView;
  /** Called with each new state in force, before its events. */
  entered(state: LoadState, before: LoadState): void;
  progress(share: number): void;
  /** The file is a large one, or has several parts. */
  large(): void;
  emit: Emit;
}

export class LoadController {
  state: LoadState = { phase: 'empty' };
  private recovery: { request: Request; controller: AbortController } | null = null;

  constructor(private readonly host: LoadHost) {}

  request(source: ModelSource | null, label: string): void {
    const askedAt = performance.now();
    this.enter(
      source === null
        ? { phase: 'empty' }
        : { phase: 'waiting', request: { source, label, askedAt, resumed: 0 } },
    );
  }

  async start(): Promise<void> {
    const { host, state } = this;
    if (state.phase !== 'waiting') return;
    const { request } = state;
    const onProgress = (share: number): void => {
      // The last step, to 1, is taken once the textures are decoded.
      if (this.state === loading && share < 1) host.progress(share);
    };
    const lease = acquireModel(request.source, {
      ...host.options(),
      askedAt: request.askedAt,
      onProgress,
      onLarge: host.large,
    });
    const loading: LoadState = { phase: 'loading', request, lease };
    this.enter(loading);
    onProgress(0);
    let loaded;
    try {
      loaded = await withTextures(await lease.model);
      // Putting the model together has had this task's share of time.
      await nextTask();
    } catch (error) {
      if (this.state !== loading) return;
      const failed = this.fail(error, 'format');
      if (this.isIn(failed)) void this.recover(request, error);
      return;
    }
    if (this.state !== loading) return;
    const { label } = request;
    const ready: LoadState = { phase: 'ready', label, modelView: host.viewOf(loaded.textured), lease };
    this.enter(ready);
    // Any listener may ask for another model.
    if (this.isIn(ready)) host.progress(1);
    for (const message of loaded.warnings) if (this.isIn(ready)) host.emit('warning', { message });
    if (this.isIn(ready)) host.emit('load', { url: label });
  }

  fail(cause: unknown, code: ErrorCode): LoadState {
    const error = cause instanceof SectionViewerError ? cause : new SectionViewerError(code, String(cause));
    const failed: LoadState = { phase: 'failed', error, reported: false };
    this.enter(failed);
    this.host.emit('error', { code: error.code, message: error.message });
    failed.reported = true;
    return failed;
  }

  /** Stops any work, to be taken up again by `start`. A model that has arrived is kept, but no longer shared. */
  suspend(): void {
    const { state } = this;
    if (state.phase === 'loading') this.enter({ phase: 'waiting', request: state.request });
    else if (state.phase === 'ready') state.lease.release();
    else if (this.recovery) this.enter({ phase: 'waiting', request: this.recovery.request });
  }

  private async recover(request: Request, error: unknown): Promise<void> {
    const outage = outageOf(error);
    if (!outage || request.resumed >= MOST_RESUMED) return;
    const controller = new AbortController();
    this.recovery = { request, controller };
    if (await keepTrying(async () => !!(await probe(outage)), controller.signal))
      this.enter({ phase: 'waiting', request: { ...request, resumed: request.resumed + 1 } });
  }

  private isIn(state: LoadState): boolean {
    return this.state === state;
  }

  private enter(state: LoadState): void {
    const before = this.state;
    this.recovery?.controller.abort();
    this.recovery = null;
    if ('lease' in before && !('lease' in state && state.lease === before.lease)) before.lease.release();
    this.state = state;
    this.host.entered(state, before);
  }
}
