/** Units that are joined before any leaves, since they could only ever leave together. */

import { cached } from '../math/collections/maps.js';
import type { Steps } from '../math/steps.js';
import type { Body } from './bodies.js';
import type { Direction } from './directions.js';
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

/** What neither of two units holds alone, the two may once they are joined. */
const ROUNDS = 4;

/** Joins each unit to a larger neighbour that alone stops it in every direction, as a groove does its circlip. */
export function* withCaptivesJoined(remainder: Remainder): Steps<Unit[]> {
  let suspects = remainder.units;
  for (let round = 0; round < ROUNDS && suspects.size; round++) {
    const holders = new Map<Unit, Unit>();
    for (const unit of suspects) {
      const holds = (other: Unit): boolean => {
        const stops = (way: Direction): boolean => remainder.stops(other, unit, way);
        return remainder.naturalWaysOf(unit).every(stops) && remainder.allWaysOf(unit).every(stops);
      };
      const larger = isRuled(unit)
        ? []
        : remainder.neighboursOf(unit).filter((other) => bySize(other, unit) > 0);
      const holder = larger.find((other) => !isRuled(other) && holds(other));
      if (holder) holders.set(unit, holder);
      yield;
    }
    const sets = new Map<Unit, Unit[]>();
    for (const unit of [...holders.keys()].sort((a, b) => bySize(b, a))) {
      const holder = holders.get(holders.get(unit)!) ?? holders.get(unit)!;
      holders.set(unit, holder);
      cached(sets, holder, () => [holder]).push(unit);
    }
    const joined = [...sets.values()].map((set) => {
      const unit = { ...unitAround(set.flatMap((one) => (one.locked ? one.children : one))), locked: true };
      for (const member of set) remainder.remove(member);
      remainder.add(unit);
      return unit;
    });
    suspects = new Set(joined.flatMap((unit) => [unit, ...remainder.neighboursOf(unit)]));
  }
  return [...remainder.units];
}
