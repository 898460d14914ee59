import { planExplosion } from '../explode/plan-explosion.js';
import type { ExplodePlan } from '../explode/plan.js';
import { runInTasks } from '../math/steps.js';

/** In short tasks, since where workers are forbidden it runs on the page. */
export const plan = (...given: Parameters<typeof planExplosion>): Promise<ExplodePlan> =>
  runInTasks(planExplosion(...given));
