/** From the paths traced on a mesh to the true boundary of its material. */
import { diagonalOf } from '../../math/box.js';
import type { Arena } from '../../math/collections/arena.js';
import type { Fill, unionOf } from '../../math/polygons/boolean.js';
import {
  middleOf,
  outlineOf,
  reverse,
  ringOf,
  widthOf,
  windingAt,
  type Path,
  type Ring,
} from '../../math/polygons/path.js';
import { dropCollinear } from '../../math/polygons/simplify.js';
import type { Part, Shape } from '../../model/model.js';
import { partCutOf, type PartCut } from '../cut.js';
import { closeGaps, crackWidth, traceClearOfCracks } from './gap-repair.js';
import { joinCracks } from './join-chains.js';
import type { LoopNesting } from './loop-nesting.js';
import { noiseOf, type Contours } from './trace-contours.js';

/** It is handed in, so that a page can load it only for models whose loops cross. */
export type Unite = typeof unionOf;

/** Closing a gap under this share of the part's diagonal is no repair. */
const HAIRLINE = 4e-4;

/** Whether a line, judged by a few of its segments, lies within the material, where it would only be clutter. */
function isInsideMaterial(line: Path, loops: Path[]): boolean {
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
export function cutRegionOf(
  part: Part,
  shape: Shape,
  traceAt: (depth: number) => Contours,
  nesting: LoopNesting,
  unite: Unite,
  arena: Arena,
): PartCut | null {
  const noise = noiseOf(part);
  const trace = traceClearOfCracks(part, shape, traceAt, arena);
  if (trace.lines.length > 1) {
    const { closed, open } = joinCracks(trace.lines, crackWidth(part, shape), true, arena);
    trace.lines = open.concat(closed).map((line) => dropCollinear(line, line.length, false, noise, arena));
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
  const exposed = lines.filter((line) => !isInsideMaterial(line, material));
  return partCutOf(part.id, boundary, exposed, repaired);
}
