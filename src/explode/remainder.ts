/** What is still assembled at some point of a disassembly, and the ways out of it. */
import { cached } from '../math/collections/maps.js';
import { dot, length, minus, normalized, plus, scaled, type Vec3 } from '../math/vector.js';
import type { Body } from './bodies.js';
import type { Way } from './collider.js';
import { AXES, type Direction, type Directions } from './directions.js';
import type { Contact, Obstacles } from './obstacles.js';
import { boxAroundBoxes, bySize, reachOfBox, reachOfUnit, type Unit } from './units.js';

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

export class Remainder {
  readonly units = new Set<Unit>();
  private readonly owners = new Map<Body, Unit>();
  private readonly box: number[];
  /** What blocks a unit in a direction. It goes on doing so until it leaves, and null is for good. */
  private readonly blockers = new Map<Unit, Map<Direction, Body | null>>();
  /** What stopped a unit's last search for a way round a corner. */
  private readonly cornerBlockers = new Map<Unit, Body[]>();
  private readonly outerContacts = new Map<Unit, (Contact & { own: Body })[]>();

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
    for (const body of unit.bodies) this.owners.set(body, unit);
  }

  remove(unit: Unit): void {
    this.units.delete(unit);
    for (const body of unit.bodies) this.owners.delete(body);
  }

  /** The units that touch it, the largest first. */
  neighboursOf(unit: Unit): Unit[] {
    const all = this.contactsOf(unit).flatMap(({ other }) => this.owners.get(other) ?? []);
    return [...new Set(all)].sort((a, b) => bySize(b, a));
  }

  /** The neighbours that it lifts off, going that way. */
  supportsOf(unit: Unit, direction: Direction): Unit[] {
    return this.contactsOf(unit).flatMap(({ other, lifts }) =>
      lifts.some((lift) => lift.direction === direction) ? (this.owners.get(other) ?? []) : [],
    );
  }

  /** The directions in which a fitter would take it off, the likeliest first: off its seat, or along its axis. */
  naturalWaysOf(unit: Unit): Direction[] {
    if (unit.direction) return [unit.direction];
    const all = this.contactsOf(unit);
    const present = all.filter(({ other }) => this.owners.has(other));
    const lifts = new Set(present.flatMap(({ lifts }) => lifts.map(({ direction }) => direction)));
    const own = bothWays([unit.bodies[0].axis, ...present.map(({ own }) => own.axis)]);
    if (lifts.size || own.length) {
      const others = own.filter((way) => !lifts.has(way));
      return [...this.shortestFirst(unit, [...lifts]), ...this.shortestFirst(unit, others)];
    }
    for (const contacts of [present, all]) {
      const ways = bothWays(
        contacts.flatMap(({ other, lifts }) => [other.axis, ...lifts.map((lift) => lift.direction)]),
      );
      if (ways.length) return this.shortestFirst(unit, ways.slice(0, 2 * MOST_AXES));
    }
    return this.allWaysOf(unit);
  }

  /** Also along its neighbours' axes, square to its own faces, and along the main axes. */
  allWaysOf(unit: Unit): Direction[] {
    if (unit.direction) return [unit.direction];
    const contacts = this.contactsOf(unit);
    const [{ axis, flats }] = unit.bodies;
    const suggested = bothWays([
      axis,
      ...contacts.flatMap(({ lifts }) => lifts.map(({ direction }) => direction)),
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
    const neighbours = this.neighboursOf(unit);
    for (const first of this.naturalWaysOf(unit).slice(0, 2)) {
      const { vector, opposite } = first;
      const back = reachOfUnit(unit, opposite.vector);
      const depth = reachOfUnit(unit, vector) + back;
      const clearances = neighbours.map((other) => reachOfUnit(other, vector) + back);
      for (const clearance of clearances
        .filter((far) => far > 0.01 * depth)
        .sort((a, b) => a - b)
        .slice(0, 3)) {
        const lengths = [0.8, 0.1].map((spare) => clearance + spare * depth);
        const far = lengths.find((length) => isClear({ vector, length }));
        if (!far) break;
        const start = scaled(vector, far);
        const direction = this.waysAcross(unit, vector).find((way) =>
          isClear({ start, vector: way.vector, length: Infinity }),
        );
        if (direction) return { unit, lead: { direction: first, length: far }, direction };
      }
    }
    return undefined;
  }

  /** Away from the middle of its like, so that a ring of nuts opens evenly, and then any other. */
  private waysAcross(unit: Unit, vector: Vec3): Direction[] {
    const centres = [...this.units]
      .filter(({ kind }) => kind === unit.kind)
      .map(({ bodies }) => bodies[0].centre);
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
