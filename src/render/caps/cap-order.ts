import { eyeTouches, facesEye } from '../projection.js';
import type { PassContext } from '../pass-context.js';

/**
 * The planes whose caps can be seen, farthest first. Caps bound a convex region, so those that face the same
 * way never hide each other, and painting in this order needs no depth test that coplanar caps could flicker in.
 */
export function capOrder({ frame, projection, mode }: PassContext): number[] {
  const { planes, mode: clipMode } = frame.cutting;
  const indices = planes.map((_, index) => index);
  const facing = indices.filter((index) => facesEye(planes[index], projection));
  const seenFromBehind = !mode.opaque || eyeTouches(frame.source.model.bounds, projection);
  const averted = seenFromBehind ? indices.filter((index) => !facing.includes(index)) : [];
  return clipMode === 'union' ? [...averted, ...facing] : [...facing, ...averted];
}
