/** What is seen along a ray. */
import { diagonalOf } from '../math/box.js';
import { windingAt } from '../math/polygons/path.js';
import { cross, dot, minus, normalized, plus, pointAt, scaled, type Vec3 } from '../math/vector.js';
import type { Model, Part, Shape } from '../model/model.js';
import type { Cutting, PlaneCut } from './cut.js';
import { offsetOf, type Offsets } from './offsets.js';
import { distanceTo, withoutMinusZero } from './plane.js';
import { isCutAway } from './removal.js';
import type { Ray } from './viewpoint.js';
import { isSolid } from './part-style.js';

export interface Hit {
  part: number;
  /** Where the part is assembled. */
  point: Vec3;
  /** Of unit length, and facing the viewer. */
  normal: Vec3;
  onCap: boolean;
}

/** The nearest hit so far, at `t` along the ray. */
interface Nearest {
  t: number;
  part: number;
  normal: Vec3;
  onCap: boolean;
}

/** Triangles are widened by this share, so that no ray slips between two of them. */
const EDGE_SLACK = 1e-9;

/** Whether the ray meets the box at `boxes[at]`, widened by `margin`, before `end`. */
function rayMeetsBox(
  { origin, direction, start }: Ray,
  end: number,
  boxes: ArrayLike<number>,
  at: number,
  margin: number,
): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const low = boxes[at + axis] - margin - origin[axis];
    const high = boxes[at + axis + 3] + margin - origin[axis];
    const speed = direction[axis];
    if (speed === 0) {
      if (low > 0 || high < 0) return false;
    } else {
      start = Math.max(start, (speed > 0 ? low : high) / speed);
      end = Math.min(end, (speed > 0 ? high : low) / speed);
    }
  }
  return start <= end;
}

function hitCaps(
  model: Model,
  { frame, parts }: PlaneCut,
  rayTo: (part: number) => Ray,
  nearest: Nearest,
): void {
  // Small parts are painted over large ones.
  let smallest = 0;
  for (const { part, box, loops } of parts) {
    const ray = rayTo(part);
    const t = -distanceTo(frame.plane, ray.origin) / dot(frame.plane, ray.direction);
    const offset = plus(minus(ray.origin, frame.origin), ray.direction, t);
    const [u, v] = [dot(offset, frame.u), dot(offset, frame.v)];
    if (!(t >= ray.start && u >= box[0] && v >= box[1] && u <= box[2] && v <= box[3])) continue;
    const size = diagonalOf(model.parts[part].bounds);
    if (!(t < nearest.t || (t === nearest.t && size <= smallest)) || windingAt(loops, u, v) === 0) continue;
    smallest = size;
    Object.assign(nearest, { t, part, normal: scaled(frame.plane, -1), onCap: true });
  }
}

/** How far along the ray it meets the triangle whose first corner is `indices[at]`, or NaN. */
function distanceToTriangle(
  { positions: p, indices }: Shape,
  at: number,
  { origin, direction }: Ray,
): number {
  const a = 3 * indices[at];
  const b = 3 * indices[at + 1];
  const c = 3 * indices[at + 2];
  // The triple products of Cramer's rule, without a vector made for any of them.
  let approach = 0;
  let along = 0;
  let towardB = 0;
  let towardC = 0;
  for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
    const normal =
      (p[b + j] - p[a + j]) * (p[c + k] - p[a + k]) - (p[b + k] - p[a + k]) * (p[c + j] - p[a + j]);
    const swing = (origin[j] - p[a + j]) * direction[k] - (origin[k] - p[a + k]) * direction[j];
    approach -= normal * direction[i];
    along += normal * (origin[i] - p[a + i]);
    towardB += (p[c + i] - p[a + i]) * swing;
    towardC -= (p[b + i] - p[a + i]) * swing;
  }
  towardB /= approach;
  towardC /= approach;
  return Math.min(towardB, towardC, 1 - towardB - towardC) >= -EDGE_SLACK ? along / approach : NaN;
}

