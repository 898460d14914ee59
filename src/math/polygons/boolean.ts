/** Unions, intersections and differences of loops, by Clipper on an integer grid. */
// The package's index would pull in twice as much code.
import { ClipType, FillRule, type Path64, type Paths64 } from 'clipper2-ts/dist/Core.js';
import { Clipper64 } from 'clipper2-ts/dist/Engine.js';
import type { Arena } from '../collections/arena.js';
import { longerSide, rectOf } from '../rect.js';
import { isSliver, norm, type Path } from './path.js';
import { dropCollinear } from './simplify.js';

/** Products of two differences on this grid are exact in doubles. */
export const GRID_CELLS = 2 ** 26;

/** A corner moves at most this many times as far as its edges. */
const MITRE_LIMIT = 4;

/** Which winding numbers are material. */
export type Fill = 'nonzero' | 'positive';

/** Square cells, `cell` wide, from (x, y) on. */
export interface Grid {
  x: number;
  y: number;
  cell: number;
}

export type GridLoop = Path64;

const OPERATIONS = {
  union: ClipType.Union,
  intersection: ClipType.Intersection,
  difference: ClipType.Difference,
};

/** Grid coordinates are never negative. */
export function snapToGrid(loop: ArrayLike<number>, { x, y, cell }: Grid): GridLoop {
  const snap = (offset: number): number => Math.max(0, Math.round(offset / cell));
  const points: GridLoop = [];
  for (let i = 0; i < loop.length; i += 2) points.push({ x: snap(loop[i] - x), y: snap(loop[i + 1] - y) });
  return points;
}

/** Gives the result in the plane's own coordinates, in the arena if there is one. */
export function combineOnGrid(
  operation: keyof typeof OPERATIONS,
  subject: GridLoop[],
  clip: GridLoop[],
  fill: Fill,
  grid: Grid,
  arena?: Arena,
): Path[] {
  const clipper = new Clipper64();
  clipper.addSubject(subject);
  clipper.addClip(clip);
  const solution: Paths64 = [];
  clipper.execute(
    OPERATIONS[operation],
    fill === 'positive' ? FillRule.Positive : FillRule.NonZero,
    solution,
  );
  return solution.map((points) => {
    const loop = arena?.take(2 * points.length) ?? new Float64Array(2 * points.length);
    points.forEach(({ x, y }, i) => {
      loop[2 * i] = grid.x + x * grid.cell;
      loop[2 * i + 1] = grid.y + y * grid.cell;
    });
    return loop;
  });
}

/** On a grid fitted to the loops. */
function combine(
  operation: keyof typeof OPERATIONS,
  subject: Path[],
  clip: Path[],
  fill: Fill,
  arena: Arena,
): Path[] {
  const rect = rectOf(subject.concat(clip));
  const grid = { x: rect[0], y: rect[1], cell: longerSide(rect) / GRID_CELLS };
  if (!(grid.cell > 0)) return [];
  const snapped = (loops: Path[]): GridLoop[] => loops.map((loop) => snapToGrid(loop, grid));
  return combineOnGrid(operation, snapped(subject), snapped(clip), fill, grid, arena);
}

/** Moves each edge away from the material. Right only for distances that are small beside the loop's features. */
function offsetLoop(loop: Path, distance: number, arena: Arena): Path {
  const { length } = loop;
  const grown = arena.take(length);
  for (let i = 0, before = length - 2; i < length; before = i, i += 2) {
    const after = (i + 2) % length;
    const lengthIn = norm(loop[i] - loop[before], loop[i + 1] - loop[before + 1]) || 1;
    const lengthOut = norm(loop[after] - loop[i], loop[after + 1] - loop[i + 1]) || 1;
    // The sum of the two edges' outward normals.
    const x = (loop[i + 1] - loop[before + 1]) / lengthIn + (loop[after + 1] - loop[i + 1]) / lengthOut;
    const y = (loop[before] - loop[i]) / lengthIn + (loop[i] - loop[after]) / lengthOut;
    const size = norm(x, y) || 1;
    const reach = (distance * Math.min(2 / size, MITRE_LIMIT)) / size;
    grown[i] = loop[i] + x * reach;
    grown[i + 1] = loop[i + 1] + y * reach;
  }
  return grown;
}

/** The boundary of all that the loops fill. Seams narrower than `seam` are closed, and slivers dropped. */
export function unionOf(loops: Path[], fill: Fill, seam: number, arena: Arena): Path[] {
  const tidy = (loop: Path): Path => dropCollinear(loop, loop.length, true, seam / 8, arena);
  const grown = loops.map((loop) => offsetLoop(loop, seam / 2, arena));
  return combine('union', grown, [], fill, arena)
    .map((loop) => tidy(offsetLoop(tidy(loop), -seam / 2, arena)))
    .filter((loop) => !isSliver(loop, seam / 8));
}

export const intersectionOf = (a: Path[], b: Path[], arena: Arena): Path[] =>
  combine('intersection', a, b, 'nonzero', arena);
