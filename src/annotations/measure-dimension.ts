import { distanceBetween, type Point } from '../math/circle-fit.js';
import { cross, dot, length, minus, type Vec3 } from '../math/vector.js';
import type { PlaneCut } from '../section/cut.js';
import { acrossMaterial, distanceToRect, nearestOutline } from '../section/measure/outline.js';
import { distanceTo, pointInFrame } from '../section/plane.js';
import type { DimensionSpec, Measurement } from './annotation.js';
import type { CutModel } from './part-map.js';

/** Null where there is nothing to measure. The spec has the points that its type needs. */
export function measureDimension(
  scene: CutModel,
  { type, from, at, to, along }: DimensionSpec,
): Measurement | null {
  if (type === 'distance') {
    const step = minus(to!, from!);
    if (!length(step)) return null;
    return {
      type,
      value: along === undefined ? length(step) : Math.abs(step[along]),
      from: from!,
      to: to!,
      along,
    };
  }
  if (type === 'angle') {
    const [first, second] = [minus(from!, at!), minus(to!, at!)];
    const value = (Math.atan2(length(cross(first, second)), dot(first, second)) * 180) / Math.PI;
    return length(first) && length(second) ? { type, value, from: from!, at: at!, to: to! } : null;
  }
  const cap = nearestCap(scene, at!);
  if (!cap) return null;
  const { frame } = cap.cut;
  // The end of a path's leg, or of a window's floor, is no surface of the part.
  const parts = cap.cut.parts.map(
    (cut) => (type === 'thickness' && (scene.cutting.path ?? scene.cutting.window) && cut.untrimmed) || cut,
  );
  const foot = nearestOutline(scene.model, parts, cap.point, type === 'thickness' ? undefined : 'arc');
  if (type === 'thickness') {
    const ends = foot && acrossMaterial(scene.model, foot);
    if (!ends) return null;
    const [near, far] = ends.map((end) => pointInFrame(frame, ...end));
    return { type, value: distanceBetween(...ends), from: near, to: far, part: foot.cut.part };
  }
  if (foot?.curve.kind !== 'arc') return null;
  const { center, radius, start, sweep } = foot.curve;
  return {
    type,
    value: type === 'diameter' ? 2 * radius : radius,
    center: pointInFrame(frame, ...center),
    radius,
    u: frame.u,
    v: frame.v,
    start: start + Math.min(0, sweep),
    sweep: Math.abs(sweep),
    part: foot.cut.part,
  };
}

/** The cut whose caps are nearest, and the point dropped onto its plane. */
function nearestCap({ cuts }: CutModel, at: Vec3): { cut: PlaneCut; point: Point } | null {
  let [nearest, least] = [null as ReturnType<typeof nearestCap>, Infinity];
  for (const cut of cuts) {
    const { plane, origin, u, v } = cut.frame;
    const point: Point = [dot(minus(at, origin), u), dot(minus(at, origin), v)];
    let aside = Infinity;
    for (const { box, loops } of cut.parts)
      if (loops.length) aside = Math.min(aside, distanceToRect(box, point));
    const distance = Math.hypot(aside, distanceTo(plane, at));
    if (distance < least) [nearest, least] = [{ cut, point }, distance];
  }
  return nearest;
}
