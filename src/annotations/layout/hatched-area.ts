/** Tells whether a box on the page lies on a cap. It is indexed in the cap's own plane, and so serves for a whole orbit. */
import type { Interval } from '../../math/intervals.js';
import { clipInterval } from '../../math/polygons/clip.js';
import { emptyRect, growRect } from '../../math/rect.js';
import { cross, plus, scaled, type Vec3, type Vec4 } from '../../math/vector.js';

/** Three linear functions of u, v and 1. The first two, over the third, are x and y on the page. */
export type ToPage = [Vec3, Vec3, Vec3];

const EDGES_A_RUN = 32;

/** The edges of a loop that start at the numbers from `first` up to `end`. */
interface Run {
  loop: ArrayLike<number>;
  first: number;
  end: number;
  rect: Vec4;
}

function runsOf(loop: ArrayLike<number>): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first < loop.length; first += 2 * EDGES_A_RUN) {
    const end = Math.min(first + 2 * EDGES_A_RUN, loop.length);
    const last = end % loop.length;
    const rect: Vec4 = [loop[last], loop[last + 1], loop[last], loop[last + 1]];
    for (let i = first; i < end; i++) {
      if (loop[i] < rect[i & 1]) rect[i & 1] = loop[i];
      if (loop[i] > rect[2 + (i & 1)]) rect[2 + (i & 1)] = loop[i];
    }
    runs.push({ loop, first, end, rect });
  }
  return runs;
}

/** Whether some of the rectangle is on the positive side of each line. */
function reaches(rect: Vec4, sides: Vec3[]): boolean {
  for (const side of sides)
    if (side[0] * rect[side[0] > 0 ? 2 : 0] + side[1] * rect[side[1] > 0 ? 3 : 1] + side[2] < 0) return false;
  return true;
}

function crosses({ loop, first, end }: Run, sides: Vec3[]): boolean {
  for (let i = first; i < end; i += 2) {
    const j = (i + 2) % loop.length;
    const within: Interval = [0, 1];
    for (const side of sides)
      clipInterval(
        within,
        side[0] * loop[i] + side[1] * loop[i + 1] + side[2],
        side[0] * loop[j] + side[1] * loop[j + 1] + side[2],
      );
    if (within[0] < within[1]) return true;
  }
  return false;
}

function holds(runs: Run[], u: number, v: number): boolean {
  let inside = false;
  for (const { loop, first, end, rect } of runs) {
    if (rect[1] > v || rect[3] < v || rect[2] < u) continue;
    for (let i = first; i < end; i += 2) {
      const j = (i + 2) % loop.length;
      if (loop[i + 1] > v === loop[j + 1] > v) continue;
      if (loop[i] + ((v - loop[i + 1]) * (loop[j] - loop[i])) / (loop[j + 1] - loop[i + 1]) > u)
        inside = !inside;
    }
  }
  return inside;
}

export class HatchedArea {
  private readonly caps: { runs: Run[]; rect: Vec4 }[];

  /** Takes the loops of each cap in one plane. */
  constructor(caps: ArrayLike<number>[][]) {
    this.caps = caps.map((loops) => {
      const runs = loops.flatMap(runsOf);
      return { runs, rect: runs.reduce((all, { rect }) => growRect(all, rect), emptyRect()) };
    });
  }

  /** Without `toPage`, the loops are on the page already. */
  // prettier-ignore
  meets(box: Vec4, [x, y, w]: ToPage = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]): boolean {
    const [left, top] = [plus(x, w, -box[0]), plus(y, w, -box[1])];
    const sides = [left, top, plus(scaled(w, box[2]), x, -1), plus(scaled(w, box[3]), y, -1)];
    // If no edge enters the box, all of it is as its corner is. That may be beyond the plane's horizon.
    const corner = cross(left, top);
    const [u, v] = [corner[0] / corner[2], corner[1] / corner[2]];
    const isSeen = w[0] * u + w[1] * v + w[2] > 0;
    return this.caps.some(
      ({ runs, rect }) =>
        reaches(rect, sides) &&
        ((isSeen && holds(runs, u, v)) || runs.some((run) => reaches(run.rect, sides) && crosses(run, sides))),
    );
  }
}
