/** Where a plane's handles lie, and what dragging them makes of the plane. All in the plane attribute's space. */
import { diagonalOf, type Bounds } from '../../../math/box.js';
import { cross, dot, normalized, plus, scaled, type Vec3 } from '../../../math/vector.js';
import { rectPolygon, trimByLimits, projectedRect } from '../../../section/cap-polygon.js';
import { removalOf, type ClipMode } from '../../../section/removal.js';
import { resolvePlane } from '../../../section/plane-text.js';
import { frameOf, planeThrough, pointInFrame, type PlaneFrame } from '../../../section/plane.js';
import type { PlaneSpace } from '../../../figure/plane-space.js';
import { atPlace, decimalsFor, trackOf, type Spec } from '../../input/plane-edits.js';

export interface PlaneQuad {
  frame: PlaneFrame;
  /** The piece of the plane around the model on which a cap can show. */
  corners: Vec3[];
  /** What it tilts about. */
  centre: Vec3;
  /** The middles of its edges. */
  top: Vec3;
  right: Vec3;
  bottom: Vec3;
}

const MARGIN_DIAGONALS = 0.02;
/** A normal that comes this near an axis takes it. */
const AXIS_SNAP_COSINE = Math.cos((2.6 * Math.PI) / 180);

export function quadOf(
  { specs, bounds, focus, upAxis }: PlaneSpace,
  index: number,
  mode: ClipMode,
): PlaneQuad {
  const planes = specs.map((spec) => resolvePlane(spec, bounds));
  const frame = frameOf(planes[index], focus, upAxis);
  const whole = rectPolygon(projectedRect(focus, frame), MARGIN_DIAGONALS * diagonalOf(focus));
  const limited = trimByLimits(whole, frame, removalOf(planes, mode).limits[index], 0);
  // A plane that the others have shut out still needs a handle, to bring it back.
  const polygon = limited.length ? limited : whole;
  const [us, vs] = [0, 1].map((axis) => polygon.filter((_, i) => i % 2 === axis));
  const [u, v] = [us, vs].map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  return {
    frame,
    corners: us.map((_, i) => pointInFrame(frame, us[i], vs[i])),
    centre: pointInFrame(frame, u, v),
    top: pointInFrame(frame, u, Math.max(...vs)),
    right: pointInFrame(frame, Math.max(...us), v),
    bottom: pointInFrame(frame, u, Math.min(...vs)),
  };
}

/** The plane with that normal through the point. It is written as an axis and a place where it can be. */
export function specThrough(normal: Vec3, point: Vec3, bounds: Bounds, snapCosine = 1 - 1e-10): Spec {
  const onAxis = normal.some((value) => Math.abs(value) > snapCosine);
  const plane = planeThrough(onAxis ? (normal.map(Math.round) as Vec3) : normal, point);
  const track = trackOf(plane, bounds);
  return onAxis ? atPlace(track, +track.place.toFixed(decimalsFor(bounds, 1e-7))) : plane;
}

/** The plane turned about the quad's centre, so that `edge` (a point of the quad) moves toward what is removed. */
export function tilted({ frame, centre }: PlaneQuad, edge: Vec3, degrees: number, bounds: Bounds): Spec {
  const normal = scaled(frame.plane, 1);
  const hinge = cross(normal, plus(edge, centre, -1));
  const outward = normalized(cross(hinge, normal));
  if (dot(outward, outward) === 0) return frame.plane;
  const radians = (degrees * Math.PI) / 180;
  return specThrough(
    plus(scaled(normal, Math.cos(radians)), outward, Math.sin(radians)),
    centre,
    bounds,
    AXIS_SNAP_COSINE,
  );
}
