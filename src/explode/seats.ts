/** What each unit sat on. It follows that when that moves, and its trail leads there. */
import { BoxTree } from '../math/box-tree.js';
import type { Disassembly, Removal } from './disassembly.js';
import { bySize, type Unit } from './units.js';

/**
 * A seat always leaves later, or never. A unit that stood apart from all has no entry, and one from which
 * everything has been taken off has an entry, but maybe no seat.
 */
export function seatsOf({ removals, rest }: Disassembly): Map<Unit, Unit | undefined> {
  const byUnit = new Map(removals.map((removal) => [removal.unit, removal]));
  const stageOf = (unit: Unit): number => byUnit.get(unit)?.stage ?? Infinity;
  const largest = (units: Unit[]): Unit | undefined => units.sort(bySize).at(-1);

  const beneath = new Map<Unit, Unit | undefined>();
  const sitsOn = ({ neighbours, supports, direction }: Removal): Unit | undefined => {
    // A washer passes its nut on to what is under it.
    const passing = supports.filter(
      (unit) => byUnit.get(unit)?.lead || byUnit.get(unit)?.direction === direction,
    );
    let seat = largest([...neighbours, ...passing.flatMap((support) => beneath.get(support) ?? [])]);
    // What goes the other way would only carry it back.
    while (seat && beneath.get(seat) && byUnit.get(seat)!.direction === direction.opposite)
      seat = beneath.get(seat);
    return seat;
  };
  for (const removal of removals.toReversed()) beneath.set(removal.unit, sitsOn(removal));

  // A bush whose cover has gone belongs with what the cover sat on, and a loose part with what is round it.
  const seats = new Map<Unit, Unit | undefined>();
  const units = [...rest, ...byUnit.keys()];
  const tree = new BoxTree(units.length, (index) => units[index].box);
  const around = (unit: Unit): Unit | undefined =>
    tree
      .itemsMeeting(unit.box)
      .map((index) => units[index])
      .filter((other) => other.size > unit.size && stageOf(other) > stageOf(unit))
      .sort(bySize)[0];
  for (const { unit, neighbours } of removals) {
    const seat = beneath.get(unit) ?? seats.get(unit) ?? around(unit);
    if (seat) seats.set(unit, seat);
    for (const other of neighbours)
      if (!seats.get(other)) seats.set(other, seat && stageOf(seat) > stageOf(other) ? seat : undefined);
  }
  return seats;
}
