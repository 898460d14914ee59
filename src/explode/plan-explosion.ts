/** Decides how a model comes apart. So far it goes by the parts' boxes alone, and does not look for what blocks them. */
import { boundsAround, centreOf, diagonalOf } from '../math/box.js';
import type { Steps } from '../math/steps.js';
import { minus, normalized, scaled, type Vec3 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { ExplodePlan, ExplodeRules, Move } from './plan.js';

/** The same model and rules always give the same plan. It reads no materials. `onProgress` gets a share from 0 to 1. */
export function* planExplosion(
  model: Model,
  { overrides = [], hidden = [] }: ExplodeRules = {},
  onProgress: (share: number) => void = () => {},
): Steps<ExplodePlan> {
  const units = model.parts.map(({ id }) => [id]);
  const directions = new Map<number, Vec3>();
  const still = new Set(hidden);
  for (const { parts, explode } of overrides)
    for (const id of parts) {
      if (explode === 'none') still.add(id);
      else if (explode === 'whole') units[id] = parts;
      else directions.set(id, normalized(explode));
    }
  const moves: Move[] = [];
  const moveOf = new Int32Array(model.parts.length).fill(-1);
  for (const unit of new Set(units)) {
    if (unit.some((id) => still.has(id))) continue;
    const bounds = boundsAround(unit.map((id) => model.parts[id].bounds));
    const away = minus(centreOf(bounds), centreOf(model.focus));
    const most = Math.max(...away.map(Math.abs));
    const given = directions.get(unit[0]);
    const vector = given
      ? scaled(given, diagonalOf(bounds))
      : (away.map((value) => (Math.abs(value) === most ? value : 0)) as Vec3);
    for (const id of unit) moveOf[id] = moves.length;
    moves.push({ parent: -1, vector, from: 0, to: 1, part: unit[0], anchor: centreOf(bounds) });
    yield;
  }
  onProgress(1);
  return { moves, moveOf, stuck: [], muchIsStuck: false, bySubassembly: false };
}
