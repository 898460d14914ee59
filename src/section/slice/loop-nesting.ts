/** The cheap proof that loops neither cross nor touch, which spares most cuts a polygon union. */
import { withRoom } from '../../math/collections/growable.js';
import type { Path } from '../../math/polygons/path.js';

/** The sweep runs along a direction that no design favours, so that no edge lies square to it. */
const COS = Math.cos(0.4137);
const SIN = Math.sin(0.4137);

/** A stretch of a loop that never turns back along the sweep. Its points are stored in sweep order. */
interface MonotoneRun {
  loop: number;
  /** 1 if the loop follows the sweep here, else -1. */
  sense: number;
  /** The first run of its loop, which starts where the sweep first meets the loop. */
  leads: boolean;
  first: number;
  last: number;
  low: number;
  high: number;
}

const ABOVE = 1;
const BELOW = 2;
const MEETS = ABOVE | BELOW;

/** The last point of the run, short of its end, that is not beyond `along`; or else its first. */
function seek(points: Path, run: MonotoneRun, along: number): number {
  let low = run.first >> 1;
  let high = (run.last >> 1) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (points[2 * middle] <= along) low = middle;
    else high = middle - 1;
  }
  return 2 * low;
}

/** On which sides of `b` the points of `a` lie, over the stretch of the sweep that they share. */
function sidesOf(points: Path, a: MonotoneRun, b: MonotoneRun, margin: number): number {
  const from = points[b.first];
  const to = points[b.last];
  const { last } = a;
  let sides = 0;
  for (let i = seek(points, a, from), j = seek(points, b, points[a.first]); i <= last; i += 2) {
    const along = points[i];
    if (along < from) continue;
    if (along > to) break;
    while (points[j + 2] < along) j += 2;
    const run = points[j + 2] - points[j];
    const rise = points[j + 3] - points[j + 1];
    const height = points[i + 1] - points[j + 1];
    const side = run * height - rise * (along - points[j]);
    if (Math.abs(side) > margin * (run + Math.abs(rise))) sides |= side > 0 ? ABOVE : BELOW;
    // Where a smooth loop turns, a point can be in line with a steep edge and yet well beyond its end.
    else if (Math.abs(2 * height - rise) > Math.abs(rise) + 2 * margin)
      sides |= 2 * height > rise ? ABOVE : BELOW;
    // Runs of one loop share the point where it turns.
    else if (a.loop !== b.loop || !(i === last ? along === to : i === a.first && along === from))
      return MEETS;
  }
  return sides;
}

export class LoopNesting {
  private points = new Float64Array(0);

  /** The winding number just outside each loop, or null if loops cross or come within `margin`. */
  windingsAround(loops: readonly Path[], margin: number): number[] | null {
    const runs = this.split(loops);
    const { points } = this;
    if (loops.length > 1 || runs.length > 2) runs.sort((a, b) => points[a.first] - points[b.first]);
    const windings = loops.map(() => 0);
    // The runs that the sweep is still within are gathered at the front of the list.
    let active = 0;
    for (const run of runs) {
      let kept = 0;
      for (let i = 0; i < active; i++) {
        const other = runs[i];
        if (points[other.last] < points[run.first]) continue;
        runs[kept++] = other;
        if (run.high < other.low - margin) continue;
        let sides = ABOVE;
        if (run.low <= other.high + margin) {
          const reverse = sidesOf(points, other, run, margin);
          sides = sidesOf(points, run, other, margin) | ((reverse & ABOVE) << 1) | (reverse >> 1);
        }
        if (sides === MEETS) return null;
        if (sides === ABOVE && run.leads && other.loop !== run.loop) windings[run.loop] += other.sense;
      }
      runs[kept] = run;
      active = kept + 1;
    }
    return windings;
  }

  private split(loops: readonly Path[]): MonotoneRun[] {
    let size = 0;
    for (const loop of loops) size += 2 * loop.length;
    const points = (this.points = withRoom(this.points, size));
    const runs: MonotoneRun[] = [];
    let at = 0;
    for (let id = 0; id < loops.length; id++) {
      const loop = loops[id];
      const { length } = loop;
      let i = 0;
      let along = Infinity;
      for (let j = 0; j < length; j += 2) {
        const here = COS * loop[j] + SIN * loop[j + 1];
        if (here < along) {
          along = here;
          i = j;
        }
      }
      for (let left = length, sense = 1; left > 0; sense = -sense) {
        const leads = left === length;
        const from = i;
        let count = 0;
        for (; count < left; count += 2) {
          const next = i + 2 < length ? i + 2 : 0;
          const ahead = COS * loop[next] + SIN * loop[next + 1];
          if (sense * (ahead - along) < 0) break;
          along = ahead;
          i = next;
        }
        left -= count;
        let low = Infinity;
        let high = -Infinity;
        for (let k = at, j = sense > 0 ? from : i; k <= at + count; k += 2) {
          const across = COS * loop[j + 1] - SIN * loop[j];
          points[k] = COS * loop[j] + SIN * loop[j + 1];
          points[k + 1] = across;
          if (across < low) low = across;
          if (across > high) high = across;
          j += 2 * sense;
          j = j === length ? 0 : j < 0 ? length - 2 : j;
        }
        runs.push({ loop: id, sense, leads, first: at, last: at + count, low, high });
        at += count + 2;
      }
    }
    return runs;
  }
}
