/** What is still assembled at some point of a disassembly, and the ways out of it. */
import { cached } from '../math/collections/maps.js';
import { cross, dot, length, minus, normalized, plus, scaled, type Vec3 } from '../math/vector.js';
import type { Body } from './bodies.js';
import type { Way } from './clearance.js';
import { areParallel, AXES, type Direction, type Directions } from './directions.js';
import type { Contact, Obstacles } from './obstacles.js';
import { boxAroundBoxes, bySize, reachOfBox, reachOfUnit, sizeOf, type Unit } from './units.js';

/** How a unit gets out: for ever in one direction, perhaps after a short move in another. */
export interface Exit {
  unit: Unit;
  lead?: { direction: Direction; length: number };
  direction: Direction;
}

/** No more directions than this are tried for a unit, each both ways. */
const MOST_AXES = 10;

const bothWays = (axes: (Direction | null)[]): Direction[] => [
  ...new Set(axes.flatMap((axis) => (axis ? [axis, axis.opposite] : []))),
];

export const liftsOf = ({ lifts }: Contact): Direction[] => lifts.map(({ direction }) => direction);

export class Remainder {
  readonly units = new Set<Unit>();
  private readonly owners = new Map<Body, Unit>();
  private readonly box: number[];
  /** The middles of the units of each kind that have been here. */
  private readonly kinds = new Map<string, Vec3[]>();
  /** What blocks a unit in a direction. It goes on doing so until it leaves, and null is for good. */
  private readonly blockers = new Map<Unit, Map<Direction, Body | null>>();
  /** What stopped a unit's last search for a way round a corner. */
  private readonly cornerBlockers = new Map<Unit, Body[]>();
  private readonly outerContacts = new Map<Unit, (Contact & { own: Body })[]>();

  /** These hold until a neighbour leaves. */
  private readonly naturalWays = new Map<Unit, Direction[]>();
  private readonly allWays = new Map<Unit, Direction[]>();

  constructor(
    units: Unit[],
    private readonly obstacles: Obstacles,
    private readonly directions: Directions,
  ) {
    for (const unit of units) this.add(unit);
    this.box = boxAroundBoxes(units.map(({ box }) => box));
  }

  add(unit: Unit): void {
    this.units.add(unit);
    cached(this.kinds, unit.kind, () => []).push(unit.bodies[0].centre);
    for (const body of unit.bodies) this.owners.set(body, unit);
  }

  remove(unit: Unit): void {
    this.units.delete(unit);
    for (const other of this.neighboursOf(unit))
      for (const ways of [this.naturalWays, this.allWays]) ways.delete(other);
    for (const body of unit.bodies) this.owners.delete(body);
  }

  /** The units that touch it, the largest first. */
  neighboursOf(unit: Unit): Unit[] {
    const all = this.contactsOf(unit).flatMap(({ other }) => this.owners.get(other) ?? []);
    return [...new Set(all)].sort((a, b) => bySize(b, a));
  }

  /** Its contacts with what is still there. */
  contactsLeftTo(unit: Unit): Contact[] {
    return this.contactsOf(unit).filter(({ other }) => this.owners.has(other));
  }

  /** The directions in which a fitter would take it off, the likeliest first: off its seat, or along its axis. */
  naturalWaysOf(unit: Unit): Direction[] {
    return unit.direction
      ? [unit.direction]
      : cached(this.naturalWays, unit, () => this.findNaturalWays(unit));
  }

  /** Also along its neighbours' axes, square to its own faces, and along the main axes. */
  allWaysOf(unit: Unit): Direction[] {
    return unit.direction ? [unit.direction] : cached(this.allWays, unit, () => this.findAllWays(unit));
  }

