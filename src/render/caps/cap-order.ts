import { cross, dot, minus, plus, scaled, type Vec3, type Vec4 } from '../../math/vector.js';
import { clipPolygon } from '../../math/polygons/clip.js';
import { projectedRect, rectPolygon, trimByLimits } from '../../section/cap-polygon.js';
import { distanceTo, frameOf, planeThrough, pointInFrame } from '../../section/plane.js';
import type { PassContext } from '../pass-context.js';
import { eyeTouches, facesEye, type Projection } from '../projection.js';

/** The piece of a plane on which a cap can show. */
interface PlanePiece {
  index: number;
  /** Turned so that what it may hide is on the positive side. */
  plane: Vec4;
  corners: Vec3[];
}

/** Whether some of `far` lies in the shadow that `near` casts from the eye. */
function hides(near: PlanePiece, far: PlanePiece, { eye }: Projection, slack: number): boolean {
  const clip = (polygon: Vec3[], plane: Vec4): Vec3[] =>
    clipPolygon(polygon, polygon.map((point) => distanceTo(plane, point) - slack)); // prettier-ignore
  const { corners } = near;
  let rest = clip(far.corners, near.plane);
  const inside = corners.reduce((sum, corner) => plus(sum, corner, 1 / corners.length), [0, 0, 0]);
  for (let i = 0; rest.length && i < corners.length; i++) {
    const edge = minus(corners[(i + 1) % corners.length], corners[i]);
    const normal = cross(edge, plus(scaled(eye, 1), corners[i], -eye[3]));
    const side = dot(normal, minus(inside, corners[i]));
    if (dot(edge, edge) > slack ** 2)
      rest = clip(
        rest,
        planeThrough(scaled(normal, (side < 0 ? -1 : 1) / Math.hypot(...normal)), corners[i]),
      );
  }
  return rest.length > 0;
}

/** The planes whose caps can be seen, farthest first. Painted so, caps need no depth test, in which overlaps would flicker. */
export function capOrder({ frame, projection, mode }: PassContext): number[] {
  const { planes, limits, upAxis } = frame.cutting;
  const { bounds } = frame.source.model;
  const seenFromBehind = !mode.opaque || eyeTouches(bounds, projection);
  const seen = [...planes.keys()].filter((index) => seenFromBehind || facesEye(planes[index], projection));
  if (seen.length < 2) return seen;
  const pieces = seen.flatMap((index): PlanePiece[] => {
    const plane = planes[index];
    const planeFrame = frameOf(plane, bounds, upAxis);
    const whole = rectPolygon(projectedRect(bounds, planeFrame), projection.radius / 100);
    const corners = trimByLimits(whole, planeFrame, limits[index], frame.tolerance).flatMap((u, i, all) =>
      i % 2 ? [] : [pointInFrame(planeFrame, u, all[i + 1])],
    );
    const turned = facesEye(plane, projection) ? plane : (plane.map((value) => -value) as Vec4);
    return corners.length > 2 ? [{ index, plane: turned, corners }] : [];
  });
  const order: number[] = [];
  const visited = new Set<PlanePiece>();
  const visit = (near: PlanePiece): void => {
    if (visited.has(near)) return;
    visited.add(near);
    for (const far of pieces)
      if (!visited.has(far) && hides(near, far, projection, 4 * frame.tolerance)) visit(far);
    order.push(near.index);
  };
  pieces.forEach(visit);
  return order;
}
