/**
 * How far each unit goes, and what carries it afterwards. Units are placed in the reverse of their order, so that all
 * that happens after one has left is known. Its own way is free, as the rest is then still assembled. It goes just so
 * far that, from then on, its box meets no other.
 */
import { boxAround, meetsBox, widened } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import type { Interval } from '../math/intervals.js';
import type { Steps } from '../math/steps.js';
import { dot, minus, plus, scaled, type Vec3 } from '../math/vector.js';
import { blockedDistances, firstClear, type Slab } from './clearance.js';
import { AXES, type Direction } from './directions.js';
import type { Disassembly, Removal } from './disassembly.js';
import { seatsOf } from './seats.js';
import { boxAroundBoxes, isSquare, reachOfBox, reachOfUnit, type Unit } from './units.js';

/** A move during one stage. The next one comes in a later stage, and may be shared with other units. */
export interface Leg {
  stage: number;
  vector: Vec3;
  next: Leg | null;
}

export interface Placed {
  unit: Unit;
  removal?: Removal;
  /** Its own legs, and then those of what carries it. */
  path: Leg | null;
  /** Where its trail leads, and what carries it, which is that or something on it. */
  seat?: Placed;
  carrier?: Placed;
  inner?: Layout;
  /** All the room that it takes as it comes apart itself, without its own offset. */
  room: number[];
  /** Round all the places where it ever is. */
  swept: number[];
}

export interface Layout {
  /** Each comes after what carries it. */
  placed: Placed[];
  stages: number;
  room: number[];
}

const STILL: Vec3 = [0, 0, 0];

/** The gap behind a unit grows with it, within bounds set by the size of the whole. */
const gapOf = ({ diagonal }: Unit, whole: number): number =>
  Math.min(0.2 * diagonal + 0.012 * whole, 0.07 * whole, diagonal);

/** The gap at its sides, as a share of that behind it. */
const SIDE_GAP = 0.15;

function sweptBox(box: number[], path: Leg | null): number[] {
  const corners = [STILL];
  for (let leg = path; leg; leg = leg.next) corners.push(plus(corners.at(-1)!, leg.vector));
  return boxAround(...corners).map((side, k) => side + box[k]);
}

function offsetOf(path: Leg | null): Vec3 {
  let offset = STILL;
  for (let leg = path; leg; leg = leg.next) offset = plus(offset, leg.vector);
  return offset;
}

const leadOf = ({ lead }: Removal): Vec3 => (lead ? scaled(lead.direction.vector, lead.length) : STILL);

class Placer {
  readonly placed = new Map<Unit, Placed>();
  private readonly reaches = new Map<Direction, Map<Unit, number>>();

  constructor(private readonly whole: number) {}

  /** Of its neighbours that have gone the same way from its seat, the farthest carries it, as a lid does its screws. */
  carrierOf({ neighbours, direction, lead }: Removal, seat?: Placed): Placed | undefined {
    if (!seat || lead) return seat;
    const standsOnSeat = (other?: Placed): boolean => {
      while (other && other !== seat && other.removal?.direction === direction && !other.removal.lead)
        other = other.carrier;
      return other === seat;
    };
    const heightOf = ({ path }: Placed): number => dot(offsetOf(path), direction.vector);
    return neighbours
      .map((unit) => this.placed.get(unit))
      .filter(standsOnSeat)
      .reduce<Placed>((best, other) => (heightOf(other!) > heightOf(best) ? other! : best), seat);
  }

  /** Like units go equally far, so that they line up, unless they would then be in each other's way. */
  place(like: Placed[], least: number): void {
    const blocked = like.flatMap((one) => this.blockedFor(one));
    let distance = firstClear(blocked, least && gapOf(like[0].unit, this.whole));
    const { direction } = like[0].removal!;
    if (
      like.some((one) => one.removal!.direction !== direction || one.carrier !== like[0].carrier || one.inner)
    ) {
      like.forEach((one, i) => {
        for (const other of like.slice(0, i)) this.addBlockedByLike(one, other, blocked);
      });
      distance = firstClear(blocked, distance);
    }
    if (distance === Infinity && like.length > 1) return like.forEach((one) => this.place([one], least));
    for (const one of like) {
      one.path = this.pathOf(one, distance);
      one.swept = sweptBox(one.room, one.path);
      this.placed.set(one.unit, one);
    }
  }

  private pathOf({ removal, carrier }: Placed, distance: number): Leg {
    const { stage, direction, lead } = removal!;
    const last = { stage, vector: scaled(direction.vector, distance), next: carrier?.path ?? null };
    return lead ? { stage: stage - 1, vector: leadOf(removal!), next: last } : last;
  }

