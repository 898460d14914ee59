/** The order and the directions in which units come off, after Li, Agrawala, Curless and Salesin (2008). */
import type { Steps } from '../math/steps.js';
import type { Body } from './bodies.js';
import type { Direction, Directions } from './directions.js';
import { interlocksOf } from './interlocks.js';
import type { Contact, Obstacles } from './obstacles.js';
import { liftsOf, Remainder, type Exit } from './remainder.js';
import { stageOf } from './stage.js';
import { bySize, sizeOf, unitAround, type Unit } from './units.js';

export interface Removal extends Exit {
  /** It leaves during this stage, and any lead comes in the one before. All of later stages is then still at rest. */
  stage: number;
  /** Of what was still there: what it touched, and what it lifted off. */
  neighbours: Unit[];
  supports: Unit[];
  /** It touches a unit that leaves at the same time. */
  touchesLike: boolean;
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
];

/** The last resort is to pull a unit out of what it overlaps at rest. */
const byForce = each((unit, rest) =>
  [...rest.naturalWaysOf(unit), ...rest.allWaysOf(unit)].find(
    (way) => !rest.blockerOf(unit, way, (other) => other !== unit, true),
  ),
);

/** The unit with the largest part stays, unless the author has given it a direction. */
function baseOf(units: Unit[]): Unit | undefined {
  const sizeOfPart = ({ bodies }: Unit): number => sizeOf(bodies[0].box);
  return units
    .filter(({ direction }) => !direction)
    .sort((a, b) => sizeOfPart(b) - sizeOfPart(a) || a.bodies[0].index - b.bodies[0].index)[0];
}

type Departed = Omit<Removal, 'neighbours' | 'supports' | 'touchesLike'> & { contacts: Contact[] };

/** Only at the end is it known in which unit each body leaves, as units are opened and joined on the way. */
function withNeighbours(departed: Departed[], rest: Unit[]): Removal[] {
  const owners = new Map<Body, { unit: Unit; stage: number }>();
  for (const owner of [...departed, ...rest.map((unit) => ({ unit, stage: Infinity }))])
    for (const body of owner.unit.bodies) owners.set(body, owner);
  const unitsOf = (contacts: Contact[]): Unit[] => [
    ...new Set(contacts.map(({ other }) => owners.get(other)!.unit)),
  ];
  return departed.map(({ contacts, ...removal }) => {
    const later = contacts.filter(({ other }) => owners.get(other)!.stage > removal.stage);
    const way = removal.lead?.direction ?? removal.direction;
    const supports = unitsOf(later.filter((contact) => liftsOf(contact).includes(way)));
    return { ...removal, neighbours: unitsOf(later), supports, touchesLike: later.length < contacts.length };
  });
}

export function* disassemble(units: Unit[], workshop: Workshop): Steps<Disassembly> {
  const remainder = new Remainder(units, workshop.obstacles, workshop.directions);
  const departed: Departed[] = [];
  let base = baseOf(units);
  let stages = 0;
  const open = (unit: Unit): void => {
    remainder.remove(unit);
    for (const child of unit.children) remainder.add(child);
    if (unit === base) base = baseOf(unit.children);
  };
  for (;;) {
    const present = [...remainder.units].sort(bySize);
    const movable = present.filter((unit) => unit !== base && !unit.stays);
    let exits = yield* naturally(movable, remainder);

    // A sub-assembly that cannot leave is opened where it is. The largest is likeliest to hold the others in.
    const subassemblies = exits.length
      ? []
      : present.filter(({ children, locked }) => children.length && !locked);
    if (subassemblies.length) {
      subassemblies.filter(({ kind }) => kind === subassemblies.at(-1)!.kind).forEach(open);
      continue;
    }
    for (const search of FALLBACKS) if (!exits.length) exits = yield* search(movable, remainder);
    if (!exits.length && present.some(({ locked }) => locked)) {
      present.filter(({ locked }) => locked).forEach(open);
      continue;
    }
    if (!exits.length) exits = yield* byForce(movable, remainder);
    if (!exits.length) {
      const holders = movable.flatMap((unit) => remainder.neighboursOf(unit)).filter(({ stays }) => !stays);
      const stuck = [...new Set([...movable, ...holders])];
      return { removals: withNeighbours(departed, present), stages, rest: present, stuck };
    }

    // Units that leave together become a sub-assembly.
    for (const { unit } of exits) {
      if (remainder.units.has(unit)) continue;
      for (const child of unit.children) remainder.remove(child);
      remainder.add(unit);
    }
    const stage = stageOf(exits, remainder);
    stages += stage.some(({ lead }) => lead) ? 2 : 1;
    const contacts = stage.map(({ unit }) => remainder.contactsLeftTo(unit));
    for (const { unit } of stage) remainder.remove(unit);
    for (const [index, exit] of stage.entries()) {
      const { unit } = exit;
      const inner = unit.children.length ? yield* disassemble(unit.children, workshop) : undefined;
      for (const done of inner?.rest ?? [unit]) workshop.onRemoved(done);
      departed.push({ ...exit, stage: stages - 1, inner, contacts: contacts[index] });
    }
  }
}
