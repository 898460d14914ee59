/** From a figure's part rules to the planner's, and what the author is told of a plan. */
import { MOST_PARTS, type ExplodePlan, type ExplodeRules } from '../../explode/plan.js';
import type { Model } from '../../model/model.js';
import { partsMatching, resolveStyles, type PartRule } from '../../section/part-style.js';

const MOST_NAMES = 8;

/** Rules with the same key give the same plan. It is quick, as each frame asks for it. */
export const keyOfRules = (rules: readonly PartRule[]): string =>
  JSON.stringify(
    rules.flatMap(({ match, hide, explode }) =>
      hide === undefined && !explode ? [] : [[match, hide, explode]],
    ),
  );

/** Only what the page hides counts, so that a visitor who hides a part moves no other. */
export const explodeRulesOf = (model: Model, rules: readonly PartRule[]): ExplodeRules => ({
  overrides: rules.flatMap(({ match, explode }) =>
    explode ? { parts: partsMatching(model, match), explode } : [],
  ),
  hidden: resolveStyles(model, rules).flatMap(({ hide }, id) => (hide ? id : [])),
});

export function warningsOf({ parts }: Model, { stuck, muchIsStuck, bySubassembly }: ExplodePlan): string[] {
  const warnings = [];
  if (muchIsStuck) {
    const names = [...new Set(stuck.map((id) => `"${parts[id].name.slice(0, 80)}"`))];
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
    warnings.push(
      `explode leaves ${stuck.length} parts together, as they cannot come free: ${names.slice(0, MOST_NAMES).join(', ')}${more}. <section-part explode> gives a part a direction to leave in.`,
    );
  }
  if (bySubassembly)
    warnings.push(`explode takes this model apart by sub-assembly, as it has more than ${MOST_PARTS} parts.`);
  return warnings;
}
