/** How far a box has to go to stay clear of another, while both are carried about. */
import type { Interval } from '../math/intervals.js';
import { dot, type Vec3 } from '../math/vector.js';

/** A straight way, which may be endless. */
export interface Way {
  start?: Vec3;
  vector: Vec3;
  length: number;
}

/** Whether the first box comes within the margin of the second on its way. */
export function boxHits(a: number[], b: number[], { start, vector, length }: Way, margin = 0): boolean {
  let from = 0;
  let to = length;
  for (let k = 0; k < 3; k++) {
    const low = b[k] - a[k + 3] - margin - (start?.[k] ?? 0);
    const high = b[k + 3] - a[k] + margin - (start?.[k] ?? 0);
    if (Math.abs(vector[k]) > 1e-9) {
      from = Math.max(from, (vector[k] > 0 ? low : high) / vector[k]);
      to = Math.min(to, (vector[k] > 0 ? high : low) / vector[k]);
    } else if (low > 0 || high < 0) return false;
  }
  return from <= to;
}

/** Along one axis, two bodies overlap while the first's offset from the second is between `low` and `high`. */
export interface Slab {
  axis: Vec3;
  low: number;
  high: number;
}

/**
 * The distances `s` for which `offset + s · direction + t · sweep` is in all the slabs for some `t` from 0 to 1, or
 * null. Each slab bounds `t` by two lines in `s`, and every lower bound must be below every upper one.
 */
export function blockedDistances(slabs: Slab[], offset: Vec3, direction: Vec3, sweep: Vec3): Interval | null {
  let [from, to] = [-Infinity, Infinity];
  const keepBelow = (slope: number, limit: number): void => {
    if (slope > 1e-9) to = Math.min(to, limit / slope);
    else if (slope < -1e-9) from = Math.max(from, limit / slope);
    else if (limit <= 0) to = -Infinity;
  };
  // Distances along the sweep stand in for `t`, so that the slopes have no unit.
  const span = Math.hypot(sweep[0], sweep[1], sweep[2]);
  const bounds = [{ first: 0, last: span, slope: 0 }];
  for (const { axis, low, high } of slabs) {
    const [at, along, rate] = [dot(axis, offset), dot(axis, direction), dot(axis, sweep) / span];
    if (Math.abs(rate) > 1e-9) {
      const [first, last] = rate > 0 ? [low, high] : [high, low];
      bounds.push({ first: (first - at) / rate, last: (last - at) / rate, slope: along / rate });
    } else {
      keepBelow(along, high - at);
      keepBelow(-along, at - low);
      if (from >= to) return null;
    }
  }
  for (const lower of bounds)
    for (const upper of bounds)
      if (lower !== upper) keepBelow(upper.slope - lower.slope, upper.last - lower.first);
  return from < to ? [from, to] : null;
}

/** The least distance from 0 on that is in none of the intervals. */
export function firstClear(blocked: Interval[]): number {
  let least = 0;
  for (const [from, to] of blocked.sort((a, b) => a[0] - b[0] || 0))
    if (from < least && to > least) least = to;
  return least;
}
