/**
 * Which stretches of a projected segment lie behind faces.
 *
 * In views along an axis, edges run exactly along the borders of faces all the time, and no rule for a point on a
 * border is right both for a seam and for an outline. So the segment is tried a hair to its left and a hair to its
 * right, and is hidden where both are covered: a seam between faces hides it, and an outline does not.
 */
import { BOX_SIZE, type BoxTree } from '../box-tree.js';
import { CURVED, FACE_SIZE, NOISE, PLANE, type Occluders } from '../view/occluders.js';
import { addSpan, commonSpans, type Spans } from '../../math/intervals.js';

const coveredFromStart = (spans: Spans): number => (spans[0] === 0 ? spans[1] : 0);
const coveredToEnd = (spans: Spans): number => (spans[spans.length - 1] === 1 ? spans[spans.length - 2] : 1);

export class Occlusion {
  /** A face's corners, as distances to the left of the segment and as shares along it. */
  private readonly across = new Float64Array(3);
  private readonly along = new Float64Array(3);

  constructor(
    readonly faces: Occluders,
    readonly tree: BoxTree,
    private readonly hair: number,
  ) {}

  /**
   * For the segment whose ends are the six numbers from `points[at]`. A facet of a curved surface hides only what
   * is more than `sag` behind it.
   */
  hiddenSpans(points: ArrayLike<number>, at: number, sag = 0): Spans {
    const { boxes, links, items } = this.tree;
    const { data, projection } = this.faces;
    const { hair, across, along } = this;
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    const dx = points[at + 3] - x;
    const dy = points[at + 4] - y;
    const dz = points[at + 5] - z;
    const length = Math.sqrt(dx * dx + dy * dy);
    const nx = -dy / length;
    const ny = dx / length;
    const left: Spans = [];
    const right: Spans = [];
    // Outside these two shares, the segment is known to be hidden.
    let first = 0;
    let last = 1;

    for (const stack = [0]; stack.length && first < last;) {
      const node = stack.pop()!;
      const box = node * BOX_SIZE;
      if (
        boxes[box + 4] <= z + dz * (dz > 0 ? first : last) + hair ||
        boxes[box] > x + dx * (dx > 0 ? last : first) + hair ||
        boxes[box + 1] > y + dy * (dy > 0 ? last : first) + hair ||
        boxes[box + 2] < x + dx * (dx > 0 ? first : last) - hair ||
        boxes[box + 3] < y + dy * (dy > 0 ? first : last) - hair ||
        nx * (boxes[box + (nx > 0 ? 0 : 2)] - x) + ny * (boxes[box + (ny > 0 ? 1 : 3)] - y) > hair ||
        nx * (boxes[box + (nx > 0 ? 2 : 0)] - x) + ny * (boxes[box + (ny > 0 ? 3 : 1)] - y) < -hair
      ) {
        continue;
      }
      const link = links[2 * node];
      const end = links[2 * node + 1];
      if (end < 0) {
        // The nearer child goes first, since it is the more likely to settle the matter.
        const nearer = boxes[link * BOX_SIZE + 4] > boxes[(link + 1) * BOX_SIZE + 4] ? 0 : 1;
        stack.push(link + 1 - nearer, link + nearer);
        continue;
      }
      for (let i = link; i < end; i++) {
        const face = items[i] * FACE_SIZE;
        const plane = face + PLANE;
        // Twice the hair, so that what is behind the plane is also behind it a hair to either side.
        const margin =
          2 * hair + data[face + CURVED] * sag + data[face + NOISE] * (1 + z * projection.convergence);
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
        this.cover(left, hair, from, to);
        this.cover(right, -hair, from, to);
      }
      if (!left.length || !right.length) continue;
      first = Math.min(coveredFromStart(left), coveredFromStart(right));
      last = Math.max(coveredToEnd(left), coveredToEnd(right));
    }
    return commonSpans(left, right);
  }

  /** Adds where the parallel at `offset` crosses the present face, as far as that is between `from` and `to`. */
  private cover(spans: Spans, offset: number, from: number, to: number): void {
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
    if (enter < leave) addSpan(spans, enter, leave);
  }
}
