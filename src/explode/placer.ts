/** Places units one set at a time, each just so far along its way that, from then on, its box meets no other. */
import { meetsBox } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import type { Interval } from '../math/intervals.js';
import { cross, dot, length, minus, scaled, type Vec3 } from '../math/vector.js';
import { blockedDistances, boxHits, firstClear, type Slab } from './clearance.js';
import { AXES, type Direction } from './directions.js';
import type { Removal } from './disassembly.js';
import { cornersBetween, offsetOf, STILL, sweptBox, type Leg } from './legs.js';
import { isSquare, reachOfBox, reachOfUnit, type Unit } from './units.js';

export interface Placed {
  unit: Unit;
  removal?: Removal;
  /** Its own legs, and then those of what carries it. */
  path: Leg | null;
  /** Where its trail leads, and what carries it, which is that or something on it. */
  seat?: Placed;
  carrier?: Placed;
  /** How it comes apart itself, and all the room that that takes, without its own offset. */
  inner?: Layout;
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

export interface Spacing {
  /** The diagonal of the assembled model. */
  whole: number;
  factor: number;
}

/** A unit on its way to a place: its path at distance 0, and how that changes with the distance. */
interface Trial {
  one: Placed;
  path: Leg | null;
  along: Vec3;
}

/** The gap at a unit's sides, as a share of that behind it. */
const SIDE_GAP = 0.15;

/** The gap between two units, by their diagonals, grows with both, within bounds set by the smaller and by the whole. */
const gapOf = (a: number, b: number, { whole, factor }: Spacing): number =>
  factor * Math.min(0.22 * Math.sqrt(a * b) + 0.01 * whole, 0.11 * whole, 1.5 * Math.min(a, b));

const isPlain = ({ inner, removal }: Placed): boolean => !inner && !removal!.touchesLike;

const isAlong = (vector: Vec3, line: Vec3): boolean => length(cross(vector, line)) <= 1e-9 * length(vector);

const sweptOn = (box: number[], path: Leg | null): number[] => sweptBox(box, cornersBetween(path, null, -1));

function pathOf({ removal, carrier }: Placed, distance: number): Leg {
  const { stage, direction, lead } = removal!;
  const last = { stage, vector: scaled(direction.vector, distance), next: carrier?.path ?? null };
  return lead ? { stage: stage - 1, vector: scaled(lead.direction.vector, lead.length), next: last } : last;
}

export class Placer {
  readonly placed = new Map<Unit, Placed>();
  private readonly list: Placed[] = [];
  private readonly reaches = new Map<Direction, Map<Unit, number>>();

  constructor(private readonly spacing: Spacing) {}

  add(one: Placed): void {
    one.swept = sweptOn(one.room, one.path);
    this.placed.set(one.unit, one);
    this.list.push(one);
  }

  /** Like units end equally far from where they were, so that they line up, unless they would be in each other's way. */
  place(like: Placed[], mustMove: boolean): void {
    const [{ unit, removal }] = like;
    const { direction } = removal!;
    const isParallel = like.every((one) => one.removal!.direction === direction);
    // How much of the way each is spared by what carries it.
    const spared = like.map(({ carrier }) =>
      isParallel ? dot(offsetOf(carrier?.path ?? null), direction.vector) : 0,
    );
    const least =
      spared.reduce((most, far) => Math.max(most, far)) +
      +mustMove * gapOf(unit.diagonal, unit.diagonal, this.spacing);
    const trials = like.map((one, i) => ({
      one,
      path: pathOf(one, least - spared[i]),
      along: one.removal!.direction.vector,
    }));
    const reaches = trials.map((trial) => this.reachOf(trial));
    const oneByOne = (): void => like.forEach((one) => this.place([one], mustMove));
    const byLike = this.blockedByLike(trials, reaches);
    if (!byLike) return oneByOne();
    const blocked: Interval[] = [];
    trials.forEach((trial, i) => {
      for (const other of this.list)
        if (meetsBox(other.swept, 0, reaches[i])) this.addBlocked(trial, other, other.path, blocked);
    });
    const further = firstClear(blocked.concat(byLike));
    // Those that fan out by very little would go far before they were clear of each other.
    if (further > 2 * (firstClear(blocked) + unit.diagonal)) return oneByOne();
    const distance = least + further;
    like.forEach((one, i) => this.add(Object.assign(one, { path: pathOf(one, distance - spared[i]) })));
  }

