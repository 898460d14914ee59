/** A region's hatch, as single lines for SVG and as a pattern for DXF. */
import { addTo } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { areaOf, perimeterOf, type Path } from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import { HATCH_PATTERNS, type LineFamily } from '../../section/hatch/hatch-patterns.js';
import type { Region } from '../drawing.js';
import type { Point } from '../view/cap-view.js';

/** Roughly the most hatch lines and dashes in one drawing. */
const MAX_LINES = 40_000;

/** A family of lines in the picture. Line `k` passes through `base + k · offset`. */
export interface PatternLine {
  /** Degrees. */
  angle: number;
  base: Point;
  offset: Point;
  dash: [number, number] | null;
  /** From one line to the next, square to them. */
  spacing: number;
}

const familiesOf = ({ hatch }: Region): LineFamily[] => HATCH_PATTERNS[hatch.pattern];

function mapped(path: Path, map: (x: number, y: number) => Point): Path {
  const result = new Float64Array(path.length);
  for (let i = 0; i < path.length; i += 2) result.set(map(path[i], path[i + 1]), i);
  return result;
}

const loopsInPlane = ({ loops, view }: Region): Path[] =>
  loops.map((loop) => mapped(loop, (x, y) => view.toPlane(x, y)));

/** From pitches along and across the family's lines to u and v, and back. */
function axesOf(
  { hatch: { angle, pitch } }: Region,
  { turn }: LineFamily,
): Record<'toPlane' | 'fromPlane', (a: number, b: number) => Point> {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f(((angle + turn) * Math.PI) / 180));
  return {
    toPlane: (along, across) => [(along * cos - across * sin) * pitch, (along * sin + across * cos) * pitch],
    fromPlane: (u, v) => [(u * cos + v * sin) / pitch, (v * cos - u * sin) / pitch],
  };
}

/** Exact in an orthographic view. In perspective, where the lines converge, it is true at the region's middle. */
export function patternOf(region: Region): PatternLine[] {
  const { view } = region;
  const [minU, minV, maxU, maxV] = rectOf(loopsInPlane(region));
  const [x, y] = region.loops[0];
  const middle: Point = [(minU + maxU) / 2, (minV + maxV) / 2];
  // The middle of a region that reaches past the eye may lie behind it.
  const place = view.isAhead(...middle) ? middle : view.toPlane(x, y);
  const anchor = view.toPicture(...place);
  return familiesOf(region).map((family) => {
    const { toPlane } = axesOf(region, family);
    const step = (along: number, across: number): Point => view.stepInPicture(place, toPlane(along, across));
    const [u, v] = toPlane(family.dashStart, family.offset);
    const toBase = view.stepInPicture(place, [u - place[0], v - place[1]]);
    const [dx, dy] = step(1, 0);
    const length = Math.hypot(dx, dy);
    const offset = step(family.stagger, family.spacing);
    return {
      angle: (Math.atan2(dy, dx) * 180) / Math.PI,
      base: [anchor[0] + toBase[0], anchor[1] + toBase[1]],
      offset,
      dash: family.dash && [family.dash[0] * length, family.dash[1] * length],
      spacing: Math.abs(dx * offset[1] - dy * offset[0]) / length,
    };
  });
}

/** The least distance in the picture between two parallel lines of the hatch. */
export function pitchInPicture(region: Region): number {
  const families = familiesOf(region);
  return Math.min(...patternOf(region).map(({ spacing }, i) => spacing / families[i].spacing));
}

/** Leaves out lines, by whole multiples of the pitch, where there would be too many to print or to store. */
export function limitHatchDensity(regions: Region[], leastPitch: number): void {
  const widen = ({ hatch }: Region, factor: number): number =>
    (hatch.pitch *= Math.max(1, Math.ceil(factor)));
  let lines = 0;
  let dashes = 0;
  for (const region of regions) {
    widen(region, leastPitch / pitchInPicture(region));
    const { pitch } = region.hatch;
    const loops = loopsInPlane(region);
    for (const { spacing, dash } of familiesOf(region)) {
      lines += sumOf(loops, perimeterOf) / (Math.PI * spacing * pitch);
      if (dash) dashes += Math.abs(sumOf(loops, areaOf)) / (spacing * (dash[0] + dash[1]) * pitch ** 2);
    }
  }
  for (const region of regions) widen(region, Math.max(lines / MAX_LINES, Math.sqrt(dashes / MAX_LINES)));
}

/** Each line is x, y, x, y in the picture. */
export function hatchLines(region: Region): number[][] {
  const loops = loopsInPlane(region);
  const lines: number[][] = [];
  for (const family of familiesOf(region)) {
    const { offset, spacing, dash, dashStart, stagger } = family;
    const { toPlane, fromPlane } = axesOf(region, family);
    const crossings = new Map<number, number[]>();
    for (const loop of loops.map((path) => mapped(path, fromPlane))) {
      for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
        const [a, b] = [(loop[j + 1] - offset) / spacing, (loop[i + 1] - offset) / spacing];
        // A corner on a line counts for only the edges that rise from it, so crossings come in pairs.
        for (let k = Math.ceil(Math.min(a, b)); k < Math.max(a, b); k++) {
          addTo(crossings, k, loop[j] + ((loop[i] - loop[j]) * (k - a)) / (b - a));
        }
      }
    }
    for (const [k, places] of [...crossings].sort(([a], [b]) => a - b)) {
      const add = (from: number, to: number): void => {
        if (to - from < 1e-6) return;
        lines.push(
          [from, to].flatMap((along) => region.view.toPicture(...toPlane(along, offset + k * spacing))),
        );
      };
      places.sort((a, b) => a - b);
      for (let i = 0; i < places.length; i += 2) {
        const [from, to] = [places[i], places[i + 1]];
        if (!dash) {
          add(from, to);
          continue;
        }
        const [period, phase] = [dash[0] + dash[1], k * stagger + dashStart];
        for (let start = phase + Math.floor((from - phase) / period) * period; start < to; start += period) {
          add(Math.max(from, start), Math.min(to, start + dash[0]));
        }
      }
    }
  }
  return lines;
}
