/** Questions put to a shape's tree. */
import type { Vec4 } from '../../math/vector.js';
import type { Shape, Tree } from '../model.js';

/**
 * 1 if all the node's triangles face the eye, -1 if all face away, and 0 if they differ or it cannot be told.
 * `eye` is homogeneous, in the shape's coordinates: with w = 0 it is the direction toward the viewer.
 * With a `margin`, the sine of an angle, 1 means that they face the eye by at least that angle.
 */
export function facingOf(tree: Tree, node: number, eye: Vec4, margin = 0): 1 | 0 | -1 {
  const { boxes, normalBoxes } = tree;
  let least = 0;
  let most = 0;
  let farthest = 0;
  for (let axis = 0, at = 6 * node; axis < 3; axis++, at++) {
    const near = eye[axis] - eye[3] * boxes[at];
    const far = eye[axis] - eye[3] * boxes[at + 3];
    const a = normalBoxes[at] * near;
    const b = normalBoxes[at] * far;
    const c = normalBoxes[at + 3] * near;
    const d = normalBoxes[at + 3] * far;
    least += lesser(lesser(a, b), lesser(c, d));
    most += greater(greater(a, b), greater(c, d));
    farthest += greater(near * near, far * far);
  }
  if (most < 0) return -1;
  return least > 0 && least * least > (127 * margin) ** 2 * farthest ? 1 : 0;
}

// Math.min and Math.max are slower, since they take care over NaN and -0.
const lesser = (a: number, b: number): number => (a < b ? a : b);
const greater = (a: number, b: number): number => (a > b ? a : b);

/** Whether all is to be passed over of the box with its least corner at `low` in `xyz`, and its greatest at `high`. */
export type Excludes = (xyz: Float32Array, low: number, high: number) => boolean;

/** The vertex farthest along a direction, or -1 if none passes `floor`. It may fall short by `slack`. */
export function farthestVertex(
  { tree: { boxes, ranges, rights }, positions, indices }: Shape,
  [x, y, z]: number[],
  floor = -Infinity,
  slack = 0,
  excludes?: Excludes,
): number {
  const reachOf = (node: number): number =>
    x * boxes[6 * node + (x > 0 ? 3 : 0)] +
    y * boxes[6 * node + (y > 0 ? 4 : 1)] +
    z * boxes[6 * node + (z > 0 ? 5 : 2)];
  let best = -1;
  for (const stack = [0]; stack.length;) {
    const node = stack.pop()!;
    if (reachOf(node) <= floor + slack || excludes?.(boxes, 6 * node, 6 * node + 3)) continue;
    const right = rights[node];
    if (right) {
      if (reachOf(right) > reachOf(node + 1)) stack.push(node + 1, right);
      else stack.push(right, node + 1);
      continue;
    }
    for (let h = 3 * ranges[2 * node], end = 3 * ranges[2 * node + 1]; h < end; h++) {
      const at = 3 * indices[h];
      const reach = x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
      if (reach > floor && !excludes?.(positions, at, at)) {
        floor = reach;
        best = indices[h];
      }
    }
  }
  return best;
}