  private findNaturalWays(unit: Unit): Direction[] {
    const all = this.contactsOf(unit);
    const present = all.filter(({ other }) => this.owners.has(other));
    const sizeOfSupport = ({ other, lifts }: Contact): number => (lifts.length ? sizeOf(other.box) : 0);
    const largest = present.reduce((most, contact) => Math.max(most, sizeOfSupport(contact)), 0);
    const lifts = new Set(
      present.filter((contact) => sizeOfSupport(contact) >= largest / 2).flatMap(liftsOf),
    );
    const own = bothWays([
      unit.bodies[0].axis,
      ...present.flatMap((contact) => [contact.own.axis, this.slideOf(contact)]),
    ]);
    if (lifts.size || own.length) {
      const others = own.filter((way) => !lifts.has(way));
      return [...this.shortestFirst(unit, [...lifts]), ...this.shortestFirst(unit, others)];
    }
    for (const contacts of [present, all]) {
      const ways = bothWays(contacts.flatMap((contact) => [contact.other.axis, ...liftsOf(contact)]));
      if (ways.length) return this.shortestFirst(unit, ways.slice(0, 2 * MOST_AXES));
    }
    return this.allWaysOf(unit);
  }

  private findAllWays(unit: Unit): Direction[] {
    const contacts = this.contactsOf(unit);
    const [{ axis, flats }] = unit.bodies;
    const suggested = bothWays([
      axis,
      ...contacts.flatMap(liftsOf),
      ...contacts.map(({ other }) => other.axis),
      ...flats.slice(0, 6).map(({ direction }) => direction),
    ]).slice(0, 2 * MOST_AXES);
    return this.shortestFirst(
      unit,
      bothWays([...suggested, ...AXES.map((way) => this.directions.near(way))]),
    );
  }

  isFree(unit: Unit, direction: Direction): boolean {
    const known = cached(this.blockers, unit, () => new Map<Direction, Body | null>());
    const last = known.get(direction);
    if (last === undefined || (last && !this.owners.has(last)))
      known.set(direction, this.bodyBlocking(unit, direction, (other) => other !== unit) ?? null);
    return !known.get(direction);
  }

  /** One of the units that count and are in its way. With `forced`, those that it already overlaps are not. */
  blockerOf(
    unit: Unit,
    direction: Direction,
    counts: (other: Unit) => boolean,
    forced = false,
  ): Unit | undefined {
    const body = this.bodyBlocking(unit, direction, counts, forced);
    return body && this.owners.get(body);
  }

  /** Whether the holder is in the unit's way, with a part that it does not already overlap. */
  stops(holder: Unit, unit: Unit, direction: Direction): boolean {
    const { obstacles } = this;
    return this.contactsOf(unit).some(
      ({ own, other }) =>
        this.owners.get(other) === holder &&
        obstacles.blocks(own, other, direction) &&
        !obstacles.overlap(own, other),
    );
  }

  /** A way off its seat and then out sideways, as for a nut that has a flange above it. */
  exitRoundCorner(unit: Unit): Exit | undefined {
    if (unit.direction || this.cornerBlockers.get(unit)?.every((body) => this.owners.has(body))) return;
    const blockers: Body[] = [];
    this.cornerBlockers.set(unit, blockers);
    const isClear = (way: Way): boolean =>
      unit.bodies.every((body) => {
        const blocker = this.obstacles.blockerOn(
          body,
          way,
          (other) => (this.owners.get(other) ?? unit) !== unit,
        );
        if (blocker) blockers.push(blocker);
        return !blocker;
      });
    for (const first of this.naturalWaysOf(unit).slice(0, 2)) {
      const { vector } = first;
      for (const far of this.leadsOf(unit, first, (length) => isClear({ vector, length }))) {
        const start = scaled(vector, far);
        const direction = this.waysAcross(unit, vector).find((way) =>
          isClear({ start, vector: way.vector, length: Infinity }),
        );
        if (direction) return { unit, lead: { direction: first, length: far }, direction };
      }
    }
    return undefined;
  }

