/** Plans on the calling thread, where there is no page to hold up. */
import { planExplosion } from '../../explode/plan-explosion.js';
import { cached } from '../../math/collections/maps.js';
import { finished } from '../../math/steps.js';
import type { Model } from '../../model/model.js';
import type { ResolverHost } from '../resolver.js';
import { Explosion } from './explosion.js';
import { explodeRulesOf, keyOfRules, warningsOf } from './rules.js';

const known = new WeakMap<Model, Map<string, Explosion>>();

/** For one resolver, which is told of a plan's faults once. */
export function planningAtOnce(warn: (message: string) => void): ResolverHost['explosionOf'] {
  let told: Explosion | undefined;
  return (model, rules) => {
    const explosion = cached(
      cached(known, model, () => new Map()),
      keyOfRules(rules),
      () => new Explosion(model, finished(planExplosion(model, explodeRulesOf(model, rules)))),
    );
    if (explosion !== told) for (const warning of warningsOf(model, explosion.plan)) warn(warning);
    return (told = explosion);
  };
}
