/** What leaves as one: a part, the parts that the author joined, or a sub-assembly. */
import { boxDiagonal, emptyBox } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import { sequence } from '../math/collections/typed-arrays.js';
import { rootOf, unite } from '../math/collections/union-find.js';
import type { Vec3 } from '../math/vector.js';
import type { PartGroup } from '../model/model.js';
import { reachOf, type Body } from './bodies.js';
import type { Direction } from './directions.js';
import type { Contact, Obstacles } from './obstacles.js';

export interface Unit {
  /** The largest first. */
  bodies: Body[];
  /** What it comes apart into, if it does. */
  children: Unit[];
  box: number[];
  diagonal: number;
  size: number;
  /** Like units have the same. */
  kind: string;
  /** Its children hold each other, so there is little to gain by opening it. */
  locked?: boolean;
  /** What the author says of it. */
  stays?: boolean;
  direction?: Direction;
}

/** The area of the box, so that a long rod is not large. It is rounded, so that noise breaks no tie. */
export function sizeOf(box: number[]): number {
  const [x, y, z] = [0, 1, 2].map((k) => box[k + 3] - box[k]);
  return +(x * y + y * z + z * x).toPrecision(3);
}

export const boxAroundBoxes = (boxes: number[][]): number[] =>
  boxes.reduce((all, box) => all.map((side, k) => (k < 3 ? Math.min : Math.max)(side, box[k])), emptyBox());

export function unitOf(bodies: Body[], children: Unit[] = []): Unit {
  const box = boxAroundBoxes(bodies.map((body) => body.box));
  return {
    bodies: bodies.toSorted((a, b) => sizeOf(b.box) - sizeOf(a.box) || a.index - b.index),
    children,
    box,
    diagonal: boxDiagonal(box),
    size: sizeOf(box),
    kind: bodies
      .map(({ item }) => item)
      .sort()
      .join(),
  };
}

export const unitAround = (children: Unit[]): Unit =>
  children.length === 1
    ? children[0]
    : unitOf(
        children.flatMap(({ bodies }) => bodies),
        children,
      );

export const isRuled = ({ stays, direction }: { stays?: boolean; direction?: unknown }): boolean =>
  !!(stays || direction);

export const bySize = (a: Unit, b: Unit): number => a.size - b.size || b.bodies[0].index - a.bodies[0].index;

export const reachOfBox = (box: number[], [x, y, z]: Vec3): number =>
  x * box[x > 0 ? 3 : 0] + y * box[y > 0 ? 4 : 1] + z * box[z > 0 ? 5 : 2];

export const isSquare = (vector: Vec3): boolean => +!vector[0] + +!vector[1] + +!vector[2] === 2;

export const reachOfUnit = ({ bodies, box }: Unit, vector: Vec3): number =>
  isSquare(vector)
    ? reachOfBox(box, vector)
    : bodies.reduce((most, body) => Math.max(most, reachOf(body, vector)), -Infinity);

/** The sets of units that hang together by contacts that count. */
export function connectedSets(
  units: Unit[],
  { contacts }: Obstacles,
  counts: (body: Body, contact: Contact) => boolean = () => true,
): Unit[][] {
  const places = new Map(units.flatMap(({ bodies }, place) => bodies.map((body) => [body, place])));
  const sets = sequence(units.length);
  for (const [body, place] of places)
    for (const contact of contacts[body.index])
      if (counts(body, contact)) unite(sets, place, places.get(contact.other) ?? place);
  const members = new Map<number, Unit[]>();
  units.forEach((unit, place) => cached(members, rootOf(sets, place), () => []).push(unit));
  return [...members.values()];
}

/** The innermost group that holds all its parts, or -1. A group comes after its parent. */
function groupOf({ bodies }: Unit, groups: PartGroup[]): number {
  let common = bodies[0].part.group;
  for (const { part } of bodies)
    for (let own = part.group; own !== common;) {
      if (own > common) own = groups[own].parent;
      else common = groups[common].parent;
    }
  return common;
}

/**
 * Gathers the units into the file's sub-assemblies. Those that the author has placed stay outside them. A group such as
 * "Screws" is no sub-assembly: only what hangs together is.
 */
export function subassembliesOf(leaves: Unit[], groups: PartGroup[], obstacles: Obstacles): Unit[] {
  const members = new Map<number, Unit[]>();
  const membersOf = (group: number): Unit[] => cached(members, group, () => []);
  for (const unit of leaves) membersOf(isRuled(unit) ? -1 : groupOf(unit, groups)).push(unit);
  for (let group = groups.length - 1; group >= 0; group--)
    for (const set of connectedSets(membersOf(group), obstacles))
      membersOf(groups[group].parent).push(unitAround(set));
  return membersOf(-1);
}
