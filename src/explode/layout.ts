/**
 * How far each unit goes, and what carries it afterwards. Units are placed in the reverse of their order, so that all
 * that happens after one has left is known. Its own way is free, as the rest is then still assembled. It goes just so
 * far that, from then on, its box meets no other.
 */
import { boxAround, boxDiagonal, meetsBox, widened } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import type { Interval } from '../math/intervals.js';
import type { Steps } from '../math/steps.js';
import { cross, dot, length, minus, plus, scaled, type Vec3 } from '../math/vector.js';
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

/** As a share of the whole. */
const WIDEST_GAP = 0.11;
/** A figure that grows to more than this times the assembled model gets narrower gaps, down to the share given. */
const [ROOMY, NARROWEST] = [3, 0.35];

interface Spacing {
  /** The diagonal of the assembled model. */
  whole: number;
  factor: number;
}

/** The gap between two units grows with both, within bounds set by the size of the whole. */
const gapOf = (a: Unit, b: Unit, { whole, factor }: Spacing): number =>
  factor *
  Math.min(
    0.22 * Math.sqrt(a.diagonal * b.diagonal) + 0.01 * whole,
    WIDEST_GAP * whole,
    1.5 * Math.min(a.diagonal, b.diagonal),
  );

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

const isPlain = ({ inner, removal }: Placed): boolean => !inner && !removal!.touchesLike;

const isAlong = (vector: Vec3, line: Vec3): boolean => length(cross(vector, line)) <= 1e-9 * length(vector);

class Placer {
  readonly placed = new Map<Unit, Placed>();
  private readonly reaches = new Map<Direction, Map<Unit, number>>();

  constructor(private readonly spacing: Spacing) {}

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

  /** Like units end equally far from where they were, so that they line up, unless they would be in each other's way. */
  place(like: Placed[], least: number): void {
    const [{ unit, removal, carrier }] = like;
    const { direction } = removal!;
    const isParallel = like.every((one) => one.removal!.direction === direction);
    // How much of the way each is spared by what carries it.
    const starts = like.map((one) =>
      isParallel ? dot(offsetOf(one.carrier?.path ?? null), direction.vector) : 0,
    );
    const blocked = like.flatMap((one, i) =>
      this.blockedFor(one).map(([from, to]): Interval => [from + starts[i], to + starts[i]]),
    );
    if (!isParallel || like.some((one) => one.carrier !== carrier || !isPlain(one)))
      for (let i = 0; i < like.length; i++)
        for (let j = 0; j < i; j++) this.addBlockedByLike(like[i], -starts[i], like[j], -starts[j], blocked);
    const first =
      starts.reduce((most, start) => Math.max(most, start)) + least * gapOf(unit, unit, this.spacing);
    const distance = firstClear(blocked, first);
    if (distance === Infinity && like.length > 1) return like.forEach((one) => this.place([one], least));
    like.forEach((one, i) => {
      one.path = this.pathOf(one, distance - starts[i]);
      one.swept = sweptBox(one.room, one.path);
      this.placed.set(one.unit, one);
    });
  }

  private pathOf({ removal, carrier }: Placed, distance: number): Leg {
    const { stage, direction, lead } = removal!;
    const last = { stage, vector: scaled(direction.vector, distance), next: carrier?.path ?? null };
    return lead ? { stage: stage - 1, vector: leadOf(removal!), next: last } : last;
  }

  private blockedFor(one: Placed): Interval[] {
    const { vector } = one.removal!.direction;
    const path = this.pathOf(one, 0);
    const reach = widened(
      sweptBox(one.room, path),
      Math.min(WIDEST_GAP * this.spacing.whole, 1.5 * one.unit.diagonal),
    ).map((side, k) => (vector[k % 3] * (k < 3 ? -1 : 1) > 0 ? vector[k % 3] * Infinity : side));
    const blocked: Interval[] = [];
    for (const other of this.placed.values())
      if (meetsBox(other.swept, 0, reach)) this.addBlocked(one, path, other, other.path, vector, blocked);
    return blocked;
  }

  private addBlockedByLike(
    one: Placed,
    ourStart: number,
    other: Placed,
    theirStart: number,
    blocked: Interval[],
  ): void {
    const [ours, theirs] = [one.removal!.direction, other.removal!.direction];
    // These keep their places to each other, however near they are.
    if (ours === theirs && one.carrier === other.carrier && isPlain(one) && isPlain(other)) return;
    const along = minus(ours.vector, theirs.vector);
    this.addBlocked(one, this.pathOf(one, ourStart), other, this.pathOf(other, theirStart), along, blocked);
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
    const { direction, lead, stage: own } = one.removal!;
    const gap = gapOf(one.unit, other.unit, this.spacing);
    const slabs = this.slabsOf(one, other, direction, false, -1e-4 * gap);
    let offset = STILL;
    while (ours !== theirs) {
      const stage = Math.min(ours?.stage ?? Infinity, theirs?.stage ?? Infinity);
      let sweep = STILL;
      if (ours?.stage === stage) [sweep, ours] = [ours.vector, ours.next];
      if (theirs?.stage === stage) [sweep, theirs] = [minus(sweep, theirs.vector), theirs.next];
      const during = stage > own && blockedDistances(slabs, offset, along, sweep);
      if (during) {
        // On its own way out it is free of the other, whatever their boxes say.
        const isOnWay =
          along === direction.vector && !lead && isAlong(offset, along) && isAlong(sweep, along);
        const end = isOnWay ? -dot(offset, along) - Math.min(0, dot(sweep, along)) : Infinity;
        blocked.push([during[0], Math.min(end, during[1] + SIDE_GAP * gap)]);
      }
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

/** A trail leads to the deepest of its carriers that it touched: a screw's goes through the lid, into the housing. */
function holderOf({ neighbours }: Removal, carrier?: Placed, seat?: Placed): Placed | undefined {
  let holder = carrier;
  for (let at = carrier; at !== seat;) if (neighbours.includes((at = at!.carrier)!.unit)) holder = at;
  return holder;
}

function* place(
  disassembly: Disassembly,
  spacing: Spacing,
  onPlaced: (count: number) => void,
): Steps<Layout> {
  const { removals, rest, stages } = disassembly;
  const placer = new Placer(spacing);
  const { placed } = placer;
  for (const unit of rest) placed.set(unit, { unit, path: null, room: unit.box, swept: unit.box });
  const seats = seatsOf(disassembly);
  const sets = new Map<string, Removal[]>();
  for (const removal of removals.toReversed()) {
    const { stage, unit, direction, lead } = removal;
    // Those that fan out from one seat are a set, and so are those that stand side by side.
    const level = Math.round((50 * reachOfBox(unit.box, direction.vector)) / unit.diagonal + 0.123);
    const place = lead || !isSquare(direction.vector) ? seats.get(unit)?.kind : `${direction.id} ${level}`;
    cached(sets, `${stage} ${unit.kind} ${place}`, () => []).push(removal);
  }
  for (const set of sets.values()) {
    const like: Placed[] = [];
    for (const removal of set) {
      const { unit } = removal;
      const inner = removal.inner?.removals.length
        ? yield* place(removal.inner, spacing, onPlaced)
        : undefined;
      const seat = placed.get(seats.get(unit)!);
      const carrier = placer.carrierOf(removal, seat);
      const room = inner?.room ?? unit.box;
      like.push({
        unit,
        removal,
        path: null,
        seat: holderOf(removal, carrier, seat),
        carrier,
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
