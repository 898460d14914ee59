/** A cross on each hole, and a line along each bore that is cut lengthwise. */
import { distanceBetween, type Circle, type Point } from '../../math/circle-fit.js';
import { windingAt } from '../../math/polygons/path.js';
import { emptyRect, growRect, rectsOverlap } from '../../math/rect.js';
import type { Model } from '../../model/model.js';
import { boreAxesOf } from '../../section/measure/bore-axes.js';
import { isCircle, type Line } from '../../section/measure/curves.js';
import type { Drawing } from '../drawing.js';
import type { Cap } from '../view/cap-faces.js';

/** In paper millimetres: how far a centre line runs past its feature, and how near two must be to be drawn as one. */
export const OVERRUN = 2;
const SAME_LINE = 0.1;

/** The holes of the cut, and the circles beyond it. Of those with one centre, the largest. */
function holesOf({ lines, regions }: Drawing, near: number): Circle[] {
  const cut = regions.flatMap(({ curves = [] }) => curves.flatMap((loop) => loop ?? [])).filter(isCircle);
  const beyond = [...lines.visible.values(), ...lines.hidden.values()]
    .flat()
    .flatMap(({ curves = [] }) => curves.filter(isCircle));
  const holes: Circle[] = [];
  const all = [...cut.filter(({ sweep }) => sweep < 0), ...beyond].sort((a, b) => b.radius - a.radius);
  for (const circle of all) {
    if (!holes.some(({ center }) => distanceBetween(center, circle.center) <= near)) holes.push(circle);
  }
  return holes;
}

/** How far a point is along a line from its start, and how far to its side. */
function placeBy({ from, to }: Line, [x, y]: Point): Point {
  const [dx, dy] = [0, 1].map((i) => (to[i] - from[i]) / distanceBetween(from, to));
  return [(x - from[0]) * dx + (y - from[1]) * dy, (y - from[1]) * dx - (x - from[0]) * dy];
}

/** The piece between two distances from its start. */
function stretched({ from, to }: Line, start: number, end: number): Line {
  const at = (distance: number): Point =>
    [0, 1].map((i) => from[i] + ((to[i] - from[i]) * distance) / distanceBetween(from, to)) as Point;
  return { kind: 'line', from: at(start), to: at(end) };
}

/** Lines that lie on one another would fill each other's gaps. */
function merged(lines: Line[], near: number): Line[] {
  let kept: Line[] = [];
  for (let line of lines) {
    kept = kept.filter((other) => {
      const [[a, asideA], [b, asideB]] = [other.from, other.to].map((end) => placeBy(line, end));
      const length = distanceBetween(line.from, line.to);
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      if (Math.max(Math.abs(asideA), Math.abs(asideB)) > near || low > length || high < 0) return true;
      line = stretched(line, Math.min(0, low), Math.max(length, high));
      return false;
    });
    kept.push(line);
  }
  return kept;
}

export function centreLinesOf(drawing: Drawing, model: Model, caps: Cap[]): Line[] {
  const { paperMillimetre, regions } = drawing;
  const [overrun, near] = [OVERRUN * paperMillimetre, SAME_LINE * paperMillimetre];
  const crosses = holesOf(drawing, near).flatMap(({ center: [x, y], radius }): Line[] => {
    const arm = radius + Math.min(overrun, radius);
    return [
      { kind: 'line', from: [x - arm, y], to: [x + arm, y] },
      { kind: 'line', from: [x, y - arm], to: [x, y + arm] },
    ];
  });
  const axes = caps.flatMap(({ cut, view }) => {
    const own = regions.filter(({ part }) => part === cut.part);
    // The legs of a path share one region.
    const region =
      own.find((other) => other.view === view) ??
      own.find((other) => !caps.some((cap) => cap.view === other.view));
    if (!region) return [];
    return boreAxesOf(model, cut).flatMap(({ from, to, inWall }) => {
      if (![from, to].every((end) => view.isAhead(...end))) return [];
      if (!windingAt(region.loops, ...view.toPicture(...inWall))) return [];
      const line: Line = { kind: 'line', from: view.toPicture(...from), to: view.toPicture(...to) };
      // Two walls may seem to be of a bore whose axis lies far off the drawing.
      if (!rectsOverlap(growRect(emptyRect(), [...line.from, ...line.to]), drawing.sheet)) return [];
      const length = distanceBetween(line.from, line.to);
      return length > near ? stretched(line, -overrun, length + overrun) : [];
    });
  });
  return merged([...crosses, ...axes, ...(drawing.centreLines ?? [])], near);
}
