/** A straight break line carries a zigzag, so that it is not taken for an edge. */
import type { Polyline } from '../../math/polygons/path.js';
import type { Drawing } from '../drawing.js';

/** As shares of the drawing's longer side: how far a zigzag stands off its line, and how much of a line each one takes. */
const [HEIGHT, LEAST_LENGTH, SPACING] = [0.008, 0.05, 0.25];
/** Along and across the line, in heights. */
const ZIGZAG = [[-0.8, 0], [-0.4, 1], [0.4, -1], [0.8, 0]]; // prettier-ignore

function withZigzags({ points, closed }: Polyline, size: number): number[] {
  const drawn: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const [x, y] = points.slice(at, at + 2);
    drawn.push(x, y);
    const next = (at + 2) % points.length;
    const [dx, dy] = [points[next] - x, points[next + 1] - y];
    const length = Math.hypot(dx, dy);
    if ((!next && !closed) || length < LEAST_LENGTH * size) continue;
    const count = Math.ceil(length / (SPACING * size));
    const unit = (HEIGHT * size) / length;
    for (let i = 0; i < count; i++) {
      for (const [along, across] of ZIGZAG) {
        const share = (i + 0.5) / count + along * unit;
        drawn.push(x + dx * share - dy * across * unit, y + dy * share + dx * across * unit);
      }
    }
  }
  return drawn;
}

/** For a view that faces a window's floor, in which its walls are only lines. */
export function addZigzags(lines: Drawing['lines'], size: number): void {
  for (const line of [...lines.break.values()].flat()) line.points = withZigzags(line, size);
}
