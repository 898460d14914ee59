/** Lines projected on the CPU, which is what lets dashes run on evenly from one segment to the next. */
import { withRoom } from '../../math/collections/growable.js';
import { SEGMENT_WORDS, type SegmentBuffer } from '../lines/segment-buffer.js';
import { simplify } from '../lines/simplify.js';
import type { Projection } from '../projection.js';

/** See `simplify`. */
const STRIP_PX = 0.5;
const MARGIN_PX = 16;
/** A shorter segment is merged into the next: where its ends snap to one point, it has no depth and shows through. */
const LEAST_SPAN_PX = 0.25;
/** Distances along a chain start again from here, which keeps single precision enough. */
const WRAP_PX = 2 ** 16;
/** A loop with fewer dashes would have them stretched too far. */
const LEAST_FITTED_DASHES = 4;

export class ProjectedLines {
  private projected = new Float64Array(0);

  /** Fills the buffer with pixels from the middle and device depth. `period` is that of the dashes, in pixels. */
  constructor(
    readonly buffer: SegmentBuffer,
    private readonly projection: Projection,
    private readonly period: number,
  ) {
    buffer.count = 0;
  }

  /** Adds a polyline of the projection's x, y and depth. Takes and gives the pixels travelled along its chain. */
  add(points: Float64Array, count: number, travelled: number): number {
    const { near } = this.projection;
    this.projected = withRoom(this.projected, 3 * count + 3);
    let held = 0;
    for (let at = 0; at < 3 * count; at += 3) {
      const inFront = points[at + 2] >= near;
      if (at && inFront !== points[at - 1] >= near) {
        const share = (near - points[at - 1]) / (points[at + 2] - points[at - 1]);
        const x = points[at - 3] + (points[at] - points[at - 3]) * share;
        const y = points[at - 2] + (points[at + 1] - points[at - 2]) * share;
        this.project(held++, x, y, near);
        if (!inFront) {
          travelled = this.emit(held, travelled);
          held = 0;
        }
      }
      if (inFront) this.project(held++, points[at], points[at + 1], points[at + 2]);
    }
    return this.emit(held, travelled);
  }

  /** Stretches a closed chain, which began at segment `first`, to a whole number of dashes, so that it has no seam. */
  fitDashes(first: number, travelled: number): void {
    const dashes = Math.round(travelled / this.period);
    if (dashes < LEAST_FITTED_DASHES || travelled >= WRAP_PX) return;
    const stretch = (dashes * this.period) / travelled;
    for (let at = first * SEGMENT_WORDS + 3; at < this.buffer.count * SEGMENT_WORDS; at += 4)
      this.buffer.data[at] *= stretch;
  }

  private project(index: number, x: number, y: number, depth: number): void {
    const { perspective, depthOffset, depthScale } = this.projection;
    const shrink = perspective ? 1 / depth : 1;
    this.projected[3 * index] = x * shrink;
    this.projected[3 * index + 1] = y * shrink;
    this.projected[3 * index + 2] = depthOffset + depthScale * (perspective ? shrink : depth);
  }

  private emit(count: number, travelled: number): number {
    if (count < 2) return travelled;
    const { projected: points, period } = this;
    const { halfWidth, halfHeight, perspective, pixel, depthOffset, depthScale } = this.projection;
    if (count > 2) {
      const depthPerPixel = pixel * (perspective ? depthOffset - points[2] : depthScale);
      count = simplify(points, count, STRIP_PX, 1 / depthPerPixel);
    }
    const data = this.buffer.reserve(count);
    const right = halfWidth + MARGIN_PX;
    const top = halfHeight + MARGIN_PX;
    let out = this.buffer.count * SEGMENT_WORDS;
    for (let at = 3; at < 3 * count; at += 3) {
      const ax = points[at - 3];
      const ay = points[at - 2];
      const bx = points[at];
      const by = points[at + 1];
      const span = Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
      if (span < LEAST_SPAN_PX) {
        points[at] = ax;
        points[at + 1] = ay;
        continue;
      }
      const start = travelled < WRAP_PX ? travelled : travelled % period;
      travelled += span;
      if ((ax > right && bx > right) || (ax < -right && bx < -right)) continue;
      if ((ay > top && by > top) || (ay < -top && by < -top)) continue;
      data[out++] = ax;
      data[out++] = ay;
      data[out++] = Math.max(points[at - 1], -1);
      data[out++] = start;
      data[out++] = bx;
      data[out++] = by;
      data[out++] = Math.max(points[at + 2], -1);
      data[out++] = start + span;
    }
    this.buffer.count = out / SEGMENT_WORDS;
    return travelled;
  }
}
