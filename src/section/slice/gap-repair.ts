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
import { circuitsAcrossGaps, gapsOf, joinCracks } from './join-chains.js';
import { noiseOf, type Trace } from './trace-contours.js';

/** A crack looks wider in a plane that meets it at a slant. */
const CRACK_STRETCH = 4;

/** Fewer chains than this are put down to holes. */
const MIN_SCRAPS = 4;

/** Among more circuits than this, the fill rule alone keeps caps off voids. */
const MAX_STRAY_CHECKS = 300;

export const crackWidth = (part: Part, shape: Shape): number =>
  CRACK_STRETCH * Math.max(part.tolerance, shape.weldTolerance * scaleOf(part.matrix));

/** Leaves as chains only those that end at more than a crack. */
function withCracksJoined(trace: Trace, part: Part, shape: Shape, arena: Arena): Trace {
  if (trace.chains.length === 0) return trace;
  // Where holes are known, so is the winding, and tips that run the same way belong to the two sides of a thin wall.
  const { closed, open, widest } = joinCracks(trace.chains, crackWidth(part, shape), !trace.holes, arena);
  for (const loop of closed) trace.loops.push(dropCollinear(loop, loop.length, true, noiseOf(part), arena));
  trace.chains = open;
  trace.widest = widest;
  return trace;
}

const isEmpty = ({ loops, chains }: Trace): boolean => loops.length + chains.length === 0;

/** A plane that runs along a crack finds scraps or nothing there, so the mesh is traced just beyond the crack. */
export function traceClearOfCracks(
  part: Part,
  shape: Shape,
  traceAt: (depth: number) => Trace,
  arena: Arena,
): Trace {
  const trace = withCracksJoined(traceAt(part.tolerance), part, shape, arena);
  if (!shape.cracks) return trace;
  const widest = crackWidth(part, shape) / CRACK_STRETCH;
  const scraps = trace.chains.length;
  const suspect = isEmpty(trace) ? shape.closed : scraps >= MIN_SCRAPS;
  for (let depth = widest / 16; suspect && depth <= widest; depth *= 4) {
    // Finding nothing is right, unless there is material on both sides.
    if (scraps === 0 && isEmpty(traceAt(-depth))) continue;
    const beyond = withCracksJoined(traceAt(depth), part, shape, arena);
    if (!isEmpty(beyond) && 4 * beyond.chains.length <= scraps) return beyond;
  }
  return trace;
}

/** Closes what it can of the trace's chains into loops, and leaves the rest as lines. */
export function closeGaps(trace: Trace, crack: number, noise: number, arena: Arena): void {
  const sheets = new Set(trace.lines);
  const circuits = circuitsAcrossGaps(trace, crack).map((pieces) => {
    const joined = concatenate(pieces, arena);
    const loop = dropCollinear(joined, joined.length, true, noise, arena);
    const gaps = gapsOf(pieces);
    const ring = ringOf(loop);
    // Half the way round a stray patch is bridge. A wall with little bridge is sound, however thin.
    const flat = widthOf(ring) <= (2 * crack * sumOf(gaps, (gap) => gap)) / ring.perimeter;
    return { pieces, loop, gaps, solid: pieces.some((piece) => !sheets.has(piece)) && !flat };
  });
  const all = trace.loops.concat(circuits.filter(({ solid }) => solid).map(({ loop }) => loop));
  // The wall of a cavity with no material round it would cap a void.
  const isStray = (loop: Path, [wall]: Path[]): boolean =>
    circuits.length <= MAX_STRAY_CHECKS &&
    areaOf(loop) < 0 &&
    windingAt(
      all.filter((other) => other !== loop),
      ...middleOf(wall, 0),
    ) < 1;
  trace.lines = [];
  for (const { pieces, loop, gaps, solid } of circuits) {
    if (solid && !isStray(loop, pieces)) {
      trace.loops.push(loop);
      for (const gap of gaps) trace.widest = Math.max(trace.widest, gap);
    } else {
      for (const piece of pieces) if (lengthOf(piece) > crack) trace.lines.push(piece);
    }
  }
}