  /** Free lengths after which to turn: just past each neighbour, and last almost as far as it can go. */
  private *leadsOf(
    unit: Unit,
    { vector, opposite }: Direction,
    isClear: (length: number) => boolean,
  ): Generator<number> {
    const back = reachOfUnit(unit, opposite.vector);
    const depth = reachOfUnit(unit, vector) + back;
    let free = depth / 10;
    if (!isClear(free)) return;
    let blocked = reachOfBox(this.box, vector) + back;
    const clearances = this.neighboursOf(unit).map((other) => reachOfUnit(other, vector) + back);
    for (const clearance of clearances
      .filter((far) => far > free)
      .sort((a, b) => a - b)
      .slice(0, 3)) {
      const far = [clearance + 0.8 * depth, clearance + 0.1 * depth].find(isClear);
      if (!far) break;
      yield (free = far);
    }
    for (let round = 0; round < 6; round++) {
      const middle = (free + blocked) / 2;
      if (isClear(middle)) free = middle;
      else blocked = middle;
    }
    yield 0.9 * free;
  }

  /** Away from the middle of its like, so that a ring of nuts opens evenly, and then any other. */
  private waysAcross(unit: Unit, vector: Vec3): Direction[] {
    const centres = this.kinds.get(unit.kind)!;
    const middle = centres.reduce((sum, centre) => plus(sum, centre, 1 / centres.length), [0, 0, 0]);
    const away = minus(unit.bodies[0].centre, middle);
    const across = plus(away, vector, -dot(away, vector));
    const others = this.allWaysOf(unit).filter((way) => Math.abs(dot(way.vector, vector)) < 0.1);
    return length(across) > unit.diagonal / 4
      ? [this.directions.near(normalized(across)), ...others]
      : others;
  }

  private bodyBlocking(
    unit: Unit,
    direction: Direction,
    counts: (other: Unit) => boolean,
    forced = false,
  ): Body | undefined {
    for (const body of unit.bodies) {
      const blocker = this.obstacles.blockerOf(body, direction, (other) => {
        const owner = this.owners.get(other);
        return !!owner && counts(owner) && !(forced && this.obstacles.overlap(body, other));
      });
      if (blocker) return blocker;
    }
    return undefined;
  }

  /** What is held between two pairs of faces, as a drawer is, slides along them. */
  private slideOf(contact: Contact): Direction | null {
    const lifts = liftsOf(contact);
    const [first, ...others] = lifts.filter(({ opposite }) => lifts.includes(opposite));
    const second = others.find((other) => !areParallel(first, other));
    return second ? this.directions.near(normalized(cross(first.vector, second.vector))) : null;
  }

  private contactsOf(unit: Unit): (Contact & { own: Body })[] {
    return cached(this.outerContacts, unit, () => {
      const inside = new Set(unit.bodies);
      return unit.bodies.flatMap((own) =>
        this.obstacles.contacts[own.index].flatMap((contact) =>
          inside.has(contact.other) ? [] : { ...contact, own },
        ),
      );
    });
  }

  /** By how far it has to go to clear what it touches, and to a lesser degree the whole. */
  private shortestFirst(unit: Unit, ways: Direction[]): Direction[] {
    if (ways.length < 2) return ways;
    const boxes = this.contactsOf(unit).flatMap(({ other }) => (this.owners.has(other) ? [other.box] : []));
    const distanceOf = ({ vector, opposite }: Direction): number => {
      const back = reachOfBox(unit.box, opposite.vector);
      const near = boxes.reduce((most, box) => Math.max(most, reachOfBox(box, vector) + back), 0);
      return Math.round((100 * (near + (reachOfBox(this.box, vector) + back) / 4)) / unit.diagonal);
    };
    const distances = new Map(ways.map((way) => [way, distanceOf(way)]));
    return ways.toSorted((a, b) => distances.get(a)! - distances.get(b)! || a.id - b.id);
  }
}
