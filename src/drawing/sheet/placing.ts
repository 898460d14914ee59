/** Finds room on the sheet. Boxes are in millimetres. */
import { emptyRect, growRect, rectsOverlap } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';

/** The least room round a view. */
export const CLEARANCE = 3;
const STEPS = 20;

export const shifted = (box: Vec4, by: Point): Vec4 => box.map((value, i) => value + by[i % 2]) as Vec4;
export const around = (...boxes: Vec4[]): Vec4 =>
  boxes.reduce((all, box) => (box[0] <= box[2] ? growRect(all, box) : all), emptyRect());
export const grown = (box: Vec4, by: number): Vec4 =>
  box.map((value, i) => value + (i < 2 ? -by : by)) as Vec4;

const gapBetween = (a: Vec4, b: Vec4): number => Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);

/** The move that takes the boxes, as one, farthest from the frame and from what is taken. Null where none is clear. */
export function placeTogether(
  boxes: Vec4[],
  frame: Vec4,
  taken: Vec4[],
): { by: Point; clearance: number } | null {
  const all = around(...boxes);
  const slack = [0, 1].map((k) => frame[k + 2] - frame[k] - (all[k + 2] - all[k]) - 2 * CLEARANCE);
  if (!(Math.min(...slack) >= 0)) return null;
  let best = null;
  let most = -Infinity;
  for (let i = 0; i <= STEPS; i++) {
    for (let j = 0; j <= STEPS; j++) {
      const by = [i, j].map((step, k) => frame[k] + CLEARANCE + (slack[k] * step) / STEPS - all[k]) as Point;
      const edges = [i, j].map((step, k) => CLEARANCE + (slack[k] * Math.min(step, STEPS - step)) / STEPS);
      const gaps = boxes.flatMap((box) => taken.map((other) => gapBetween(shifted(box, by), other)));
      const clearance = Math.min(...edges, ...gaps);
      // Among equals, the one that is also central the other way.
      const merit = clearance + 0.01 * Math.min(Math.max(...edges), ...gaps);
      if (clearance >= CLEARANCE && merit > most) [best, most] = [{ by, clearance }, merit];
    }
  }
  return best;
}

/** The empty box that `merit` likes best. */
export function bestGap(frame: Vec4, taken: Vec4[], merit: (width: number, height: number) => number): Vec4 {
  const spans = [0, 1].map((k) =>
    [frame[k], ...taken.map((box) => box[k + 2])].flatMap((low) =>
      [frame[k + 2], ...taken.map((box) => box[k])].filter((high) => high > low).map((high) => [low, high]),
    ),
  );
  let [best, most]: [Vec4, number] = [[0, 0, 0, 0], -Infinity];
  for (const [left, right] of spans[0]) {
    for (const [bottom, top] of spans[1]) {
      const gap: Vec4 = [left, bottom, right, top];
      const value = merit(right - left, top - bottom);
      if (value > most && !taken.some((box) => rectsOverlap(box, gap))) [best, most] = [gap, value];
    }
  }
  return best;
}
