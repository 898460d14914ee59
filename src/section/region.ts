/** From the paths traced on a mesh to the true boundary of its material. */
import type { Part, Shape } from '../model/model.js';
import { length } from '../model/vector.js';
import type { Arena } from './arena.js';
import { unite } from './boolean.js';
import type { PartCut, Path } from './cut.js';
import { joinCracks, ringsAcrossGaps } from './join.js';
import type { Nesting } from './nesting.js';
import { areaOf, concatenate, gapBetween, isSliver, lengthOf, outlineOf, partCutOf } from './paths.js';
import { reverse, simplify, sumOf, windingAt } from './paths.js';
import { noiseOf, type Trace } from './trace.js';

/** A crack looks wider in a plane that meets it at a slant. */
const CRACK_STRETCH = 4;

function crackWidth(part: Part, shape: Shape): number {
  const scale = Math.max(...[0, 4, 8].map((column) => length(part.matrix.slice(column))));
  return CRACK_STRETCH * Math.max(part.tolerance, shape.weldTolerance * scale);
}

/** Closes what it can of `chains` into `loops`, and adds the rest to `lines`. True if a gap was closed. */
function closeGaps(
  chains: Path[],
  { loops, lines }: Trace,
  crack: number,
  noise: number,
  arena: Arena,
): boolean {
  const rings = ringsAcrossGaps(chains, loops, crack).map((pieces) => {
    const joined = concatenate(pieces, arena);
    const loop = simplify(joined, joined.length, true, noise, arena);
    const gaps = sumOf([...pieces.keys()], (i) => gapBetween(pieces[i], pieces[(i + 1) % pieces.length]));
    return { pieces, loop, gaps };
  });
  const all = loops.concat(rings.map(({ loop }) => loop));
  let repaired = false;
  for (const { pieces, loop, gaps } of rings) {
    // The wall of a cavity with no material round it would cap a void.
    const others = (): Path[] => all.filter((other) => other !== loop);
    const hollow =
      areaOf(loop) < 0 && windingAt(others(), (loop[0] + loop[2]) / 2, (loop[1] + loop[3]) / 2) < 1;
    if (hollow || isSliver(loop, crack)) {
      for (const piece of pieces) if (lengthOf(piece) > crack) lines.push(piece);
    } else {
      loops.push(loop);
      repaired ||= gaps > crack * pieces.length;
    }
  }
  return repaired;
}

/** `pierced` says that the part reaches through the plane, and does not merely touch it. */
export function regionOf(
  part: Part,
  shape: Shape,
  trace: Trace,
  pierced: boolean,
  nesting: Nesting,
  arena: Arena,
): PartCut | null {
  const noise = noiseOf(part);
  let repaired = false;
  let damaged = false;
  if (trace.lines.length > 1) {
    const { closed, open } = joinCracks(trace.lines, crackWidth(part, shape), arena);
    trace.lines = open.concat(closed).map((line) => simplify(line, line.length, false, noise, arena));
  }
  if (trace.chains.length > 0) {
    const crack = crackWidth(part, shape);
    const { closed, open } = joinCracks(trace.chains, crack, arena);
    for (const loop of closed) trace.loops.push(simplify(loop, loop.length, true, noise, arena));
    damaged = open.length > 0 && !shape.closed;
    if (open.length > 0) repaired = closeGaps(open, trace, crack, noise, arena) && damaged;
  }

  const { lines } = trace;
  let loops = trace.loops.filter((loop) => !isSliver(loop, noise));
  if (loops.length === 0) {
    // A sheet modelled from both sides is closed, but has no thickness.
    if (pierced) for (const loop of trace.loops) if (loop.length > 2) lines.push(outlineOf(loop, arena));
    return partCutOf(part.id, loops, lines, false);
  }
  // Where walls are missing, a negative winding is a cavity that has lost its surroundings, not a body inside out.
  const fills = (winding: number): boolean => (damaged ? winding > 0 : winding !== 0);
  const windings = nesting.windingsAround(loops, part.tolerance);
  if (windings) {
    loops = loops.filter((loop, i) => {
      const turn = Math.sign(areaOf(loop));
      const inside = fills(windings[i] + turn);
      if (inside !== turn > 0) reverse(loop);
      if (!inside && !fills(windings[i])) lines.push(outlineOf(loop, arena));
      return inside !== fills(windings[i]);
    });
  } else {
    loops = unite(loops, damaged ? 'positive' : 'nonzero', 2 * part.tolerance, arena);
  }
  return partCutOf(part.id, loops, lines, repaired);
}