  private blockedFor(one: Placed): Interval[] {
    const { vector } = one.removal!.direction;
    const path = this.pathOf(one, 0);
    const reach = widened(sweptBox(one.room, path), gapOf(one.unit, this.whole)).map((side, k) =>
      vector[k % 3] * (k < 3 ? -1 : 1) > 0 ? vector[k % 3] * Infinity : side,
    );
    const blocked: Interval[] = [];
    for (const other of this.placed.values())
      if (meetsBox(other.swept, 0, reach)) this.addBlocked(one, path, other, other.path, vector, blocked);
    return blocked;
  }

  private addBlockedByLike(one: Placed, other: Placed, blocked: Interval[]): void {
    const [ours, theirs] = [one.removal!.direction, other.removal!.direction];
    // These keep their places to each other, however near they are.
    if (ours === theirs && one.carrier === other.carrier && !one.inner && !other.inner) return;
    this.addBlocked(
      one,
      this.pathOf(one, 0),
      other,
      this.pathOf(other, 0),
      minus(ours.vector, theirs.vector),
      blocked,
    );
  }

  /** Follows the two paths until they join, since from there on the two move as one. */
  private addBlocked(
    one: Placed,
    ours: Leg | null,
    other: Placed,
    theirs: Leg | null,
    along: Vec3,
    blocked: Interval[],
  ): void {
    const { direction, stage: own } = one.removal!;
    const gap = gapOf(one.unit, this.whole);
    const slabs = this.slabsOf(one, other, direction, false, -1e-4 * gap);
    let offset = STILL;
    while (ours !== theirs) {
      const stage = Math.min(ours?.stage ?? Infinity, theirs?.stage ?? Infinity);
      let sweep = STILL;
      if (ours?.stage === stage) [sweep, ours] = [ours.vector, ours.next];
      if (theirs?.stage === stage) [sweep, theirs] = [minus(sweep, theirs.vector), theirs.next];
      const during = stage > own && blockedDistances(slabs, offset, along, sweep);
      if (during) blocked.push([during[0], during[1] + SIDE_GAP * gap]);
      offset = plus(offset, sweep);
    }
    const atEnd = blockedDistances(
      this.slabsOf(one, other, direction, true, SIDE_GAP * gap),
      offset,
      along,
      STILL,
    );
    if (atEnd) blocked.push([atEnd[0] - gap, atEnd[1] + (1 - SIDE_GAP) * gap]);
  }

  /** A tilted stack needs its own axis, along which the main axes' boxes would take too much room. */
  private slabsOf(one: Placed, other: Placed, direction: Direction, apart: boolean, margin: number): Slab[] {
    const [a, b] = [one, other].map(({ room, unit }) => (apart ? room : unit.box));
    const slabs = AXES.map((axis, k) => ({
      axis,
      low: b[k] - a[k + 3] - margin,
      high: b[k + 3] - a[k] + margin,
    }));
    if (isSquare(direction.vector)) return slabs;
    const reachOf = ({ unit, room, inner }: Placed, way: Direction): number =>
      apart && inner
        ? reachOfBox(room, way.vector)
        : cached(
            cached(this.reaches, way, () => new Map()),
            unit,
            () => reachOfUnit(unit, way.vector),
          );
    const low = -reachOf(other, direction.opposite) - reachOf(one, direction) - margin;
    const high = reachOf(other, direction) + reachOf(one, direction.opposite) + margin;
    return [...slabs, { axis: direction.vector, low, high }];
  }
}

/** `whole` is the diagonal of the assembled model. */
export function* layOut(
  disassembly: Disassembly,
  whole: number,
  onPlaced: (count: number) => void,
): Steps<Layout> {
  const { removals, rest, stages } = disassembly;
  const placer = new Placer(whole);
  const { placed } = placer;
  for (const unit of rest) placed.set(unit, { unit, path: null, room: unit.box, swept: unit.box });
  const seats = seatsOf(disassembly);
  const sets = new Map<string, Removal[]>();
  for (const removal of removals.toReversed())
    cached(sets, `${removal.stage} ${removal.unit.kind} ${seats.get(removal.unit)?.kind}`, () => []).push(
      removal,
    );
  for (const set of sets.values()) {
    const like: Placed[] = [];
    for (const removal of set) {
      const { unit } = removal;
      const inner = removal.inner?.removals.length
        ? yield* layOut(removal.inner, whole, onPlaced)
        : undefined;
      const seat = placed.get(seats.get(unit)!);
      const room = inner?.room ?? unit.box;
      like.push({
        unit,
        removal,
        path: null,
        seat,
        carrier: placer.carrierOf(removal, seat),
        inner,
        room,
        swept: room,
      });
    }
    // What all else has been taken off need not move, if it is in nobody's way.
    const isBare = ({ unit, neighbours }: Removal): boolean =>
      !neighbours.length && !unit.direction && seats.has(unit);
    placer.place(like, +!set.every(isBare));
    onPlaced(like.length);
    yield;
  }
  const all = [...placed.values()];
  return { placed: all, stages, room: boxAroundBoxes(all.map(({ swept }) => swept)) };
}
