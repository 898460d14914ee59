/** How deep a point lies in a part, allowing for the faceting of its hollow faces. */
import { cross, dot, length, minus, plus, scaled, type Vec3 } from '../../math/vector.js';
import type { Model, Part } from '../../model/model.js';
import type { Plane } from '../plane.js';
import { facetingErrorAt } from './faceting-error.js';

/** No allowance exceeds this share of its triangle's size. */
const MAX_ALLOWANCE = 0.15;

/** A triangle's nearest point to the origin. */
export function nearestOn(corners: Vec3[]): Vec3 {
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  if (corners.every((from, k) => dot(cross(from, corners[(k + 1) % 3]), normal) > 0)) {
    return scaled(normal, dot(corners[0], normal) / dot(normal, normal));
  }
  return corners
    .map((from, k) => {
      const edge = minus(corners[(k + 1) % 3], from);
      return plus(from, edge, Math.min(1, Math.max(0, -dot(from, edge) / dot(edge, edge) || 0)));
    })
    .reduce((a, b) => (dot(b, b) < dot(a, a) ? b : a));
}

/**
 * For a point inside the part's mesh and on `plane`. Negative where the point is inside only because the facets
 * of a bore cut its corners, which only facets within `reach` can do. Faces in the plane are cut away, and do not
 * count. The search stops at the first depth that is no more than `enough`.
 */
export function penetrationDepth(
  model: Model,
  part: Part,
  point: Vec3,
  plane: Plane,
  reach: number,
  enough = -Infinity,
): number {
  const shape = model.shapes[part.shape];
  const { positions, indices } = shape;
  const { boxes, ranges, rights } = shape.tree;
  const m = part.matrix;
  const shift = minus(m.slice(12), point);
  const locate = (vertex: number): Vec3 => {
    const x = positions[3 * vertex];
    const y = positions[3 * vertex + 1];
    const z = positions[3 * vertex + 2];
    return [
      m[0] * x + m[4] * y + m[8] * z + shift[0],
      m[1] * x + m[5] * y + m[9] * z + shift[1],
      m[2] * x + m[6] * y + m[10] * z + shift[2],
    ];
  };
  /** No triangle under the node gives less. */
  const floorOf = (node: number): number => {
    let away2 = 0;
    let size2 = 0;
    for (let axis = 0; axis < 3; axis++) {
      let centre = shift[axis];
      let half = 0;
      for (let i = 0; i < 3; i++) {
        centre += (m[4 * i + axis] * (boxes[6 * node + i + 3] + boxes[6 * node + i])) / 2;
        half += (Math.abs(m[4 * i + axis]) * (boxes[6 * node + i + 3] - boxes[6 * node + i])) / 2;
      }
      away2 += Math.max(0, Math.abs(centre) - half) ** 2;
      size2 += 4 * half * half;
    }
    return floorOfBox(away2, size2, reach);
  };

  let least = Infinity;
  const search = (node: number, floor: number): void => {
    if (floor >= least || least <= enough) return;
    if (rights[node]) {
      const left = floorOf(node + 1);
      const right = floorOf(rights[node]);
      if (left < right) search(node + 1, left);
      search(rights[node], right);
      if (left >= right) search(node + 1, left);
      return;
    }
    for (let t = ranges[2 * node]; t < ranges[2 * node + 1]; t++) {
      if (shape.sheets?.[t]) continue;
      const corners = [locate(indices[3 * t]), locate(indices[3 * t + 1]), locate(indices[3 * t + 2])];
      if (floorOfTriangle(corners, reach) >= least) continue;
      if (corners.every((corner) => Math.abs(dot(plane, corner)) <= part.tolerance)) continue;
      const nearest = nearestOn(corners);
      const away = length(nearest);
      least = Math.min(
        least,
        away > reach ? away : away - facetingErrorAt(shape, part, t, plus(point, nearest)),
      );
    }
  };
  search(0, -Infinity);
  return least;
}

/** The least depth that a box can give, from the squares of its distance and of its diagonal. */
const floorOfBox = (away2: number, size2: number, reach: number): number =>
  Math.sqrt(away2) - (away2 > reach * reach ? 0 : MAX_ALLOWANCE * Math.sqrt(size2));

function floorOfTriangle([a, b, c]: Vec3[], reach: number): number {
  let away2 = 0;
  let size2 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const min = Math.min(a[axis], b[axis], c[axis]);
    const max = Math.max(a[axis], b[axis], c[axis]);
    away2 += Math.max(0, min, -max) ** 2;
    size2 += (max - min) ** 2;
  }
  return floorOfBox(away2, size2, reach);
}
