/** Units that are joined before any leaves, since they could only ever leave together. */

import type { Steps } from '../math/steps.js';
import type { Body } from './bodies.js';
import type { Contact, Obstacles } from './obstacles.js';
import type { Remainder } from './remainder.js';
import { bySize, connectedSets, isRuled, unitAround, unitOf, type Unit } from './units.js';

/** A wire is this many times as long as its radius, and two ends are hardly larger than its section. */
const SLENDER = 10;
const END_AREA = 1.5 * Math.PI;

const continuesWire = (body: Body, { other, lifts }: Contact): boolean =>
  other.item === body.item &&
  !body.axis &&
  body.diagonal > SLENDER * body.thickness &&
  lifts.length > 0 &&
  lifts.every(({ area }) => area < END_AREA * body.thickness ** 2);

/** A spring or a hose is often modelled as many like bends, end to end. It is one piece. */
export function withWiresWhole(units: Unit[], obstacles: Obstacles): Unit[] {
  const isPlain = (unit: Unit): boolean => !isRuled(unit) && unit.bodies.length === 1;
  const wires = connectedSets(units.filter(isPlain), obstacles, continuesWire).flatMap((set) =>
    set.length > 3 ? [unitOf(set.map(({ bodies }) => bodies[0]))] : set,
  );
  return [...wires, ...units.filter((unit) => !isPlain(unit))];
}

/** Joins each unit to a neighbour that alone stops it in every direction, as a groove does its circlip. */
export function* withCaptivesJoined(remainder: Remainder): Steps<Unit[]> {
  const queue = [...remainder.units].sort(bySize);
  for (const unit of queue) {
    if (!remainder.units.has(unit) || isRuled(unit)) continue;
    const ways = new Set([...remainder.naturalWaysOf(unit), ...remainder.allWaysOf(unit)]);
    const holds = (other: Unit): boolean => [...ways].every((way) => remainder.stops(other, unit, way));
    const holder = remainder
      .neighboursOf(unit)
      .find((other) => !isRuled(other) && bySize(other, unit) > 0 && holds(other));
    if (holder) {
      const joined = {
        ...unitAround([holder, unit].flatMap((one) => (one.locked ? one.children : one))),
        locked: true,
      };
      remainder.remove(holder);
      remainder.remove(unit);
      remainder.add(joined);
      // What neither holds alone, the two may.
      queue.push(...remainder.neighboursOf(unit), joined);
    }
    yield;
  }
  return [...remainder.units];
}
