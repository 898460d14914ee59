/** One viewer's plans for one model. Each is made in the worker, when a figure first needs it. */
import type { ExplodePlan } from '../../explode/plan.js';
import { Explosion } from '../../figure/explosion/explosion.js';
import { explodeRulesOf, keyOfRules, warningsOf } from '../../figure/explosion/rules.js';
import { messageOf } from '../../formats/failure.js';
import { runJob } from '../../loading/run-job.js';
import { withoutMaterials } from '../../loading/without-materials.js';
import { cached } from '../../math/collections/maps.js';
import type { SectionViewerError } from '../../model/errors.js';
import type { Model } from '../../model/model.js';
import { keepTrying } from '../../network/retry.js';
import type { PartRule } from '../../section/part-style.js';
import type { LazyHost } from '../lazy/lazy-module.js';
import type { StepPlayer } from '../steps/step-player.js';

type Rules = readonly PartRule[];

export interface ExplosionsHost extends LazyHost {
  progress(share: number): void;
}

interface Planning {
  done: Promise<void>;
  stop: AbortController;
  /** How many callers of `load` wait for it. */
  callers: number;
}

/** Viewers that share a model share its plans. */
const plans = new WeakMap<Model, Map<string, ExplodePlan>>();

export class Explosions {
  private readonly made = new Map<string, Explosion>();
  private readonly planning = new Map<string, Planning>();
  private readonly failed = new Set<string>();
  private readonly told = new Set<string>();
  /** That of the rules which the picture waits for. */
  private shownKey?: string;
  private closed = false;

  constructor(
    private readonly model: Model,
    private readonly host: ExplosionsHost,
  ) {}

  /** Null until it is planned. */
  get(rules: Rules): Explosion | null {
    return this.made.get(keyOfRules(rules)) ?? null;
  }

  hasFailed(rules: Rules): boolean {
    return this.failed.has(keyOfRules(rules));
  }

  /** For a method's call, which hears of a failure. After one, this is another try. It also ends if the planning is given up. */
  async load(rules: Rules): Promise<void> {
    const planning = this.start(rules);
    if (!planning) return;
    planning.callers++;
    await planning.done.finally(() => planning.callers--);
  }

  /**
   * Plans for the picture, if that is exploded, and then for other steps, and gives up what nothing needs any more.
   * A failure costs one warning, and the plan comes when the network allows.
   */
  async prefetch(player: StepPlayer): Promise<void> {
    const { settings, parts } = player.goal();
    const shown = settings.explode ? parts : undefined;
    const others = player.steps.flatMap((step) =>
      player.settingsOf(step).explode ? [player.shownBy(step).parts] : [],
    );
    const all = shown ? [shown, ...others] : others;
    const keys = all.map(keyOfRules);
    this.shownKey = shown && keys[0];
    // A slider that passes 0 will want its plan again.
    for (const [key, { stop, callers }] of this.planning)
      if (keys.length && !callers && !keys.includes(key)) stop.abort();
    for (const [index, rules] of all.entries()) {
      if (this.failed.has(keys[index])) continue;
      await this.start(rules)?.done.catch(() => null);
      // A later call has taken over.
      if (this.shownKey !== (shown && keys[0])) return;
    }
  }

  /** For when the model goes. */
  close(): void {
    this.closed = true;
    for (const { stop } of this.planning.values()) stop.abort();
  }

  private start(rules: Rules): Planning | undefined {
    const key = keyOfRules(rules);
    if (this.made.has(key) || this.closed) return undefined;
    if (this.planning.get(key)?.stop.signal.aborted) this.planning.delete(key);
    return cached(this.planning, key, () => {
      const stop = new AbortController();
      const done = this.plan(key, rules, stop).finally(() => {
        if (this.planning.get(key)?.stop === stop) this.planning.delete(key);
        if (!this.closed) this.host.changed();
      });
      return { stop, done, callers: 0 };
    });
  }

  private async plan(key: string, rules: Rules, stop: AbortController): Promise<void> {
    const { model, host } = this;
    const known = cached(plans, model, () => new Map<string, ExplodePlan>());
    const presence = host.presence();
    presence.addEventListener('abort', () => stop.abort(presence.reason), { signal: stop.signal });
    let reported = 1;
    const progress = (share: number): void => {
      const isAwaited = key === this.shownKey || this.planning.get(key)?.callers;
      if (!this.closed && share !== reported && (isAwaited || reported < 1))
        host.progress((reported = share));
    };
    try {
      if (!known.has(key)) {
        progress(0);
        const job = {
          kind: 'explode',
          model: withoutMaterials(model),
          rules: explodeRulesOf(model, rules),
        } as const;
        known.set(key, (await runJob(job, { progress }, stop.signal)) as ExplodePlan);
      }
      this.made.set(key, new Explosion(model, known.get(key)!));
      this.failed.delete(key);
      for (const warning of warningsOf(model, known.get(key)!)) this.tell(warning);
    } catch (error) {
      if (stop.signal.aborted) return;
      this.recover(key, rules, error, presence);
      throw error;
    } finally {
      if (reported < 1) progress(1);
      stop.abort();
    }
  }

  private recover(key: string, rules: Rules, error: unknown, presence: AbortSignal): void {
    if (this.failed.has(key)) return;
    this.failed.add(key);
    this.tell(`explode was ignored, as the model could not be taken apart: ${messageOf(error)}`);
    if ((error as SectionViewerError).code !== 'network') return;
    const attempt = async (): Promise<boolean> => {
      await this.start(rules)?.done.catch(() => null);
      return this.closed || this.made.has(key);
    };
    // Back in a page, it is asked for again.
    void keepTrying(attempt, presence).then(() => this.failed.delete(key));
  }

  private tell(message: string): void {
    if (!this.told.has(message)) this.host.warn(message);
    this.told.add(message);
  }
}
