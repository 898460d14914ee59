/** Joins pieces of line into long polylines with no needless points. Points are x, y, x, y, … */
import { lengthOf, type Polyline } from '../../math/polygons/path.js';
import { douglasPeucker } from '../../math/polygons/simplify.js';

/** Where three or more ends meet, only those that turn by less than the angle with this cosine are joined. */
const STRAIGHT_ON = 0.85;

/** Piece `p` has the ends `2p` and `2p + 1`. Gives the groups of ends that lie within `reach` of each other. */
function junctionsOf(pieces: number[][], reach: number): number[][] {
  const cells = new Map<number, { x: number; y: number; ends: number[] }[]>();
  const groups: number[][] = [];
  // A cell is twice the reach, so four of them hold all that is near a point.
  const keyOf = (x: number, y: number): number =>
    Math.floor(x / reach / 2) * 2 ** 20 + Math.floor(y / reach / 2);
  for (let end = 0; end < 2 * pieces.length; end++) {
    const piece = pieces[end >> 1];
    const [x, y] = end % 2 ? piece.slice(-2) : piece;
    let [nearest, distance]: [number[] | null, number] = [null, reach];
    for (let corner = 0; corner < 4; corner++) {
      for (const place of cells.get(
        keyOf(x + (corner & 1 ? reach : -reach), y + (corner & 2 ? reach : -reach)),
      ) ?? []) {
        const here = Math.hypot(place.x - x, place.y - y);
        if (here <= distance) [nearest, distance] = [place.ends, here];
      }
    }
    if (!nearest) {
      groups.push((nearest = []));
      const key = keyOf(x, y);
      cells.set(key, [...(cells.get(key) ?? []), { x, y, ends: nearest }]);
    }
    nearest.push(end);
  }
  return groups;
}

/** The unit direction in which a piece leaves one of its ends. */
function heading(pieces: number[][], end: number): [number, number] {
  const piece = pieces[end >> 1];
  const [at, next] = end % 2 ? [piece.length - 2, piece.length - 4] : [0, 2];
  const [dx, dy] = [piece[next] - piece[at], piece[next + 1] - piece[at + 1]];
  const length = Math.hypot(dx, dy) || 1;
  return [dx / length, dy / length];
}

const LOOSE = -1;
/** An end that meets others, but carries on into none. */
const BUTTED = -2;

/** For each end, the end at which the line carries on, or `LOOSE` or `BUTTED`. */
function pairEnds(pieces: number[][], reach: number): Int32Array {
  const partners = new Int32Array(2 * pieces.length).fill(LOOSE);
  for (const ends of junctionsOf(pieces, reach)) {
    if (ends.length < 2) continue;
    const headings = ends.map((end) => heading(pieces, end));
    const pairs: [straightness: number, a: number, b: number][] = [];
    ends.forEach((end, i) => {
      partners[end] = BUTTED;
      for (let j = 0; j < i; j++) {
        const straightness = -(headings[i][0] * headings[j][0] + headings[i][1] * headings[j][1]);
        if (ends.length === 2 || straightness > STRAIGHT_ON) pairs.push([straightness, end, ends[j]]);
      }
    });
    for (const [, a, b] of pairs.sort((p, q) => q[0] - p[0])) {
      if (partners[a] < 0 && partners[b] < 0) [partners[a], partners[b]] = [b, a];
    }
  }
  return partners;
}

export interface JoinTolerances {
  /** Ends this close are joined. */
  reach: number;
  /** A point this close to a straight line is left out. */
  straight: number;
  /** A line shorter than this is dropped, unless it links others. */
  minLength: number;
}

export function joinPieces(
  allPieces: number[][],
  { reach, straight, minLength }: JoinTolerances,
): Polyline[] {
  const pieces = allPieces.filter((piece) => lengthOf(piece) > straight);
  const partners = pairEnds(pieces, reach);
  const used = new Uint8Array(pieces.length);
  const lines: Polyline[] = [];
  const follow = (start: number): void => {
    const points: number[] = [];
    let end = start;
    for (; end >= 0 && !used[end >> 1]; end = partners[end ^ 1]) {
      used[end >> 1] = 1;
      const piece = pieces[end >> 1];
      for (let i = points.length ? 2 : 0; i < piece.length; i += 2) {
        const at = end % 2 ? piece.length - 2 - i : i;
        points.push(piece[at], piece[at + 1]);
      }
    }
    const links = end === BUTTED && partners[start] === BUTTED;
    if (!links && lengthOf(points) < Math.max(minLength, 2 * reach)) return;
    if (end === start) points.splice(-2, 2, points[0], points[1]);
    const line = douglasPeucker(points, end === start, straight);
    if (line.points.length > 2) lines.push(line);
  };
  // Open lines first; what is left then are loops.
  partners.forEach((partner, end) => partner < 0 && !used[end >> 1] && follow(end));
  used.forEach((_, piece) => !used[piece] && follow(2 * piece));
  return lines;
}
