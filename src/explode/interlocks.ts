/** Where no unit is free: the smallest sets of units that can leave together. */
import { cached } from '../math/collections/maps.js';
import type { Steps } from '../math/steps.js';
import type { Direction } from './directions.js';
import type { Remainder } from './remainder.js';
import type { Unit } from './units.js';

export interface Interlock {
  members: Unit[];
  direction: Direction;
}

/** Each member of a smaller set than this is tried as the start of a smaller one still. */
const FEW = 24;

/** The unit and all that it would push along, or null if that takes in one of `held`, which it adds to. */
function pushedBy(unit: Unit, direction: Direction, held: Set<Unit>, remainder: Remainder): Unit[] | null {
  const members = new Set([unit]);
  for (const path = [unit]; path.length;) {
    const last = path.at(-1)!;
    if (remainder.blockerOf(last, direction, (other) => held.has(other))) {
      for (const member of path) held.add(member);
      return null;
    }
    const next = remainder.blockerOf(last, direction, (other) => !members.has(other));
    if (next) members.add(path[path.push(next) - 1]);
    else path.pop();
  }
  return [...members];
}

/** No two of the sets share a unit. Of two that would, the smaller is kept, and then the one with the likelier direction. */
export function* interlocksOf(
  movable: Unit[],
  waysOf: (unit: Unit) => Direction[],
  remainder: Remainder,
): Steps<Interlock[]> {
  const loose = new Set(movable);
  const fixed = [...remainder.units].filter((unit) => !loose.has(unit));
  const held = new Map<Direction, Set<Unit>>();
  const covered = new Set<Unit>();
  const found: Interlock[] = [];
  for (const unit of movable) {
    if (covered.has(unit)) continue;
    for (const direction of waysOf(unit)) {
      const stopped = cached(held, direction, () => new Set(fixed));
      const members = stopped.has(unit) ? null : pushedBy(unit, direction, stopped, remainder);
      if (!members) continue;
      found.push({ members, direction });
      if (members.length > FEW) for (const member of members) covered.add(member);
    }
    yield;
  }
  const taken = new Set<Unit>();
  return found
    .sort((a, b) => a.members.length - b.members.length)
    .filter(({ members }) => {
      if (members.some((member) => taken.has(member))) return false;
      for (const member of members) taken.add(member);
      return true;
    });
}
