/** Takes the joints out of the outlines of walls, so that walls that touch read as one. */
import { addInterval, forEachInterval, type IntervalSet } from '../../math/intervals.js';
import type { Path } from '../../math/polygons/path.js';
import type { Model } from '../../model/model.js';
import type { PartCut, PlaneCut } from '../cut.js';

/** Walls touch across a gap of this share of their thickness, which is about a millimetre. */
const GAP = 0.005;

/** The stretches of a segment that lie inside the loops. */
function addInside(inside: IntervalSet, loops: Path[], x: number, y: number, dx: number, dy: number): void {
  const crossings: number[] = [];
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const [ax, ay, bx, by] = [loop[j] - x, loop[j + 1] - y, loop[i] - x, loop[i + 1] - y];
      const [a, b] = [dx * ay - dy * ax, dx * by - dy * bx];
      if (a > 0 !== b > 0) crossings.push((ax * by - ay * bx) / (b - a));
    }
  }
  crossings.sort((a, b) => a - b);
  for (let i = 0; i < crossings.length; i += 2)
    if (crossings[i] < 1 && crossings[i + 1] > 0) addInterval(inside, crossings[i], crossings[i + 1]);
}

/** A stretch is a joint where another wall lies just beyond it. Material is to the left of an outline. */
function withoutJoints(path: ArrayLike<number>, others: PartCut[], gap: number): Path[] {
  const stretches: number[][] = [];
  let open: number[] | null = null;
  for (let i = 2; i < path.length; i += 2) {
    const [x, y] = [path[i - 2], path[i - 1]];
    const [dx, dy] = [path[i] - x, path[i + 1] - y];
    const length = Math.hypot(dx, dy);
    if (!length) continue;
    const inside: IntervalSet = [];
    for (const { loops } of others)
      addInside(inside, loops, x + (gap * dy) / length, y - (gap * dx) / length, dx, dy);
    forEachInterval(inside, (from, to, isJoint) => {
      // The ends of an oblique joint stick out by about the gap.
      if (isJoint || (inside.length && (to - from) * length < 2 * gap)) open = null;
      else {
        if (!open) stretches.push((open = [x + from * dx, y + from * dy]));
        open.push(x + to * dx, y + to * dy);
      }
    });
  }
  return stretches.map((points) => Float64Array.from(points));
}

export function withWallsJoined({ parts, building }: Model, cut: PlaneCut): PlaneCut {
  if (!building) return cut;
  const walls = cut.parts.filter(({ part }) => parts[part].wall);
  return {
    ...cut,
    joinWalls(wall, outline) {
      const { part, box } = wall;
      if (!parts[part].wall) return null;
      const gap = Math.max(GAP * building.wallThickness, parts[part].tolerance);
      const others = walls.filter(
        (other) =>
          other.part !== part &&
          [0, 1].every((k) => other.box[k] <= box[k + 2] + gap && box[k] <= other.box[k + 2] + gap),
      );
      return others.length ? outline.flatMap((path) => withoutJoints(path, others, gap)) : null;
    },
  };
}
