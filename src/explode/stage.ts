/** Of the units that are free, those that leave at the same time. */
import { cached } from '../math/collections/maps.js';
import { dot, minus, scaled, type Vec3 } from '../math/vector.js';
import { areParallel, AXES } from './directions.js';
import type { Exit, Remainder } from './remainder.js';
import { bySize, reachOfBox, reachOfUnit, type Unit } from './units.js';

const goesAlong = ({ lead, direction }: Exit, side: Vec3, sign: number): boolean =>
  sign * dot(direction.vector, side) > -1e-6 && (!lead || sign * dot(lead.direction.vector, side) > -1e-6);

const goApart = (a: Exit, b: Exit, side: Vec3): boolean => goesAlong(a, side, -1) && goesAlong(b, side, 1);

/** Each is free of the other at rest. They also keep apart if they go along one line, or a plane stays between them. */
function keepApart(a: Exit, b: Exit): boolean {
  if (!a.lead && !b.lead && areParallel(a.direction, b.direction)) return true;
  const [ours, theirs] = [a.unit.box, b.unit.box];
  for (let k = 0; k < 3; k++) {
    if (ours[k + 3] <= theirs[k] && goApart(a, b, AXES[k])) return true;
    if (theirs[k + 3] <= ours[k] && goApart(b, a, AXES[k])) return true;
  }
  const side = minus(b.direction.vector, a.direction.vector);
  if (!dot(side, side) || !goApart(a, b, side)) return false;
  const back = scaled(side, -1);
  return (
    reachOfBox(ours, side) <= -reachOfBox(theirs, back) ||
    reachOfUnit(a.unit, side) <= -reachOfUnit(b.unit, back)
  );
}

/** Whether it is a screw or the like, and has another beside it that is not free yet. */
function waits({ unit, direction }: Exit, blocked: Unit[] = []): boolean {
  const [{ vector }, { axis }] = [direction, unit.bodies[0]];
  if (!axis || !areParallel(axis, direction)) return false;
  const level = reachOfBox(unit.box, vector);
  return blocked.some((other) => Math.abs(reachOfBox(other.box, vector) - level) < 0.01 * unit.diagonal);
}

/** Shafts from which all has been taken off go one way, so that what was on them can line up. `exits` are by size. */
function alongTheLargest(exits: Exit[], remainder: Remainder): Exit[] {
  const isBare = ({ unit, lead }: Exit): boolean =>
    !unit.direction && !lead && !remainder.contactsLeftTo(unit).length;
  const leader = exits.findLast(isBare);
  const follows = (exit: Exit): boolean =>
    exit.direction === leader?.direction.opposite &&
    exit.unit.kind !== leader.unit.kind &&
    isBare(exit) &&
    reachOfUnit(exit.unit, leader.direction.vector) > -reachOfUnit(leader.unit, exit.direction.vector) &&
    remainder.isFree(exit.unit, leader.direction);
  return exits.map((exit) => (follows(exit) ? { unit: exit.unit, direction: leader!.direction } : exit));
}

/** Small units go before those that they touch, and like ones together. It is empty only if `free` is. */
export function stageOf(free: Exit[], remainder: Remainder): Exit[] {
  const freed = new Set(free.map(({ unit }) => unit));
  const blocked = new Map<string, Unit[]>();
  for (const unit of remainder.units) if (!freed.has(unit)) cached(blocked, unit.kind, () => []).push(unit);
  const ready = free.filter((exit) => !waits(exit, blocked.get(exit.unit.kind)));
  const kinds = new Map<string, Exit[]>();
  const sorted = (ready.length ? ready : free).toSorted((a, b) => bySize(a.unit, b.unit));
  for (const exit of alongTheLargest(sorted, remainder)) cached(kinds, exit.unit.kind, () => []).push(exit);

  const stage: Exit[] = [];
  const leaving = new Set<Unit>();
  const fits = (exit: Exit, from: number, to: number): boolean => {
    for (let i = from; i < to; i++) if (!keepApart(stage[i], exit)) return false;
    return true;
  };
  for (const like of kinds.values()) {
    const before = stage.length;
    const isHeld = ({ unit }: Exit): boolean =>
      remainder.neighboursOf(unit).some((other) => leaving.has(other));
    if (like.some((exit) => isHeld(exit) || !fits(exit, 0, before))) continue;
    for (const exit of like) if (fits(exit, before, stage.length)) stage.push(exit);
    for (const { unit } of stage.slice(before)) leaving.add(unit);
  }
  return stage;
}
