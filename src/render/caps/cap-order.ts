import { eyeTouches, facesEye } from '../lens.js';
import type { Work } from '../work.js';

/**
 * The planes whose caps can be seen, farthest first. Caps bound a convex region, so those that face the same
 * way never hide each other, and painting in this order needs no depth test that coplanar caps could flicker in.
 */
export function capOrder({ frame, lens, mode }: Work): number[] {
  const { planes, mode: clipMode } = frame.cutting;
  const indices = planes.map((_, index) => index);
  const facing = indices.filter((index) => facesEye(planes[index], lens));
  const seenFromBehind = !mode.opaque || eyeTouches(frame.subject.model.bounds, lens);
  const averted = seenFromBehind ? indices.filter((index) => !facing.includes(index)) : [];
  return clipMode === 'union' ? [...averted, ...facing] : [...facing, ...averted];
}
