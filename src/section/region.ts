/** From the paths traced on a mesh to the true boundary of its material. */
import { scaleOf } from '../math/matrix.js';
import type { Part, Shape } from '../model/model.js';
import { diagonalOf } from '../math/vector.js';
import type { Arena } from './arena.js';
import { unite, type Fill } from './boolean.js';
import type { PartCut, Path } from './cut.js';
import { circuitsAcrossGaps, gapsOf, joinCracks } from './join.js';
import type { Nesting } from './nesting.js';
import { areaOf, concatenate, lengthOf, outlineOf, partCutOf } from './paths.js';
import { middleOf, reverse, ringOf, simplify, sumOf, widthOf, windingAt, type Ring } from './paths.js';
import { noiseOf, type Trace } from './trace.js';

/** A crack looks wider in a plane that meets it at a slant. */
const CRACK_STRETCH = 4;

/** Closing a gap under this share of the part's diagonal is no repair. */
const HAIRLINE = 4e-4;

/** Fewer chains than this are put down to holes. */
const MIN_SCRAPS = 4;

/** Among more circuits than this, the fill rule alone keeps caps off voids. */
const MAX_STRAY_CHECKS = 300;

const crackWidth = (part: Part, shape: Shape): number =>
  CRACK_STRETCH * Math.max(part.tolerance, shape.weldTolerance * scaleOf(part.matrix));

/** Leaves as chains only those that end at more than a crack. */
function withCracksJoined(trace: Trace, part: Part, shape: Shape, arena: Arena): Trace {
  if (trace.chains.length === 0) return trace;
  // Where holes are known, so is the winding, and tips that run the same way belong to the two sides of a thin wall.
  const { closed, open, widest } = joinCracks(trace.chains, crackWidth(part, shape), !trace.holes, arena);
  for (const loop of closed) trace.loops.push(simplify(loop, loop.length, true, noiseOf(part), arena));
  trace.chains = open;
  trace.widest = widest;
  return trace;
}

const isEmpty = ({ loops, chains }: Trace): boolean => loops.length + chains.length === 0;

/** A plane that runs along a crack finds scraps or nothing there, so the mesh is traced just beyond the crack. */
function traceClearOfCracks(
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
function closeGaps(trace: Trace, crack: number, noise: number, arena: Arena): void {
  const sheets = new Set(trace.lines);
  const circuits = circuitsAcrossGaps(trace, crack).map((pieces) => {
    const joined = concatenate(pieces, arena);
    const loop = simplify(joined, joined.length, true, noise, arena);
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

/** `traceAt` takes vertices up to that depth as cut away. Null where the plane only touches the part. */
export function regionOf(
  part: Part,
  shape: Shape,
  traceAt: (depth: number) => Trace,
  nesting: Nesting,
  arena: Arena,
): PartCut | null {
  const noise = noiseOf(part);
  const trace = traceClearOfCracks(part, shape, traceAt, arena);
  if (trace.lines.length > 1) {
    const { closed, open } = joinCracks(trace.lines, crackWidth(part, shape), true, arena);
    trace.lines = open.concat(closed).map((line) => simplify(line, line.length, false, noise, arena));
  }
  const damaged = trace.chains.length > 0 && !shape.closed;
  if (trace.chains.length > 0) closeGaps(trace, crackWidth(part, shape), noise, arena);
  const repaired = trace.widest > 0 && trace.widest > HAIRLINE * diagonalOf(part.bounds) + part.tolerance;

  const { lines } = trace;
  const rings = trace.loops.map(ringOf).filter((ring) => widthOf(ring) > noise);
  // Where walls are missing, a negative winding is a cavity that has lost its surroundings, not a body inside out.
  const fill = damaged ? 'positive' : 'nonzero';
  const loops = rings.map(({ loop }) => loop);
  const windings = nesting.windingsAround(loops, part.tolerance);
  const boundary = windings
    ? boundaryAmong(rings, windings, fill, lines, arena)
    : unite(loops, fill, 2 * part.tolerance, arena).map(ringOf);
  const material = boundary.map(({ loop }) => loop);
  const exposed = lines.filter((line) => !isBuried(line, material));
  return partCutOf(part.id, boundary, exposed, repaired);
}
