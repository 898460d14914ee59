/** Joins the open chains of a cut: first over hairline cracks, then over the gaps that missing faces leave. */
import type { Arena } from '../../math/collections/arena.js';
import { cached } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { concatenate, gapBetween, lengthOf, norm, reverse, type Path } from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import { pointKey, type Contours } from './trace-contours.js';

/** Chain `c` has the endpoints `2c`, its start, and `2c + 1`, its end. This gives each endpoint's partner, or -1. */
type Partners = Int32Array;

/** Beyond these numbers of gaps, the search for better joins would stall a drag. */
const MAX_GAPS_TO_IMPROVE = 300;
const MAX_GAPS_TO_CHECK_CROSSINGS = 40;

/** A bridge that passes through a surface counts as this many times as long. */
const CROSSING_PENALTY = 2;

/**
 * For a bridge that runs back over the surface: the `unfolding` below which it counts as longer, and the greatest
 * factor. The second pair is for a bridge from one hole to another.
 */
// prettier-ignore
const FOLD_PENALTIES = [[0.01, 8], [0.3, 1000]];

/** An endpoint is tried against this many of those that follow it in the sweep. */
const MAX_NEIGHBOURS = 64;

/** Where an endpoint is in its chain. */
const placeOf = (chains: Path[], endpoint: number): number =>
  endpoint & 1 ? chains[endpoint >> 1].length - 2 : 0;

/** Pairs the free ones `among` the endpoints within `reach`, nearest first: an end with a start, or any two if `anyWay`. */
function pairEndpoints(
  chains: Path[],
  partners: Partners,
  among: Iterable<number>,
  reach: number,
  anyWay: boolean,
): void {
  const endpoints: { endpoint: number; x: number; y: number; along: number }[] = [];
  for (const endpoint of among) {
    if (partners[endpoint] >= 0) continue;
    const chain = chains[endpoint >> 1];
    const at = placeOf(chains, endpoint);
    endpoints.push({
      endpoint,
      x: chain[at],
      y: chain[at + 1],
      along: 0.8 * chain[at] + 0.6 * chain[at + 1],
    });
  }
  endpoints.sort((a, b) => a.along - b.along);
  const pairs: { a: number; b: number; gap: number }[] = [];
  endpoints.forEach((a, i) => {
    const end = Math.min(endpoints.length, i + 1 + MAX_NEIGHBOURS);
    for (let j = i + 1; j < end && endpoints[j].along - a.along <= reach; j++) {
      const b = endpoints[j];
      const gap = norm(b.x - a.x, b.y - a.y);
      if (gap <= reach && (anyWay || (a.endpoint ^ b.endpoint) & 1))
        pairs.push({ a: a.endpoint, b: b.endpoint, gap });
    }
  });
  for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
    if (partners[a] >= 0 || partners[b] >= 0) continue;
    partners[a] = b;
    partners[b] = a;
  }
}

/** Chains in the order in which they join. */
interface Sequence {
  chains: Path[];
  closed: boolean;
}

/** Chains that run against the greater length of their sequence are reversed in place. */
function sequencesOf(chains: Path[], partners: Partners): Sequence[] {
  const used = new Uint8Array(chains.length);
  const sequences: Sequence[] = [];
  for (const closed of [false, true]) {
    for (let first = 0; first < partners.length; first++) {
      if (used[first >> 1] || (!closed && partners[first] >= 0)) continue;
      const endpoints: number[] = [];
      for (let endpoint = first; endpoint >= 0 && !used[endpoint >> 1]; endpoint = partners[endpoint ^ 1]) {
        used[endpoint >> 1] = 1;
        endpoints.push(endpoint);
      }
      const backward =
        sumOf(endpoints, (endpoint) => (endpoint & 1 ? 1 : -1) * lengthOf(chains[endpoint >> 1])) > 0;
      if (backward) endpoints.reverse();
      const inOrder = endpoints.map((endpoint) =>
        !!(endpoint & 1) === backward ? chains[endpoint >> 1] : reverse(chains[endpoint >> 1]),
      );
      sequences.push({ chains: inOrder, closed });
    }
  }
  return sequences;
}

/** The lengths of the bridges in a cycle. */
export const gapsOf = (cycle: Path[]): number[] =>
  cycle.map((piece, i) => gapBetween(piece, cycle[(i + 1) % cycle.length]));

/** Joins endpoints within `width`; with `anyWay`, also where a patch beyond a crack faces the wrong way. */
export function joinCracks(
  chains: Path[],
  width: number,
  anyWay: boolean,
  arena: Arena,
): { closed: Path[]; open: Path[]; widest: number } {
  const partners = new Int32Array(2 * chains.length).fill(-1);
  pairEndpoints(chains, partners, partners.keys(), width, false);
  if (anyWay) pairEndpoints(chains, partners, partners.keys(), width, true);
  const joined = { closed: [] as Path[], open: [] as Path[], widest: 0 };
  for (const { chains: pieces, closed } of sequencesOf(chains, partners)) {
    for (const gap of gapsOf(pieces)) if (gap <= width) joined.widest = Math.max(joined.widest, gap);
    joined[closed ? 'closed' : 'open'].push(pieces.length > 1 ? concatenate(pieces, arena) : pieces[0]);
  }
  return joined;
}

