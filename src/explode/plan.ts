/** How a model comes apart, as plain data, and where that puts its parts at any amount from 0 to 1. */
import { plus, pointAt, type Vec3 } from '../math/vector.js';

/** What `<section-part explode>` says: stay in place, move as one, or leave in a direction of any length. */
export type Override = 'none' | 'whole' | Vec3;

export interface ExplodeRules {
  /** In the order of the markup. A part can both be in a `whole` and have a direction; otherwise the later one wins. */
  overrides?: { parts: number[]; explode: Override }[];
  /** These neither block nor take up room. */
  hidden?: number[];
}

/** One straight move, at an even speed, of a part or of several as one. */
export interface Move {
  /** An earlier move that carries this one along, or -1. */
  parent: number;
  /** The whole way, in the file's units. */
  vector: Vec3;
  /** The amounts at which it begins and ends. `from` is the smaller. */
  from: number;
  to: number;
}

/** What a trail is drawn from. */
export interface Departure {
  part: number;
  /** The point of it that the trail follows, as assembled. */
  anchor: Vec3;
  /** Its own first move, and the move of what it sat on, or -1. */
  move: number;
  seat: number;
  /** It turns a corner at the end of its first move. */
  turns: boolean;
}

export interface ExplodePlan {
  moves: Move[];
  /** For each part, the last of the moves that carry it, or -1. */
  moveOf: Int32Array;
  departures: Departure[];
  /** The parts that could not come free of another. */
  stuck: number[];
  /** They are so much of the model that the author should be told. */
  muchIsStuck: boolean;
  /** The model has more than `MOST_PARTS`, so its smallest sub-assemblies stay whole. */
  bySubassembly: boolean;
}

export interface Trail {
  part: number;
  /** From the part to its seat, in the file's coordinates. */
  points: Vec3[];
}

/** The most parts that are planned one by one. */
export const MOST_PARTS = 5000;

const shareOf = ({ from, to }: Move, amount: number): number =>
  amount <= from ? 0 : amount >= to ? 1 : (amount - from) / (to - from);

/** Three numbers a move: its own way so far, and that of all that carry it. */
function travelAt({ moves }: ExplodePlan, amount: number): Float64Array {
  const travel = new Float64Array(3 * moves.length);
  moves.forEach((move, index) => {
    const share = shareOf(move, amount);
    for (let k = 0; k < 3; k++)
      travel[3 * index + k] = (move.parent < 0 ? 0 : travel[3 * move.parent + k]) + share * move.vector[k];
  });
  return travel;
}

/** Three numbers a part: how far it is from where it sits when assembled, in the file's units. */
export function offsetsAt(plan: ExplodePlan, amount: number): Float64Array {
  const travel = travelAt(plan, amount);
  const offsets = new Float64Array(3 * plan.moveOf.length);
  plan.moveOf.forEach((move, part) => {
    if (move >= 0) for (let k = 0; k < 3; k++) offsets[3 * part + k] = travel[3 * move + k];
  });
  return offsets;
}

/** A trail for each part or unit that has left its seat. It ends where the part would sit on what it was attached to. */
export function trailsAt(plan: ExplodePlan, amount: number): Trail[] {
  const travel = travelAt(plan, amount);
  const trails: Trail[] = [];
  for (const { part, anchor, move, seat, turns } of plan.departures) {
    const first = plan.moves[move];
    if (amount <= first.from) continue;
    const here = plus(anchor, pointAt(travel, move));
    const home = seat < 0 ? anchor : plus(anchor, pointAt(travel, seat));
    trails.push({
      part,
      points: turns && amount > first.to ? [here, plus(home, first.vector), home] : [here, home],
    });
  }
  return trails;
}
