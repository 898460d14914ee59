/**
 * How far each unit goes, and what carries it afterwards. Its own way is free, as the rest is then still assembled.
 * Units are placed in the reverse of their order, so that all that happens after one has left is known.
 */
import { boxDiagonal } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import type { Steps } from '../math/steps.js';
import { dot } from '../math/vector.js';
import type { Disassembly, Removal } from './disassembly.js';
import { offsetOf } from './legs.js';
import { Placer, type Layout, type Placed, type Spacing } from './placer.js';
import { seatsOf } from './seats.js';
import { boxAroundBoxes, isSquare, reachOfBox, type Unit } from './units.js';

/** A figure that grows to more than this times the assembled model gets narrower gaps, down to the share given. */
const [ROOMY, NARROWEST] = [3.5, 0.35];

/** Of its neighbours that have gone the same way from its seat, the farthest carries it, as a lid does its screws. */
function carrierOf({ direction, lead }: Removal, neighbours: Placed[], seat?: Placed): Placed | undefined {
  if (!seat || lead) return seat;
  const standsOnSeat = (other?: Placed): boolean => {
    while (other && other !== seat && other.removal?.direction === direction && !other.removal.lead)
      other = other.carrier;
    return other === seat;
  };
  const heightOf = ({ path }: Placed): number => dot(offsetOf(path), direction.vector);
  return neighbours
    .filter(standsOnSeat)
    .reduce((best, other) => (heightOf(other) > heightOf(best) ? other : best), seat);
}

/** A trail leads to the deepest of its carriers that it touched: a screw's goes through the lid, into the housing. */
function holderOf(neighbours: Placed[], carrier?: Placed, seat?: Placed): Placed | undefined {
  let holder = carrier;
  for (let at = carrier; at !== seat;) if (neighbours.includes((at = at!.carrier)!)) holder = at;
  return holder;
}

/** The like units that line up, the last to leave first: those that fan out from one seat, or stand side by side. */
function likeSetsOf(removals: Removal[], seats: Map<Unit, Unit | undefined>): Removal[][] {
  const sets = new Map<string, Removal[]>();
  for (const removal of removals.toReversed()) {
    const { stage, unit, direction, lead } = removal;
    // The steps lie off round numbers, where noise would part equals.
    const level = Math.round((50 * reachOfBox(unit.box, direction.vector)) / unit.diagonal + 0.123);
    const place = lead || !isSquare(direction.vector) ? seats.get(unit)?.kind : `${direction.id} ${level}`;
    cached(sets, `${stage} ${unit.kind} ${place}`, () => []).push(removal);
  }
  return [...sets.values()];
}

function* place(
  disassembly: Disassembly,
  spacing: Spacing,
  onPlaced: (count: number) => void,
): Steps<Layout> {
  const { removals, rest, stages } = disassembly;
  const placer = new Placer(spacing);
  const { placed } = placer;
  for (const unit of rest) placer.add({ unit, path: null, room: unit.box, swept: unit.box });
  const seats = seatsOf(disassembly);
  // What all else has been taken off need not move, if it is in nobody's way.
  const mustMove = ({ unit, neighbours }: Removal): boolean =>
    !!(neighbours.length || unit.direction || !seats.has(unit));
  for (const set of likeSetsOf(removals, seats)) {
    const like: Placed[] = [];
    for (const removal of set) {
      const { unit } = removal;
      const inner = removal.inner?.removals.length
        ? yield* place(removal.inner, spacing, onPlaced)
        : undefined;
      const neighbours = removal.neighbours.map((other) => placed.get(other)!);
      const base = placed.get(seats.get(unit)!);
      const carrier = carrierOf(removal, neighbours, base);
      const [seat, room] = [holderOf(neighbours, carrier, base), inner?.room ?? unit.box];
      like.push({ unit, removal, path: null, seat, carrier, inner, room, swept: room });
    }
    placer.place(like, set.some(mustMove));
    onPlaced(like.length);
    yield;
  }
  const all = [...placed.values()];
  return { placed: all, stages, room: boxAroundBoxes(all.map(({ swept }) => swept)) };
}

/** `whole` is the diagonal of the assembled model. `onPlaced` is told of each unit up to twice. */
export function* layOut(
  disassembly: Disassembly,
  whole: number,
  onPlaced: (count: number) => void,
): Steps<Layout> {
  const layout = yield* place(disassembly, { whole, factor: 1 }, onPlaced);
  const assembled = boxAroundBoxes(layout.placed.map(({ unit }) => unit.box));
  const factor = Math.max(NARROWEST, ((ROOMY * boxDiagonal(assembled)) / boxDiagonal(layout.room)) ** 2);
  return factor < 0.9 ? yield* place(disassembly, { whole, factor }, onPlaced) : layout;
}