/** Whether the straight way from the end of `from` to the start of `to` passes through a path. */
function crosses(from: Path, to: Path, paths: Path[], closed: boolean, margin: number): boolean {
  const x = from[from.length - 2];
  const y = from[from.length - 1];
  const gap = gapBetween(from, to);
  const dx = (to[0] - x) / gap;
  const dy = (to[1] - y) / gap;
  for (const path of paths) {
    let lastAlong = 0;
    let lastSide = 0;
    for (let k = 0; k < path.length + (closed ? 2 : 0); k += 2) {
      const i = k < path.length ? k : 0;
      const side = dx * (path[i + 1] - y) - dy * (path[i] - x);
      if (Math.abs(side) <= margin) continue;
      const along = dx * (path[i] - x) + dy * (path[i + 1] - y);
      if (side * lastSide < 0) {
        const at = lastAlong + ((along - lastAlong) * lastSide) / (lastSide - side);
        if (at > margin && at < gap - margin) return true;
      }
      lastAlong = along;
      lastSide = side;
    }
  }
  return false;
}

/** How far the way from the end of `from` to the start of `to` is from running back along both: 0 if it does, up to 2. */
function unfolding(from: Path, to: Path): number {
  const end = from.length - 2;
  const [x, y] = [to[0] - from[end], to[1] - from[end + 1]];
  const cosine = (path: Path, i: number): number => {
    const [dx, dy] = [path[i + 2] - path[i], path[i + 3] - path[i + 1]];
    return (x * dx + y * dy) / (norm(x, y) * norm(dx, dy)) || 0;
  };
  return Math.max(0, 1 + (cosine(from, end - 2) + cosine(to, 0)) / 2);
}

/** The first joins may span a narrow slot, or a bore as well as the face round it. Swapping partners corrects that. */
function swapPartners(
  chains: Path[],
  firstSheet: number,
  loops: Path[],
  partners: Partners,
  holes: number[],
  margin: number,
): void {
  const count = chains.length;
  const holed = holes.some((hole) => hole < -1);
  // A sheet that follows itself is left out, at no cost.
  const gap = (from: number, to: number): number =>
    from === to && from >= firstSheet ? 0 : gapBetween(chains[from], chains[to]);
  const price = (from: number, to: number): number => {
    let length = gap(from, to);
    if (length <= margin) return length;
    if (holed && from < firstSheet && to < firstSheet) {
      // The two sides of a shallow tube are nearer to themselves than to each other, but enclose nothing alone.
      const [hole, other] = [holes[2 * from + 1], holes[2 * to]];
      const [onset, most] = FOLD_PENALTIES[+(hole !== other && Math.max(hole, other) < -1)];
      length *= Math.max(1, Math.min(most, onset / unfolding(chains[from], chains[to])));
    }
    const blocked = (paths: Path[]): boolean =>
      crosses(chains[from], chains[to], paths, paths === loops, margin);
    const crossing = count <= MAX_GAPS_TO_CHECK_CROSSINGS && (blocked(chains) || blocked(loops));
    return crossing ? CROSSING_PENALTY * length : length;
  };
  const costs = new Float64Array(count * count);
  const cost = (from: number, to: number): number => (costs[from * count + to] ||= price(from, to));
  for (let pass = 0, swapped = true; swapped && pass < 8; pass++) {
    swapped = false;
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) {
        const afterA = partners[2 * a + 1] >> 1;
        const afterB = partners[2 * b + 1] >> 1;
        const present = cost(a, afterA) + cost(b, afterB) - margin;
        if (gap(a, afterB) + gap(b, afterA) >= present || cost(a, afterB) + cost(b, afterA) >= present)
          continue;
        partners[2 * a + 1] = 2 * afterB;
        partners[2 * afterB] = 2 * a + 1;
        partners[2 * b + 1] = 2 * afterA;
        partners[2 * afterA] = 2 * b + 1;
        swapped = true;
      }
    }
  }
}

/**
 * Sorts chains into cycles whose gaps, each from an end to the next start, are short and cross few surfaces.
 * The trace's sheets are taken in where they shorten a gap, since a loose panel often covers an opening.
 */
export function cyclesAcrossGaps(trace: Contours, margin: number): Path[][] {
  const { chains } = trace;
  const all = chains.concat(trace.lines);
  const partners = new Int32Array(2 * all.length).map((_, endpoint) =>
    endpoint < 2 * chains.length ? -1 : endpoint ^ 1,
  );
  const holes = Array.from(
    partners,
    (_, endpoint) => trace.holes?.get(pointKey(all[endpoint >> 1], placeOf(all, endpoint))) ?? -1,
  );
  const [minU, minV, maxU, maxV] = rectOf(chains);
  const size = norm(maxU - minU, maxV - minV) + margin;
  const pairAll = (endpoints: number[]): void => {
    const isFree = (side: number): boolean =>
      endpoints.some((endpoint) => (endpoint & 1) === side && partners[endpoint] < 0);
    // While a start and an end are free, a round that reaches across the whole cut pairs at least two endpoints.
    for (
      let reach = endpoints.length > MAX_NEIGHBOURS ? size / 1024 : size;
      isFree(0) && isFree(1);
      reach *= 4
    ) {
      pairEndpoints(all, partners, endpoints, reach, false);
    }
  };
  // A cut that runs into a hole comes out of the same one, however near the rim of another is.
  const byHole = new Map<number, number[]>();
  holes.forEach((hole, endpoint) => hole < -1 && cached(byHole, hole, () => []).push(endpoint));
  for (const endpoints of [...byHole.values(), [...partners.keys()]]) pairAll(endpoints);
  if (all.length <= MAX_GAPS_TO_IMPROVE)
    swapPartners(all, chains.length, trace.loops, partners, holes, margin);
  return sequencesOf(all, partners).map((cycle) => cycle.chains);
}
