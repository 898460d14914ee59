/** The caps of one plane, once their parts have moved, lie in parallel planes. */
import { dot, minus, plus, type Vec3, type Vec4 } from '../../math/vector.js';
import { offsetOf } from '../../section/offsets.js';
import type { PlaneFrame } from '../../section/plane.js';
import type { PassContext } from '../pass-context.js';

export interface PlacedCap<Cap> {
  cap: Cap;
  /** The eye as the part sees it where it is assembled: along u, along v, and ahead of the plane. A direction if orthographic. */
  eye: Vec3;
  offset: Vec3;
}

/**
 * Those that can be seen, farthest first. Caps that still share a plane keep their order, so within one cutting plane
 * no depth test is needed, in which overlaps would flicker.
 */
export function farthestFirst<Cap>(
  { frame, projection, mode, inside }: PassContext,
  { plane, origin, u, v }: PlaneFrame,
  caps: Cap[],
  partOf: (cap: Cap) => number,
): PlacedCap<Cap>[] {
  const { eye, perspective } = projection;
  const inFrame = (way: Vec3 | Vec4): Vec3 => [dot(way, u), dot(way, v), dot(way, plane)];
  const from = inFrame(plus(eye, origin, -eye[3]));
  const placed = [];
  for (const cap of caps) {
    const offset = inFrame(offsetOf(frame.offsets, partOf(cap)));
    // Rounding must not part caps that have moved along their plane.
    offset[2] = frame.tolerance * Math.round(offset[2] / frame.tolerance);
    const own = perspective ? minus(from, offset) : from;
    const depth = perspective ? Math.abs(own[2]) : -offset[2] * own[2];
    if (own[2] < 0 || (own[2] > 0 && (inside || !mode.opaque))) placed.push({ cap, eye: own, offset, depth });
  }
  return placed.sort((a, b) => b.depth - a.depth);
}
