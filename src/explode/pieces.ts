/** The sets of parts that never come apart, with what the author says of each. */
import { BoxTree } from '../math/box-tree.js';
import { boundsAround, centreOf, diagonalOf, widened } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import { sequence } from '../math/collections/typed-arrays.js';
import { rootOf, unite } from '../math/collections/union-find.js';
import { length, minus, normalized, type Vec3 } from '../math/vector.js';
import type { Model, Part } from '../model/model.js';
import type { ExplodeRules } from './plan.js';
import { isRuled } from './units.js';

export interface Piece {
  parts: Part[];
  stays?: boolean;
  /** Of length 1, in the file's coordinates. */
  direction?: Vec3;
}

/** Hidden parts are in none. */
export function piecesOf({ parts }: Model, { overrides = [], hidden = [] }: ExplodeRules): Piece[] {
  const wholes = new Map<number, object>();
  for (const rule of overrides)
    if (rule.explode === 'whole') for (const id of rule.parts) wholes.set(id, rule);
  const absent = new Set(hidden);
  const pieces = new Map<object, Piece>();
  const keyOf = (id: number): object => wholes.get(id) ?? parts[id];
  for (const part of parts)
    if (!absent.has(part.id)) cached(pieces, keyOf(part.id), () => ({ parts: [] })).parts.push(part);
  for (const { parts: ids, explode } of overrides)
    for (const id of ids) {
      const piece = pieces.get(keyOf(id));
      if (!piece || explode === 'whole') continue;
      piece.stays = explode === 'none';
      piece.direction = explode !== 'none' && length(explode) ? normalized(explode) : undefined;
    }
  return [...pieces.values()];
}

function gathered(pieces: Piece[], keyOf: (piece: Piece, index: number) => unknown): Piece[] {
  const sets = new Map<unknown, Piece[]>();
  pieces.forEach((piece, index) => cached(sets, keyOf(piece, index), () => []).push(piece));
  return [...sets.values()].map((set) => (set[1] ? { parts: set.flatMap(({ parts }) => parts) } : set[0]));
}

/** Each of the smaller pieces joins the nearest of the `most` largest. */
function joinedToLargest(pieces: Piece[], most: number): Piece[] {
  const bounds = pieces.map(({ parts }) => boundsAround(parts.map((part) => part.bounds)));
  const sizes = bounds.map(diagonalOf);
  const order = [...pieces.keys()].filter((i) => !isRuled(pieces[i])).sort((a, b) => sizes[b] - sizes[a]);
  const boxOf = (i: number): number[] => [...bounds[i].min, ...bounds[i].max];
  const tree = new BoxTree(Math.min(most, order.length), (rank) => boxOf(order[rank]));
  const sets = sequence(pieces.length);
  for (const i of order.slice(most)) {
    let near: number[] = [];
    for (let margin = 0; !near.length; margin = 2 * margin || sizes[i] || 1)
      near = tree.itemsMeeting(widened(boxOf(i), margin)).map((rank) => order[rank]);
    const distanceTo = (other: number): number => length(minus(centreOf(bounds[other]), centreOf(bounds[i])));
    unite(
      sets,
      i,
      near.reduce((best, other) => (distanceTo(other) < distanceTo(best) ? other : best)),
    );
  }
  return gathered(pieces, (_, index) => rootOf(sets, index));
}

/**
 * About `most` pieces at the most. Sub-assemblies are kept whole, the smallest first, but none that is so much of the
 * model that little would be left to come apart. Where that is not enough, small parts stay on large ones.
 */
export function coarsened(pieces: Piece[], { groups }: Model, most: number): Piece[] {
  const counts = new Array<number>(groups.length).fill(0);
  const homeOf = (piece: Piece): number => (isRuled(piece) ? -1 : piece.parts[0].group);
  for (const piece of pieces) for (let at = homeOf(piece); at >= 0; at = groups[at].parent) counts[at]++;
  let coarse = pieces;
  for (let limit = 2; coarse.length > most && limit <= pieces.length / 4; limit *= 2)
    coarse = gathered(pieces, (piece) => {
      let key: unknown = piece;
      for (let at = homeOf(piece); at >= 0 && counts[at] <= limit; at = groups[at].parent) key = at;
      return key;
    });
  return coarse.length > most ? joinedToLargest(coarse, most) : coarse;
}
