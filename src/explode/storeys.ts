/** A building comes apart by storeys, which rise in turn from the top. One of a single storey loses its roof. */
import { boundsAround, centreOf, diagonalOf, type Bounds } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import { scaled, type Vec3 } from '../math/vector.js';
import type { Model, Part } from '../model/model.js';
import type { Piece } from './pieces.js';
import type { Departure, Move } from './plan.js';
import type { Motion } from './timeline.js';

/** The gap between storeys, as a share of the narrower side of the plan, lets one see in from above at a slant. */
const GAP = 0.45;

const boundsOf = (parts: Part[]): Bounds => boundsAround(parts.map(({ bounds }) => bounds));

/** The storey that the file puts it in. Failing that, the lowest whose plan is cut above its foot. */
function storeyOf(part: Part, { groups, building }: Model): number {
  const { storeys } = building!;
  const foot = part.bounds.min[2];
  for (let at = part.group; at >= 0; at = groups[at].parent) {
    const named = [...storeys.keys()].filter((rank) => storeys[rank].name === groups[at].name);
    const distanceTo = (rank: number): number => Math.abs(storeys[rank].cut - centreOf(part.bounds)[2]);
    if (named.length) return named.sort((a, b) => distanceTo(a) - distanceTo(b))[0];
  }
  const above = storeys.findIndex(({ cut }) => cut > foot);
  return above < 0 ? storeys.length - 1 : above;
}

/** Null where there are not two levels to part. */
export function motionByStoreys(model: Model, pieces: Piece[]): Motion | null {
  const storeys = model.building?.storeys ?? [];
  if (!storeys.length) return null;
  const byRank = new Map<number, Piece[]>();
  for (const piece of pieces.filter(({ stays }) => !stays)) {
    const [part] = piece.parts;
    const rank = storeys.length > 1 ? storeyOf(part, model) : +part.aliases.includes('IfcRoof');
    cached(byRank, rank, () => []).push(piece);
  }
  const levels = [...byRank].sort(([a], [b]) => a - b).map(([, members]) => members);
  if (levels.length < 2) return null;

  const walls = pieces.flatMap(({ parts }) => parts.filter(({ wall }) => wall));
  const { min, max } = walls.length ? boundsOf(walls) : model.focus;
  // A tower's storeys are each given less, or it would be a thread.
  const gap = GAP * Math.min(max[0] - min[0], max[1] - min[1]) * Math.min(1, Math.sqrt(4 / levels.length));
  const moves: Move[] = [];
  const departures: Departure[] = [];
  const moveOf = new Int32Array(model.parts.length).fill(-1);
  const add = (parts: Part[], move: Move): number => {
    const index = moves.push(move) - 1;
    const anchor = centreOf(boundsOf(parts));
    departures.push({ part: parts[0].id, anchor, move: index, seat: move.parent, turns: false });
    for (const { id } of parts) moveOf[id] = index;
    return index;
  };
  const first = +pieces.some(({ direction }) => direction);
  const stages = first + levels.length - 1;
  let [carrier, top] = [-1, -Infinity];
  levels.forEach((members, level) => {
    const parts = members.flatMap((piece) => piece.parts);
    const bounds = boundsOf(parts);
    if (level) {
      const vector: Vec3 = [0, 0, Math.max(gap, top - bounds.min[2] + gap / 2)];
      carrier = add(parts, {
        parent: carrier,
        vector,
        from: (stages - level) / stages,
        to: (stages - level + 1) / stages,
      });
    }
    top = bounds.max[2];
    for (const { parts: own, direction } of members) {
      if (!direction) continue;
      const vector = scaled(direction, gap + diagonalOf(boundsOf(own)) / 2);
      add(own, { parent: carrier, vector, from: 0, to: 1 / stages });
    }
  });
  return { moves, moveOf, departures };
}