  /** Round all the places where it could be, however far it goes. */
  private reachOf({ one, path, along }: Trial): number[] {
    const gap = gapOf(one.unit.diagonal, Infinity, this.spacing);
    return sweptOn(one.room, path).map((side, k) => {
      const outward = k < 3 ? -1 : 1;
      const ahead = outward * along[k % 3];
      return side + outward * (ahead > 0 ? Infinity : gap * (SIDE_GAP - ahead));
    });
  }

  /** Null if no one distance suits them all. */
  private blockedByLike(trials: Trial[], reaches: number[][]): Interval[] | null {
    const blocked: Interval[] = [];
    for (let i = 0; i < trials.length; i++)
      for (let j = 0; j < i; j++) {
        const { one, path, along } = trials[i];
        const { one: other, path: theirs, along: theirWay } = trials[j];
        // These keep their places to each other, however near they are.
        if (along === theirWay && one.carrier === other.carrier && isPlain(one) && isPlain(other)) continue;
        if (!meetsBox(reaches[j], 0, reaches[i])) continue;
        const known = blocked.length;
        this.addBlocked({ one, path, along: minus(along, theirWay) }, other, theirs, blocked);
        if (blocked.slice(known).some(([, to]) => to === Infinity)) return null;
      }
    return blocked;
  }

  /** Adds the further distances at which it would meet the other at some time after it has left. */
  private addBlocked(
    { one, path, along }: Trial,
    other: Placed,
    theirs: Leg | null,
    blocked: Interval[],
  ): void {
    const { direction, lead, stage } = one.removal!;
    const gap = gapOf(one.unit.diagonal, other.unit.diagonal, this.spacing);
    const corners = cornersBetween(path, theirs, stage);
    const way = { start: scaled(along, -gap), vector: along, length: Infinity };
    if (!boxHits(sweptBox(one.room, corners), other.room, way, SIDE_GAP * gap)) return;

    const slabs = corners[1] && this.slabsOf(one, other, false, -1e-4 * gap);
    for (let i = 1; i < corners.length; i++) {
      const [from, to] = [corners[i - 1], corners[i]];
      const during = blockedDistances(slabs, from, along, minus(to, from));
      if (!during) continue;
      // On its own way out it is free of the other, whatever their boxes say.
      const isOnWay = along === direction.vector && !lead && isAlong(from, along) && isAlong(to, along);
      const end = isOnWay ? -Math.min(dot(from, along), dot(to, along)) : Infinity;
      blocked.push([during[0], Math.min(end, during[1] + SIDE_GAP * gap)]);
    }
    const atEnd = blockedDistances(
      this.slabsOf(one, other, true, SIDE_GAP * gap),
      corners.at(-1)!,
      along,
      STILL,
    );
    if (atEnd) blocked.push([atEnd[0] - gap, atEnd[1] + (1 - SIDE_GAP) * gap]);
  }

  /** A tilted stack needs its own axis, along which the main axes' boxes would take too much room. */
  private slabsOf(one: Placed, other: Placed, apart: boolean, margin: number): Slab[] {
    const { direction } = one.removal!;
    const [a, b] = apart ? [one.room, other.room] : [one.unit.box, other.unit.box];
    const slabs = AXES.map((axis, k) => ({
      axis,
      low: b[k] - a[k + 3] - margin,
      high: b[k + 3] - a[k] + margin,
    }));
    if (isSquare(direction.vector)) return slabs;
    const reachOf = ({ unit, room, inner }: Placed, way: Direction): number => {
      if (apart && inner) return reachOfBox(room, way.vector);
      const known = cached(this.reaches, way, () => new Map<Unit, number>());
      return cached(known, unit, () => reachOfUnit(unit, way.vector));
    };
    const low = -reachOf(other, direction.opposite) - reachOf(one, direction) - margin;
    const high = reachOf(other, direction) + reachOf(one, direction.opposite) + margin;
    return [...slabs, { axis: direction.vector, low, high }];
  }
}
