/** Closes the open contours that cracks and holes in a mesh leave in its cut. */
import { Arena } from '../../math/collections/arena.js';
import { sumOf } from '../../math/collections/sum.js';
import { scaleOf } from '../../math/matrix.js';
import {
  areaOf,
  concatenate,
  lengthOf,
  middleOf,
  ringOf,
  widthOf,
  windingAt,
  type Path,
} from '../../math/polygons/path.js';
import { dropCollinear } from '../../math/polygons/simplify.js';
import type { Part, Shape } from '../../model/model.js';
import { cyclesAcrossGaps, gapsOf, joinCracks } from './join-chains.js';
import { noiseOf, type Contours } from './trace-contours.js';

/** A crack looks wider in a plane that meets it at a slant. */
const CRACK_STRETCH = 4;

/** Fewer chains than this are put down to holes. */
const MIN_FRAGMENTS = 4;

/** Among more cycles than this, the fill rule alone keeps caps off voids. */
const MAX_ORPHAN_CHECKS = 300;

export const crackWidth = (part: Part, shape: Shape): number =>
  CRACK_STRETCH * Math.max(part.tolerance, shape.weldTolerance * scaleOf(part.matrix));

/** Leaves as chains only those that end at more than a crack. */
function withCracksJoined(trace: Contours, part: Part, shape: Shape, arena: Arena): Contours {
  if (trace.chains.length === 0) return trace;
  // Where holes are known, so is the winding, and endpoints that run the same way belong to the two sides of a thin wall.
  const { closed, open, widest } = joinCracks(trace.chains, crackWidth(part, shape), !trace.holes, arena);
  for (const loop of closed) trace.loops.push(dropCollinear(loop, loop.length, true, noiseOf(part), arena));
  trace.chains = open;
  trace.widest = widest;
  return trace;
}

const isEmpty = ({ loops, chains }: Contours): boolean => loops.length + chains.length === 0;

/** A plane that runs along a crack finds fragments or nothing there, so the mesh is traced just beyond the crack. */
export function traceClearOfCracks(
  part: Part,
  shape: Shape,
  traceAt: (depth: number) => Contours,
  arena: Arena,
): Contours {
  const trace = withCracksJoined(traceAt(part.tolerance), part, shape, arena);
  if (!shape.cracks) return trace;
  const widest = crackWidth(part, shape) / CRACK_STRETCH;
  const fragments = trace.chains.length;
  const suspect = isEmpty(trace) ? shape.closed : fragments >= MIN_FRAGMENTS;
  for (let depth = widest / 16; suspect && depth <= widest; depth *= 4) {
    // Finding nothing is right, unless there is material on both sides.
    if (fragments === 0 && isEmpty(traceAt(-depth))) continue;
    const beyond = withCracksJoined(traceAt(depth), part, shape, arena);
    if (!isEmpty(beyond) && 4 * beyond.chains.length <= fragments) return beyond;
  }
  return trace;
}

/** Closes what it can of the trace's chains into loops, and leaves the rest as lines. */
export function closeGaps(trace: Contours, crack: number, noise: number, arena: Arena): void {
  const sheets = new Set(trace.lines);
  const cycles = cyclesAcrossGaps(trace, crack).map((pieces) => {
    const joined = concatenate(pieces, arena);
    const loop = dropCollinear(joined, joined.length, true, noise, arena);
    const gaps = gapsOf(pieces);
    const ring = ringOf(loop);
    // Half the way round an isolated patch is bridge. A wall with little bridge is sound, however thin.
    const flat = widthOf(ring) <= (2 * crack * sumOf(gaps, (gap) => gap)) / ring.perimeter;
    return { pieces, loop, gaps, solid: pieces.some((piece) => !sheets.has(piece)) && !flat };
  });
  const all = trace.loops.concat(cycles.filter(({ solid }) => solid).map(({ loop }) => loop));
  // The wall of a cavity with no material round it would cap a void.
  const isOrphanHole = (loop: Path, [wall]: Path[]): boolean =>
    cycles.length <= MAX_ORPHAN_CHECKS &&
    areaOf(loop) < 0 &&
    windingAt(
      all.filter((other) => other !== loop),
      ...middleOf(wall, 0),
    ) < 1;
  trace.lines = [];
  for (const { pieces, loop, gaps, solid } of cycles) {
    if (solid && !isOrphanHole(loop, pieces)) {
      trace.loops.push(loop);
      for (const gap of gaps) trace.widest = Math.max(trace.widest, gap);
    } else {
      for (const piece of pieces) if (lengthOf(piece) > crack) trace.lines.push(piece);
    }
  }
}
