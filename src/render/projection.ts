/**
 * The frame's projection. The CPU works in the file's coordinates, in doubles. The GPU works in "unit space",
 * where the sphere round the model's focus is the unit sphere, so that single precision is enough at any size or place.
 */
import { boundsAround, centreOf, diagonalOf, type Bounds } from '../math/box.js';
import { dot, length, minus, scaled, type Matrix, type Vec3, type Vec4 } from '../math/vector.js';
import { distanceTo, planeThrough, toLocal } from '../section/plane.js';
import { eyeOf, type Viewpoint } from '../section/viewpoint.js';
import type { Frame } from './frame.js';

export interface Projection {
  /** Linear functions of a point. Pixels from the middle are `x` and `y`, over `depth` in perspective. */
  x: Vec4;
  y: Vec4;
  depth: Vec4;
  perspective: boolean;
  /** The size of a pixel, at depth 1 in perspective. */
  pixel: number;
  near: number;
  /** How far from the eye the near plane can cut the model; -Infinity where it is clear of it. */
  reach: number;
  /** Normalised device depth is `depthOffset + depthScale · depth`, or `… / depth` in perspective. */
  depthOffset: number;
  depthScale: number;
  /** Homogeneous: an orthographic eye is a direction. */
  eye: Vec4;
  /** What is in the picture, or near enough for a wide line to reach it, is on the positive side of all four. */
  sides: Vec4[];
  halfWidth: number;
  halfHeight: number;
  radius: number;
  fromUnit: Matrix;
  unitToClip: Matrix;
  /** `eye` in unit space. */
  unitEye: Vec4;
}

const SIDE_MARGIN_PX = 16;
/** No fragment is nearer than this to the middle of the focus. */
const FOCUS_RADII = 6;

export const radiusOf = (bounds: Bounds): number => diagonalOf(bounds) / 2 || 1;

/** Maps the unit sphere onto the sphere around the bounds. */
export function sphereMatrix(bounds: Bounds): Matrix {
  const radius = radiusOf(bounds);
  return [radius, 0, 0, 0, 0, radius, 0, 0, 0, 0, radius, 0, ...centreOf(bounds), 1];
}

/** A point of the model in unit space. */
export const toUnit = (point: Vec3, fromUnit: Matrix): Vec3 =>
  point.map((value, axis) => (value - fromUnit[12 + axis]) / fromUnit[0]) as Vec3;

const mix = (a: Vec4, p: number, b: Vec4, q: number): Vec4 => [
  a[0] * p + b[0] * q,
  a[1] * p + b[1] * q,
  a[2] * p + b[2] * q,
  a[3] * p + b[3] * q,
];

/** Fragments would spread the depth range thin, so it takes them in only once the camera has left the focus. */
function looksAt(view: Viewpoint, focus: Bounds): boolean {
  return (
    length(minus(view.target, centreOf(focus))) + view.halfHeight * Math.max(view.aspect, 1) <
    FOCUS_RADII * radiusOf(focus)
  );
}

export function projectionOf({
  source,
  focus,
  extent = focus,
  view,
  width,
  height,
  crop = { x: 0, y: 0, width, height },
}: Frame): Projection {
  const bounds = source.model.focus;
  const perspective = !view.orthographic;
  const radius = radiusOf(bounds);
  const [halfWidth, halfHeight] = [crop.width / 2, crop.height / 2];
  const eye = eyeOf(view);
  const pixel = (2 * view.halfHeight) / height / (perspective ? view.distance : 1);
  const along = (axis: Vec3, factor: number): Vec4 => planeThrough(scaled(axis, factor), eye);

  const depth = along(view.back, -1);
  const w: Vec4 = perspective ? depth : [0, 0, 0, 1];
  const x = mix(
    along(view.right, width / (height * view.aspect) / pixel),
    1,
    w,
    (((view.shift ?? 0) + 1) * width) / 2 - crop.x - halfWidth,
  );
  const y = mix(along(view.up, 1 / pixel), 1, w, (((view.lift ?? 0) - 1) * height) / 2 + crop.y + halfHeight);

  const spanned = looksAt(view, extent) ? extent : boundsAround([source.model.bounds, extent]);
  const span = radiusOf(spanned);
  const middle = distanceTo(depth, centreOf(spanned));
  const closest = perspective ? Math.min(view.distance, span) / 200 : -Infinity;
  const near = Math.max(middle - 1.05 * span, closest);
  const far = Math.max(middle + 1.05 * span, near + span);
  const depthOffset = ((perspective ? 1 : -1) * (far + near)) / (far - near);
  const depthScale = (perspective ? -2 * far * near : 2) / (far - near);
  const z = mix(w, depthOffset, perspective ? [0, 0, 0, 1] : depth, depthScale);

  const fromUnit = sphereMatrix(bounds);
  const rows = [x, y, z, w].map((row) => toLocal(row, fromUnit));
  // Clip coordinates may share any factor, and this one keeps them near 1.
  const divisors = [halfWidth, halfHeight, 1, 1].map((size) => size * (perspective ? radius : 1));
  return {
    x,
    y,
    depth,
    perspective,
    pixel,
    near,
    reach: near === closest ? near * (1 + (pixel * (width + height)) / 2) : -Infinity,
    depthOffset,
    depthScale,
    eye: perspective ? [...eye, 1] : [...view.back, 0],
    sides: [1, -1].flatMap((sign) => [
      mix(w, halfWidth + SIDE_MARGIN_PX, x, sign),
      mix(w, halfHeight + SIDE_MARGIN_PX, y, sign),
    ]),
    halfWidth,
    halfHeight,
    radius,
    fromUnit,
    unitEye: perspective ? [...toUnit(eye, fromUnit), 1] : [...view.back, 0],
    unitToClip: Array.from({ length: 16 }, (_, i) => rows[i % 4][i >> 2] / divisors[i % 4]),
  };
}

/** The plane as the GPU takes it: in unit space, and moved so that what lies in it is removed. */
export function unitPlane(plane: Vec4, projection: Projection, tolerance: number): Vec4 {
  const [a, b, c, d] = toLocal(plane, projection.fromUnit);
  return [
    a / projection.radius,
    b / projection.radius,
    c / projection.radius,
    (d - tolerance) / projection.radius,
  ];
}

/** Whether the eye is on the side that the plane removes, from where its cap is seen. */
export const facesEye = (plane: Vec4, { eye }: Projection): boolean =>
  dot(plane, eye) + plane[3] * eye[3] < 0;

/** Whether the near plane may cut into the box, and so lay its inside open. */
export function eyeTouches({ min, max }: Bounds, { eye, reach }: Projection, offset = [0, 0, 0]): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const place = eye[axis] - offset[axis];
    if (place < min[axis] - reach || place > max[axis] + reach) return false;
  }
  return true;
}

/** Lines are brought this much nearer, which covers how far a simplified line sinks into its faces. */
const LIFT_PX = 0.75;

/** The factor and the offset on device depth that do so. */
export function liftOf({ perspective, pixel, depthOffset, depthScale }: Projection): [number, number] {
  const lift = LIFT_PX * pixel;
  return perspective ? [1 + lift, -lift * depthOffset] : [1, -lift * depthScale];
}
