/** What each unit sat on. It follows that when that moves, and its trail leads there. */
import type { Disassembly, Removal } from './disassembly.js';
import { bySize, type Unit } from './units.js';

/** A support of up to this times a unit's size only passes it on, as a washer does its nut. */
const PASSES_ON = 2;

/**
 * A seat always leaves later, or never. A unit that touched nothing has none, and one from which everything has been
 * taken off has an entry, but maybe no seat.
 */
export function seatsOf({ removals }: Disassembly): Map<Unit, Unit | undefined> {
  const byUnit = new Map(removals.map((removal) => [removal.unit, removal]));
  const stageOf = (unit: Unit): number => byUnit.get(unit)?.stage ?? Infinity;
  const largest = (units: Unit[]): Unit | undefined => units.sort(bySize).at(-1);

  const beneath = new Map<Unit, Unit | undefined>();
  const sitsOn = ({ unit, neighbours, supports }: Removal): Unit | undefined => {
    const passing = supports.filter(({ size }) => size < PASSES_ON * unit.size);
    return largest([...neighbours, ...passing.flatMap((support) => beneath.get(support) ?? [])]);
  };
  for (const removal of removals.toReversed()) beneath.set(removal.unit, sitsOn(removal));

  // A bush whose cover has gone belongs with what the cover sat on.
  const seats = new Map<Unit, Unit | undefined>();
  for (const { unit, neighbours } of removals) {
    const seat = beneath.get(unit) ?? seats.get(unit);
    if (seat) seats.set(unit, seat);
    for (const other of neighbours)
      if (!seats.get(other)) seats.set(other, seat && stageOf(seat) > stageOf(other) ? seat : undefined);
  }
  return seats;
}
