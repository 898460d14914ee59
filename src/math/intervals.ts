/** From and to, as shares of a segment's length. It is empty unless the first is the smaller. */
export type Interval = [number, number];

/** Intervals that do not touch: from, to, from, to, … in rising order. */
export type IntervalSet = number[];

/** Intervals this close are one: the gap is rounding. */
const TOUCHING = 1e-9;

export function addInterval(intervals: IntervalSet, from: number, to: number): void {
  if (from < TOUCHING) from = 0;
  if (to > 1 - TOUCHING) to = 1;
  let first = 0;
  while (first < intervals.length && intervals[first + 1] < from - TOUCHING) first += 2;
  let last = first;
  while (last < intervals.length && intervals[last] <= to + TOUCHING) last += 2;
  if (last > first) {
    from = Math.min(from, intervals[first]);
    to = Math.max(to, intervals[last - 1]);
  }
  if (last === first + 2) [intervals[first], intervals[first + 1]] = [from, to];
  else intervals.splice(first, last - first, from, to);
}

export function intersectIntervals(a: IntervalSet, b: IntervalSet): IntervalSet {
  const common: IntervalSet = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const from = Math.max(a[i], b[j]);
    const to = Math.min(a[i + 1], b[j + 1]);
    if (from < to) common.push(from, to);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return common;
}

/** Visits the whole segment in order, interval by interval, saying whether each is in the set. */
export function forEachInterval(
  intervals: IntervalSet,
  visit: (from: number, to: number, inside: boolean) => void,
): void {
  for (let i = 0; i <= intervals.length; i++) {
    const from = i ? intervals[i - 1] : 0;
    const to = i < intervals.length ? intervals[i] : 1;
    if (from < to) visit(from, to, i % 2 === 1);
  }
}
