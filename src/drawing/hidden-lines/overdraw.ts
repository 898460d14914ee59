/** Remembers what has been drawn, so that no line is drawn over another. */
import { addInterval, forEachInterval, type Interval, type IntervalSet } from '../../math/intervals.js';
import { clipInterval } from '../../math/polygons/clip.js';
import { longerSide } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';

const CELLS = 256;

/** The sine of the widest angle at which two short pieces may be one curve, differently faceted. */
const SAME_CURVE = 0.35;
/** The same for a dashed line that runs beneath another line for some way before they part. */
const GRAZING = 0.05;

export class Overdraw {
  /** Four numbers a segment. */
  private readonly segments: number[] = [];
  private readonly cells = new Array<number[] | undefined>(CELLS * CELLS);
  /** For each segment, the last query that met it. */
  private readonly seen: number[] = [];
  private query = 0;
  private readonly cellSize: number;

  /** No query reaches further than `maxReach`. */
  constructor(
    private readonly box: Vec4,
    private readonly maxReach: number,
  ) {
    this.cellSize = longerSide(box) / CELLS;
  }

  /**
   * Draws a line of x, y, z points, and returns as x, y polylines the pieces that were not within `reach` of an
   * earlier line running the same way.
   */
  addLine(points: number[], reach: number, dashed: boolean): number[][] {
    const pieces: number[][] = [];
    let piece: number[] | null = null;
    for (let at = 0; at + 3 < points.length; at += 3) {
      const ends: Vec4 = [points[at], points[at + 1], points[at + 3], points[at + 4]];
      const [x0, y0, x1, y1] = ends;
      if (x0 === x1 && y0 === y1) continue;
      forEachInterval(this.drawnIntervals(ends, reach, dashed), (from, to, drawn) => {
        if (drawn) {
          piece = null;
          return;
        }
        const fresh = [from, to].flatMap((t) => [x0 * (1 - t) + x1 * t, y0 * (1 - t) + y1 * t]) as Vec4;
        if (!piece) pieces.push((piece = [fresh[0], fresh[1]]));
        piece.push(fresh[2], fresh[3]);
        const segment = this.seen.push(0) - 1;
        this.segments.push(...fresh);
        for (const cell of this.cellsAlong(fresh, this.maxReach)) (this.cells[cell] ??= []).push(segment);
      });
    }
    return pieces;
  }

  private drawnIntervals(ends: Vec4, reach: number, dashed: boolean): IntervalSet {
    const { segments, seen } = this;
    const [x, y] = ends;
    const length = Math.hypot(ends[2] - x, ends[3] - y);
    const ux = (ends[2] - x) / length;
    const uy = (ends[3] - y) / length;
    const query = ++this.query;
    const intervals: IntervalSet = [];
    for (const cell of this.cellsAlong(ends, 0)) {
      for (const segment of this.cells[cell] ?? []) {
        if (seen[segment] === query) continue;
        seen[segment] = query;
        const at = 4 * segment;
        const across0 = ux * (segments[at + 1] - y) - uy * (segments[at] - x);
        const across1 = ux * (segments[at + 3] - y) - uy * (segments[at + 2] - x);
        if (Math.min(across0, across1) > reach || Math.max(across0, across1) < -reach) continue;
        const along0 = (ux * (segments[at] - x) + uy * (segments[at + 1] - y)) / length;
        const along1 = (ux * (segments[at + 2] - x) + uy * (segments[at + 3] - y)) / length;
        const from = Math.max(0, Math.min(along0, along1));
        const to = Math.min(1, Math.max(along0, along1));
        if (to - from < 1e-9) continue;
        const slope = (across1 - across0) / (along1 - along0);
        if (Math.abs(slope) > SAME_CURVE * length) continue;
        const start = across0 + slope * (from - along0);
        const end = across0 + slope * (to - along0);
        const near: Interval = [0, 1];
        clipInterval(near, reach - start, reach - end);
        clipInterval(near, reach + start, reach + end);
        // Lines that merely cross or meet at a shallow angle are both drawn whole.
        if (near[1] - near[0] === 1 || (dashed && near[0] < near[1] && Math.abs(slope) < GRAZING * length)) {
          addInterval(intervals, from + (to - from) * near[0], from + (to - from) * near[1]);
          if (intervals[1] - intervals[0] === 1) return intervals;
        }
      }
    }
    return intervals;
  }

  /** The cells that come within `margin` of the segment. */
  private cellsAlong([x0, y0, x1, y1]: Vec4, margin: number): number[] {
    const { box, cellSize } = this;
    const cellOf = (value: number, axis: number): number =>
      Math.max(0, Math.min(CELLS - 1, Math.floor((value - box[axis]) / cellSize)));
    const xAt = (y: number): number => x0 + (x1 - x0) * Math.max(0, Math.min(1, (y - y0) / (y1 - y0)));
    const cells: number[] = [];
    const lastRow = cellOf(Math.max(y0, y1) + margin, 1);
    for (let row = cellOf(Math.min(y0, y1) - margin, 1); row <= lastRow; row++) {
      const bottom = box[1] + row * cellSize;
      const a = y0 === y1 ? x0 : xAt(bottom - margin);
      const b = y0 === y1 ? x1 : xAt(bottom + cellSize + margin);
      const last = cellOf(Math.max(a, b) + margin, 0);
      for (let column = cellOf(Math.min(a, b) - margin, 0); column <= last; column++)
        cells.push(row * CELLS + column);
    }
    return cells;
  }
}