function hitSurface(
  model: Model,
  part: Part,
  ray: Ray,
  isKept: (t: number) => boolean,
  nearest: Nearest,
): void {
  const shape = model.shapes[part.shape];
  const { positions, indices, tree, weldTolerance } = shape;
  const [x, y, z, shift] = [0, 4, 8, 12].map((column) => part.matrix.slice(column, column + 3));
  const determinant = dot(x, cross(y, z));
  const inverse = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scaled(row, 1 / determinant));
  const toShape = (vector: Vec3): Vec3 => inverse.map((row) => dot(row, vector)) as Vec3;
  // An affine map leaves `t` as it is.
  const local = {
    origin: toShape(minus(ray.origin, shift)),
    direction: toShape(ray.direction),
    start: ray.start,
  };

  let met = -1;
  const stack = [0];
  while (stack.length > 0) {
    const node = stack.pop()!;
    if (!rayMeetsBox(local, nearest.t, tree.boxes, 6 * node, weldTolerance)) continue;
    if (tree.rights[node]) {
      stack.push(tree.rights[node], node + 1);
      continue;
    }
    for (let i = 3 * tree.ranges[2 * node]; i < 3 * tree.ranges[2 * node + 1]; i += 3) {
      const t = distanceToTriangle(shape, i, local);
      if (!(t >= ray.start && t < nearest.t) || !isKept(t)) continue;
      nearest.t = t;
      met = i;
    }
  }
  if (met < 0) return;
  const [a, b, c] = [0, 1, 2].map((corner) => pointAt(positions, indices[met + corner]));
  const normal = cross(minus(b, a), minus(c, a));
  const inFile = inverse.reduce((sum, row, axis) => plus(sum, row, normal[axis]), [0, 0, 0]);
  Object.assign(nearest, { part: part.id, normal: normalized(inFile), onCap: false });
}

/** The ray, from where it first leaves what is cut away. */
function keptStretch(cutting: Cutting, ray: Ray): Ray {
  const { origin, direction } = ray;
  const crossings = cutting.planes.map((plane) => -distanceTo(plane, origin) / dot(plane, direction));
  let { start } = ray;
  for (const t of crossings.filter((t) => t > start && t < Infinity).sort((a, b) => a - b)) {
    const between = start > -Infinity ? (start + t) / 2 : t - 1 - Math.abs(t);
    if (!isCutAway(cutting, plus(origin, direction, between), 0)) break;
    start = t;
  }
  return { origin, direction, start };
}

/** `cuts` are the present cuts of `cutting`, one for each plane. */
export function pick(
  model: Model,
  cutting: Cutting,
  cuts: PlaneCut[],
  ray: Ray,
  { capsOnly, offsets }: { capsOnly?: boolean; offsets?: Offsets } = {},
): Hit | null {
  const { styles } = cutting;
  const nearest: Nearest = { t: Infinity, part: -1, normal: [0, 0, 0], onCap: false };
  const rayTo = (part: number): Ray =>
    offsets ? { ...ray, origin: minus(ray.origin, offsetOf(offsets, part)) } : ray;
  for (const cut of cuts) hitCaps(model, cut, rayTo, nearest);
  const kept = keptStretch(cutting, ray);
  for (const part of capsOnly ? [] : model.parts) {
    const { bounds, tolerance } = part;
    const style = styles[part.id] ?? {};
    const own = style.uncut || offsets ? rayTo(part.id) : kept;
    if (!isSolid(style) || !rayMeetsBox(own, nearest.t, [...bounds.min, ...bounds.max], 0, tolerance))
      continue;
    const isKept = (t: number): boolean =>
      style.uncut || !isCutAway(cutting, plus(own.origin, ray.direction, t), tolerance);
    hitSurface(model, part, own, isKept, nearest);
  }
  const { t, part, normal, onCap } = nearest;
  if (part < 0) return null;
  const facing = scaled(normal, dot(normal, ray.direction) > 0 ? -1 : 1);
  return { part, point: plus(rayTo(part).origin, ray.direction, t), normal: withoutMinusZero(facing), onCap };
}
