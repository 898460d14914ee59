/**
 * On a coarsely meshed fillet, a facet here and there bends past the crease angle, and the fragments of edge print as
 * dirt. A true edge ends on other lines, so a short line with an end in the open is left out.
 */
import { BoxTree } from '../../math/box-tree.js';
import { widened } from '../../math/box.js';
import { distanceToSegment, lengthOf, type Polyline } from '../../math/polygons/path.js';
import { emptyRect, growRect, rectToBox } from '../../math/rect.js';
import type { Drawing } from '../drawing.js';
import type { Tolerances } from '../tolerances.js';

/** Fragments that touch each other come loose one round after another. */
const ROUNDS = 3;

function distanceToLine(x: number, y: number, points: number[]): number {
  const all = [x, y, ...points];
  let least = Infinity;
  for (let at = 4; at < all.length; at += 2) least = Math.min(least, distanceToSegment(all, 0, at - 2, at));
  return least;
}

export function dropDanglingLines(
  { cut, visible, break: rim }: Drawing['lines'],
  { dangling, minVisibleLength: reach }: Tolerances,
): void {
  const lines = [...visible.values()].flat();
  const suspects = lines.filter(({ points, closed }) => !closed && lengthOf(points) < dangling);
  if (!suspects.length) return;

  const segments: { line: Polyline; ends: number[] }[] = [];
  for (const line of lines.concat([...cut.values(), ...rim.values()].flat())) {
    const points = line.closed ? line.points.concat(line.points.slice(0, 2)) : line.points;
    for (let at = 0; at + 2 < points.length; at += 2) {
      segments.push({ line, ends: points.slice(at, at + 4) });
    }
  }
  const tree = new BoxTree(segments.length, (i) => rectToBox(growRect(emptyRect(), segments[i].ends)));
  const dropped = new Set<Polyline>();
  // The two sides of a sliver print as one fragment, so neither holds the other up.
  const isTwin = ({ points }: Polyline, own: Polyline): boolean =>
    points.every((x, at) => at % 2 || distanceToLine(x, points[at + 1], own.points) <= reach);
  const endsOnAnother = (own: Polyline, [x, y]: number[]): boolean =>
    tree.itemsMeeting(widened([x, y, 0, x, y, 0], reach)).some((segment) => {
      const { line, ends } = segments[segment];
      return !dropped.has(line) && distanceToLine(x, y, ends) <= reach && !isTwin(line, own);
    });
  for (let round = 0; round < ROUNDS; round++) {
    const loose = suspects.filter(
      (line) =>
        !dropped.has(line) &&
        !(endsOnAnother(line, line.points) && endsOnAnother(line, line.points.slice(-2))),
    );
    for (const line of loose) dropped.add(line);
  }
  for (const [part, group] of visible)
    visible.set(
      part,
      group.filter((line) => !dropped.has(line)),
    );
}
