/** From the paths traced on a mesh to the true boundary of its material. */
import type { Part, Shape } from '../model/model.js';
import { length } from '../model/vector.js';
import type { Arena } from './arena.js';
import { unite, type Fill } from './boolean.js';
import type { PartCut, Path } from './cut.js';
import { joinCracks, circuitsAcrossGaps } from './join.js';
import type { Nesting } from './nesting.js';
import { areaOf, concatenate, gapBetween, isSliver, lengthOf, outlineOf, partCutOf } from './paths.js';
import { middleOf, reverse, ringOf, simplify, widthOf, windingAt, type Ring } from './paths.js';
import { noiseOf, type Trace } from './trace.js';

/** A crack looks wider in a plane that meets it at a slant. */
const CRACK_STRETCH = 4;

function crackWidth(part: Part, shape: Shape): number {
  const scale = Math.max(...[0, 4, 8].map((column) => length(part.matrix.slice(column))));
  return CRACK_STRETCH * Math.max(part.tolerance, shape.weldTolerance * scale);
}

/** Closes what it can of `chains` into the trace's loops, and leaves the rest as lines. True if a gap was closed. */
function closeGaps(chains: Path[], trace: Trace, crack: number, noise: number, arena: Arena): boolean {
  const sheets = new Set(trace.lines);
  const circuits = circuitsAcrossGaps(chains, trace.lines, trace.loops, crack).map((pieces) => {
    const joined = concatenate(pieces, arena);
    const loop = simplify(joined, joined.length, true, noise, arena);
    return { pieces, loop, solid: pieces.some((piece) => !sheets.has(piece)) && !isSliver(loop, crack) };
  });
  const all = trace.loops.concat(circuits.filter(({ solid }) => solid).map(({ loop }) => loop));
  // The wall of a cavity with no material round it would cap a void.
  const isStray = (loop: Path): boolean =>
    areaOf(loop) < 0 &&
    windingAt(
      all.filter((other) => other !== loop),
      ...middleOf(loop, 0),
    ) < 1;
  let repaired = false;
  trace.lines = [];
  for (const { pieces, loop, solid } of circuits) {
    if (solid && !isStray(loop)) {
      trace.loops.push(loop);
      repaired ||= pieces.some((piece, i) => gapBetween(piece, pieces[(i + 1) % pieces.length]) > crack);
    } else {
      for (const piece of pieces) if (lengthOf(piece) > crack) trace.lines.push(piece);
    }
  }
  return repaired;
}

/** Whether a line, judged by a few of its segments, lies within the material, where it would only be clutter. */
function isBuried(line: Path, loops: Path[]): boolean {
  for (let i = 0; i < line.length - 2; i += 2 * Math.ceil(line.length / 16)) {
    if (windingAt(loops, ...middleOf(line, i)) === 0) return false;
  }
  return true;
}

/** Of rings that do not cross, those with material on just one side. Those with none on either join `lines`. */
function boundaryAmong(rings: Ring[], windings: number[], fill: Fill, lines: Path[], arena: Arena): Ring[] {
  const fills = (winding: number): boolean => (fill === 'positive' ? winding > 0 : winding !== 0);
  return rings.filter((ring, i) => {
    const outside = fills(windings[i]);
    const inside = fills(windings[i] + Math.sign(ring.area));
    if (inside !== ring.area > 0) {
      reverse(ring.loop);
      ring.area = -ring.area;
    }
    if (!inside && !outside) lines.push(outlineOf(ring.loop, arena));
    return inside !== outside;
  });
}

/** Null where the plane only touches the part. */
export function regionOf(
  part: Part,
  shape: Shape,
  trace: Trace,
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
  const rings = trace.loops.map(ringOf).filter((ring) => widthOf(ring) > noise);
  // Where walls are missing, a negative winding is a cavity that has lost its surroundings, not a body inside out.
  const fill = damaged ? 'positive' : 'nonzero';
  const loops = rings.map(({ loop }) => loop);
  const windings = nesting.windingsAround(loops, part.tolerance);
  const boundary = windings
    ? boundaryAmong(rings, windings, fill, lines, arena)
    : unite(loops, fill, 2 * part.tolerance, arena).map(ringOf);
  const exposed = lines.filter(
    (line) =>
      !isBuried(
        line,
        boundary.map(({ loop }) => loop),
      ),
  );
  return partCutOf(part.id, boundary, exposed, repaired);
}
