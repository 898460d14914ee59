/** Fetches the code for exploded views and has them planned, once a figure calls for one. */
import type { Resolver } from '../../figure/resolver.js';
import type { Explosions, ExplosionsHost } from '../explode/explosions.js';
import type { LazyModule } from '../lazy/lazy-module.js';
import type { Shown } from '../steps/keyframes.js';
import type { StepPlayer } from '../steps/step-player.js';
import type { ModelView } from './model-view.js';
import type { Waiters } from './waiters.js';

export class ExplodeController {
  private explosions?: Explosions;

  constructor(
    readonly code: LazyModule<typeof import('../lazy/explode.js')>,
    private readonly modelView: () => ModelView | null,
    private readonly host: ExplosionsHost,
  ) {}

  /** Undefined without the code or a model. */
  get plans(): Explosions | undefined {
    const [{ module }, model] = [this.code, this.modelView()?.cut.model];
    if (module && model) this.explosions ??= new module.Explosions(model, this.host);
    return this.explosions;
  }

  /** For the picture, and for every step, so that no transition has to wait. */
  async prefetch(settings: Shown['settings'], player: StepPlayer): Promise<void> {
    if (!settings.explode && !player.steps.some((step) => player.settingsOf(step).explode)) return;
    await this.code.prefetch();
    await this.plans?.prefetch(player);
  }

  /** For a method's call: the model, once each figure that is then asked for has its plan. Rejects where there can be none. */
  async ready(waiters: Waiters, figures: () => Shown[]): Promise<ModelView | null> {
    for (;;) {
      const modelView = await waiters.ready();
      const lacking =
        modelView && figures().find(({ settings, parts }) => settings.explode && !this.plans?.get(parts));
      if (!lacking) return modelView;
      await (this.plans?.load(lacking.parts) ?? this.code.load());
    }
  }

  /** The plan is still to come, and has not failed. */
  isAwaited({ lacksPlan, rules }: Resolver): boolean {
    return lacksPlan && !this.code.failure && !this.plans?.hasFailed(rules);
  }

  /** For when the model goes. */
  close(): void {
    this.explosions?.close();
    this.explosions = undefined;
  }
}
