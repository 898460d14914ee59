/**
 * Which stretches of a projected segment lie behind faces.
 *
 * In views along an axis, edges run exactly along the borders of faces all the time, and no rule for a point on a
 * border is right both for a seam and for an outline. So the segment is tried `epsilon` to its left and to its
 * right, and is hidden where both are covered: a seam between faces hides it, and an outline does not.
 */
import { BoxTree } from '../../math/box-tree.js';
import { addInterval, intersectIntervals, type IntervalSet } from '../../math/intervals.js';
import { CURVED, FACE_SIZE, NOISE, PLANE, type Occluders } from '../view/occluders.js';

const coveredFromStart = (intervals: IntervalSet): number => (intervals[0] === 0 ? intervals[1] : 0);
const coveredToEnd = (intervals: IntervalSet): number =>
  intervals[intervals.length - 1] === 1 ? intervals[intervals.length - 2] : 1;

export class Occlusion {
  /** A face's corners, as distances to the left of the segment and as shares along it. */
  private readonly across = new Float64Array(3);
  private readonly along = new Float64Array(3);

  constructor(
    readonly faces: Occluders,
    readonly tree: BoxTree,
    private readonly epsilon: number,
  ) {}

  /**
   * For the segment whose ends are the six numbers from `points[at]`. A facet of a curved surface hides only what
   * is more than `sag` behind it.
   */
  hiddenIntervals(points: ArrayLike<number>, at: number, sag = 0): IntervalSet {
    const boxes = this.tree.nodeBoxes;
    const { order, ranges, rights } = this.tree.layout;
    const { data, projection } = this.faces;
    const { epsilon, across, along } = this;
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    const dx = points[at + 3] - x;
    const dy = points[at + 4] - y;
    const dz = points[at + 5] - z;
    const length = Math.sqrt(dx * dx + dy * dy);
    const nx = -dy / length;
    const ny = dx / length;
    const left: IntervalSet = [];
    const right: IntervalSet = [];
    // Outside these two shares, the segment is known to be hidden.
    let first = 0;
    let last = 1;

    for (const stack = [0]; stack.length && first < last;) {
      const node = stack.pop()!;
      const box = 6 * node;
      if (
        boxes[box + 5] <= z + dz * (dz > 0 ? first : last) + epsilon ||
        boxes[box] > x + dx * (dx > 0 ? last : first) + epsilon ||
        boxes[box + 1] > y + dy * (dy > 0 ? last : first) + epsilon ||
        boxes[box + 3] < x + dx * (dx > 0 ? first : last) - epsilon ||
        boxes[box + 4] < y + dy * (dy > 0 ? first : last) - epsilon ||
        nx * (boxes[box + (nx > 0 ? 0 : 3)] - x) + ny * (boxes[box + (ny > 0 ? 1 : 4)] - y) > epsilon ||
        nx * (boxes[box + (nx > 0 ? 3 : 0)] - x) + ny * (boxes[box + (ny > 0 ? 4 : 1)] - y) < -epsilon
      ) {
        continue;
      }
      const second = rights[node];
      if (second) {
        // The nearer child goes first, since it is the more likely to settle the matter.
        if (boxes[box + 11] > boxes[6 * second + 5]) stack.push(second, node + 1);
        else stack.push(node + 1, second);
        continue;
      }
      for (let i = ranges[2 * node], end = ranges[2 * node + 1]; i < end; i++) {
        const face = order[i] * FACE_SIZE;
        const plane = face + PLANE;
        // Twice epsilon, so that what is behind the plane is also behind it on both parallels.
        const margin =
          2 * epsilon + data[face + CURVED] * sag + data[face + NOISE] * (1 + z * projection.convergence);
        const height = data[plane] * x + data[plane + 1] * y + data[plane + 2] * z + data[plane + 3] + margin;
        const rise =
          data[plane] * dx +
          data[plane + 1] * dy +
          (data[plane + 2] + data[face + NOISE] * projection.convergence) * dz;
        if (height >= 0 && height + rise >= 0) continue;
        const from = height > 0 ? -height / rise : 0;
        const to = height + rise > 0 ? -height / rise : 1;
        for (let corner = 0; corner < 3; corner++) {
          const px = data[face + 3 * corner] - x;
          const py = data[face + 3 * corner + 1] - y;
          across[corner] = nx * px + ny * py;
          along[corner] = (ny * px - nx * py) / length;
        }
        this.addCovered(left, epsilon, from, to);
        this.addCovered(right, -epsilon, from, to);
      }
      if (!left.length || !right.length) continue;
      first = Math.min(coveredFromStart(left), coveredFromStart(right));
      last = Math.max(coveredToEnd(left), coveredToEnd(right));
    }
    return intersectIntervals(left, right);
  }

  /** Adds where the parallel at `offset` crosses the present face, as far as that is between `from` and `to`. */
  private addCovered(intervals: IntervalSet, offset: number, from: number, to: number): void {
    const { across, along } = this;
    let enter = Infinity;
    let leave = -Infinity;
    for (let a = 2, b = 0; b < 3; a = b++) {
      if (across[a] > offset === across[b] > offset) continue;
      const share = along[a] + ((along[b] - along[a]) * (offset - across[a])) / (across[b] - across[a]);
      enter = Math.min(enter, share);
      leave = Math.max(leave, share);
    }
    enter = Math.max(enter, from);
    leave = Math.min(leave, to);
    if (enter < leave) addInterval(intervals, enter, leave);
  }
}
