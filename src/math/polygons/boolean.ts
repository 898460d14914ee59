/** Unions and intersections of loops, by Clipper on an integer grid fitted to them. */
// The package's index would pull in twice as much code.
import { ClipType, FillRule, type Paths64 } from 'clipper2-ts/dist/Core.js';
import { Clipper64 } from 'clipper2-ts/dist/Engine.js';
import { isSliver, norm, type Path } from './path.js';
import { dropCollinear } from './simplify.js';
import { rectOf } from '../rect.js';
import type { Arena } from '../collections/arena.js';

/** Products of two differences on this grid are exact in doubles. */
const GRID_CELLS = 2 ** 26;

/** A corner moves at most this many times as far as its edges. */
const MITRE_LIMIT = 4;

/** Which winding numbers are material. */
export type Fill = 'nonzero' | 'positive';

function combine(subject: Path[], clip: Path[] | null, fill: Fill, arena: Arena): Path[] {
  const [minU, minV, maxU, maxV] = rectOf(clip ? subject.concat(clip) : subject);
  const cell = Math.max(maxU - minU, maxV - minV) / GRID_CELLS;
  if (!(cell > 0)) return [];
  const onGrid = (loops: Path[]): Paths64 =>
    loops.map((loop) => {
      const points = [];
      for (let i = 0; i < loop.length; i += 2) {
        points.push({ x: Math.round((loop[i] - minU) / cell), y: Math.round((loop[i + 1] - minV) / cell) });
      }
      return points;
    });
  const clipper = new Clipper64();
  clipper.addSubject(onGrid(subject));
  if (clip) clipper.addClip(onGrid(clip));
  const solution: Paths64 = [];
  const rule = fill === 'positive' ? FillRule.Positive : FillRule.NonZero;
  clipper.execute(clip ? ClipType.Intersection : ClipType.Union, rule, solution);
  return solution.map((points) => {
    const loop = arena.take(2 * points.length);
    points.forEach(({ x, y }, i) => {
      loop[2 * i] = minU + x * cell;
      loop[2 * i + 1] = minV + y * cell;
    });
    return loop;
  });
}

/** Moves each edge away from the material. Right only for distances that are small beside the loop's features. */
function grow(loop: Path, distance: number, arena: Arena): Path {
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
  const grown = loops.map((loop) => grow(loop, seam / 2, arena));
  return combine(grown, null, fill, arena)
    .map((loop) => tidy(grow(tidy(loop), -seam / 2, arena)))
    .filter((loop) => !isSliver(loop, seam / 8));
}

export const intersectionOf = (a: Path[], b: Path[], arena: Arena): Path[] => combine(a, b, 'nonzero', arena);
