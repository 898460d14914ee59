/** Splits lines into visible and hidden runs. */
import { forEachInterval } from '../../math/intervals.js';
import type { Tolerances } from '../tolerances.js';
import type { Occlusion } from './occlusion.js';

export interface VisibilityRun {
  hidden: boolean;
  /** Projected x, y and z. */
  points: number[];
  /** In the picture. */
  length: number;
}

function splitAtFaces(
  points: number[],
  occlusion: Occlusion,
  { epsilon, minRunLength }: Tolerances,
): VisibilityRun[] {
  const runs: VisibilityRun[] = [];
  for (let at = 0; at + 3 < points.length; at += 3) {
    const length = Math.hypot(points[at + 3] - points[at], points[at + 4] - points[at + 1]);
    // Seen end-on.
    if (length < epsilon / 1000) continue;
    const pointAt = (share: number): number[] =>
      [at, at + 1, at + 2].map((i) => points[i] * (1 - share) + points[i + 3] * share);
    const intervals = occlusion.hiddenIntervals(points, at);
    // An edge that leaves a visible corner takes a few times `epsilon` to get behind the faces there.
    if (intervals[0] * length < minRunLength) intervals[0] = 0;
    if ((1 - intervals[intervals.length - 1]) * length < minRunLength) intervals[intervals.length - 1] = 1;
    forEachInterval(intervals, (from, to, hidden) => {
      if (runs.at(-1)?.hidden !== hidden) runs.push({ hidden, points: pointAt(from), length: 0 });
      const run = runs[runs.length - 1];
      run.points.push(...pointAt(to));
      run.length += length * (to - from);
    });
  }
  return runs;
}

/** Inverts the runs that `isFalse` picks, and joins them to their neighbours. */
function invertRuns(runs: VisibilityRun[], isFalse: (run: VisibilityRun) => boolean): VisibilityRun[] {
  if (runs.length < 2) return runs;
  const joined: VisibilityRun[] = [];
  for (const run of runs) {
    if (isFalse(run)) run.hidden = !run.hidden;
    const previous = joined.at(-1);
    if (previous?.hidden !== run.hidden) {
      joined.push(run);
      continue;
    }
    for (let i = 3; i < run.points.length; i++) previous.points.push(run.points[i]);
    previous.length += run.length;
  }
  return joined;
}

export function visibilityRunsOf(
  points: number[],
  occlusion: Occlusion,
  tolerances: Tolerances,
): VisibilityRun[] {
  const { minRunLength, sag, facet } = tolerances;
  const isLoop = points.slice(-3).every((value, i) => value === points[i]);
  // Where two faceted versions of one curved surface meet, each dips in and out of the other.
  const onlyDips = (run: VisibilityRun): boolean => {
    if (run.length > facet || (!isLoop && (run === runs[0] || run === runs.at(-1)))) return false;
    for (let at = 0; at + 3 < run.points.length; at += 3) {
      if (occlusion.hiddenIntervals(run.points, at, sag).length) return false;
    }
    return true;
  };
  const runs = invertRuns(
    splitAtFaces(points, occlusion, tolerances),
    (run) => !run.hidden && run.length < minRunLength,
  );
  return invertRuns(runs, (run) => run.hidden && (run.length < minRunLength || onlyDips(run)));
}
