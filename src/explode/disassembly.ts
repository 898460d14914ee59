/** The order and the directions in which units come off, after Li, Agrawala, Curless and Salesin (2008). */
import type { Steps } from '../math/steps.js';
import type { Direction, Directions } from './directions.js';
import { interlocksOf } from './interlocks.js';
import type { Obstacles } from './obstacles.js';
import { Remainder, type Exit } from './remainder.js';
import { stageOf } from './stage.js';
import { bySize, sizeOf, unitAround, type Unit } from './units.js';

export interface Removal extends Exit {
  /** It leaves during this stage, and any lead comes in the one before. All of later stages is then still at rest. */
  stage: number;
  /** Of what was still there: what it touched, the largest first, and what it lifted off. */
  neighbours: Unit[];
  supports: Unit[];
  /** How it comes apart itself, afterwards. */
  inner?: Disassembly;
}

export interface Disassembly {
  removals: Removal[];
  stages: number;
  /** What never leaves. */
  rest: Unit[];
  /** Those of the rest that could not, and what holds them. */
  stuck: Unit[];
}

export interface Workshop {
  obstacles: Obstacles;
  directions: Directions;
  /** Is told of each unit that has left and comes no further apart. */
  onRemoved(unit: Unit): void;
}

/** A way to find what can leave. */
type Search = (movable: Unit[], remainder: Remainder) => Steps<Exit[]>;

const each = (exitOf: (unit: Unit, remainder: Remainder) => Exit | Direction | undefined): Search =>
  function* (movable, remainder) {
    const exits: Exit[] = [];
    for (const unit of movable) {
      const found = exitOf(unit, remainder);
      if (found) exits.push('unit' in found ? found : { unit, direction: found });
      yield;
    }
    return exits;
  };

const together = (waysOf: (unit: Unit, remainder: Remainder) => Direction[]): Search =>
  function* (movable, remainder) {
    const sets = yield* interlocksOf(movable.toReversed(), (unit) => waysOf(unit, remainder), remainder);
    return sets.map(({ members, direction }) => ({ unit: unitAround(members), direction }));
  };

const naturally = each((unit, rest) => rest.naturalWaysOf(unit).find((way) => rest.isFree(unit, way)));

/** Each is tried only where those before it find nothing. */
const FALLBACKS: Search[] = [
  each((unit, rest) => rest.allWaysOf(unit).find((way) => rest.isFree(unit, way))),
  each((unit, rest) => rest.exitRoundCorner(unit)),
  // The author's word holds, whatever is in the way.
  each((unit) => unit.direction),
  together((unit, rest) => rest.naturalWaysOf(unit)),
  together((unit, rest) => rest.allWaysOf(unit)),
  each((unit, rest) =>
    [...rest.naturalWaysOf(unit), ...rest.allWaysOf(unit)].find(
      (way) => !rest.blockerOf(unit, way, (other) => other !== unit, true),
    ),
  ),
];

/** The unit with the largest part stays, unless the author has given it a direction. */
function baseOf(units: Unit[]): Unit | undefined {
  const sizeOfPart = ({ bodies }: Unit): number => sizeOf(bodies[0].box);
  return units
    .filter(({ direction }) => !direction)
    .sort((a, b) => sizeOfPart(b) - sizeOfPart(a) || a.bodies[0].index - b.bodies[0].index)[0];
}

export function* disassemble(units: Unit[], workshop: Workshop): Steps<Disassembly> {
  const remainder = new Remainder(units, workshop.obstacles, workshop.directions);
  const removals: Removal[] = [];
  let base = baseOf(units);
  let stages = 0;
  for (;;) {
    const present = [...remainder.units].sort(bySize);
    const movable = present.filter((unit) => unit !== base && !unit.stays);
    let exits = yield* naturally(movable, remainder);

    // A sub-assembly that cannot leave is opened where it is. The largest is likeliest to hold the others in.
    const largest = !exits.length && present.findLast(({ children }) => children.length);
    if (largest) {
      for (const unit of present.filter(({ kind }) => kind === largest.kind)) {
        if (!unit.children.length) continue;
        remainder.remove(unit);
        for (const child of unit.children) remainder.add(child);
        if (unit === base) base = baseOf(unit.children);
      }
      continue;
    }
    for (const search of FALLBACKS) if (!exits.length) exits = yield* search(movable, remainder);
    if (!exits.length) {
      const holders = movable.flatMap((unit) => remainder.neighboursOf(unit)).filter(({ stays }) => !stays);
      return { removals, stages, rest: present, stuck: [...new Set([...movable, ...holders])] };
    }

    // Units that leave together become a sub-assembly.
    for (const { unit } of exits) {
      if (remainder.units.has(unit)) continue;
      for (const child of unit.children) remainder.remove(child);
      remainder.add(unit);
    }
    const stage = stageOf(exits, remainder);
    stages += stage.some(({ lead }) => lead) ? 2 : 1;
    for (const { unit } of stage) remainder.remove(unit);
    for (const exit of stage) {
      const { unit, lead, direction } = exit;
      const inner = unit.children.length ? yield* disassemble(unit.children, workshop) : undefined;
      for (const done of inner?.rest ?? [unit]) workshop.onRemoved(done);
      const supports = remainder.supportsOf(unit, lead?.direction ?? direction);
      removals.push({
        ...exit,
        stage: stages - 1,
        neighbours: remainder.neighboursOf(unit),
        supports,
        inner,
      });
    }
  }
}
