/** The two ends of a transition, worked out again only when they or the viewer's shape have changed. */
import type { Figure } from '../../figure/figure.js';
import type { Resolver } from '../../figure/resolver.js';
import { keyframeOf, Transition, type Keyframe } from '../../figure/transition/transition.js';
import type { ModelView } from '../state/model-view.js';

export type Shown = Pick<Figure, 'settings' | 'parts'>;

export class Keyframes {
  transition: Transition | null = null;
  private key = '';
  private resolvers = new Map<string, Resolver>();

  /** With `start`, it begins at what was on the screen, and not at a step. */
  constructor(private readonly start?: Keyframe) {}

  /** Null while the cutting code or a plan for `explode` is lacking, as the ends are not known then. */
  through(modelView: ModelView, ...ends: Shown[]): Transition | null {
    const optics = { ...modelView.optics(), aside: undefined };
    const keys = ends.map(({ settings, parts }) =>
      JSON.stringify([{ ...settings, step: '', words: '' }, parts]),
    );
    const key = [...keys, optics.aspect, optics.covered].join();
    if (key === this.key) return this.transition;
    const resolvers = ends.map((end, i) => this.resolvers.get(keys[i]) ?? modelView.resolve(end));
    const keyframes = resolvers.map((resolver) => {
      const own = resolver.optics(optics.aspect, optics.covered);
      return keyframeOf(resolver, resolver.framing.pose(own), resolver.view(own));
    });
    if (resolvers.some(({ cut, lacksPlan }) => cut.lacksCode || lacksPlan)) {
      this.forget();
      return null;
    }
    const [from, to] = this.start ? [this.start, ...keyframes] : keyframes;
    this.key = key;
    this.resolvers = new Map(resolvers.map((resolver, i) => [keys[i], resolver]));
    return (this.transition = new Transition(from, to, modelView.cut.model.focus));
  }

  /** The camera stays where the transition left it, even if the visitor has moved a plane meanwhile. */
  handOver(modelView: ModelView): void {
    const last = [...this.resolvers.values()].at(-1);
    if (last) modelView.resolver.framing.adopt(last.framing);
  }

  forget(): void {
    this.key = '';
    this.transition = null;
    this.resolvers.clear();
  }
}
