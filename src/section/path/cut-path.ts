/** A line swept along an axis. Its first and last legs run on without end. */
import { cross, minus, normalized, type Vec3 } from '../../math/vector.js';
import type { Axis } from '../plane-text.js';
import { planeThrough, withoutMinusZero, type Plane } from '../plane.js';

export const MAX_LEGS = 16;

/** The two coordinates across the axis, in alphabetical order. */
export type PathPoint = [number, number];

export interface CutPath {
  axis: Axis;
  points: PathPoint[];
  /** The outline of a window: its last point is its first, and no leg runs on. */
  closed?: boolean;
}

export interface Leg {
  /** In space, at 0 on the axis. */
  from: Vec3;
  to: Vec3;
  /** The unit vector from the one to the other. */
  way: Vec3;
  /** Keeps what lies to the left, seen from the axis's positive end. */
  plane: Plane;
}

/** Directions that differ by less than this, in radians, are one. */
export const PARALLEL = 1e-9;

export const acrossAxes = (axis: Axis): Axis[] => ([0, 1, 2] as const).filter((k) => k !== axis);

export const inSpace = (axis: Axis, point: PathPoint, along = 0): Vec3 =>
  point.toSpliced(axis, 0, along) as Vec3;

export function legsOf({ axis, points }: CutPath): Leg[] {
  return points.slice(1).map((end, i) => {
    const [from, to] = [inSpace(axis, points[i]), inSpace(axis, end)];
    const way = normalized(minus(to, from));
    return {
      from,
      to,
      way,
      plane: withoutMinusZero(planeThrough(cross(inSpace(axis, [0, 0], 1), way), from)),
    };
  });
}

/** Whether legs `i` and `j` meet, other than in the corner between neighbours. */
function legsMeet({ points, closed }: CutPath, i: number, j: number): boolean {
  const [a, b, gap] = [[i, i + 1], [j, j + 1], [i, j]].map(([from, to]) => points[to].map((value, k) => value - points[from][k])); // prettier-ignore
  const wedge = (p: number[], q: number[]): number => p[0] * q[1] - p[1] * q[0];
  const alongA = (p: number[]): number => (p[0] * a[0] + p[1] * a[1]) / (a[0] ** 2 + a[1] ** 2);
  const isParallel = (p: number[]): boolean =>
    Math.abs(wedge(a, p)) <= PARALLEL * Math.hypot(...a) * Math.hypot(...p);
  const isLast = j === points.length - 2;
  if (j === i + 1 || (closed && !i && isLast)) return isParallel(b) && alongA(b) < 0;
  const [start, end] = [i || closed ? -PARALLEL : -Infinity, !isLast || closed ? 1 + PARALLEL : Infinity];
  if (isParallel(b)) {
    const shares = [alongA(gap), alongA(gap) + end * alongA(b)];
    return isParallel(gap) && Math.max(...shares) >= start && Math.min(...shares) <= 1;
  }
  const [onA, onB] = [wedge(gap, b) / wedge(a, b), wedge(gap, a) / wedge(a, b)];
  return onA >= start && onA <= 1 + PARALLEL && onB >= -PARALLEL && onB <= end;
}

/** Why it does not part space in two, as a clause, or null where it does. */
export function faultOf(path: CutPath): string | null {
  const { points, closed } = path;
  if (points.length < (closed ? 4 : 2)) return `it needs ${closed ? 'three' : 'two'} different points`;
  for (let j = 1; j + 1 < points.length; j++)
    for (let i = 0; i < j; i++)
      if (legsMeet(path, i, j))
        return `it crosses itself, in ${closed ? 'sides' : 'legs'} ${i + 1} and ${j + 1}`;
  return null;
}
