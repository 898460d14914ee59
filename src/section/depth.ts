/** How deep a point lies in a part, allowing for the faceting of its hollow faces. */
import type { Model, Part, Shape } from '../model/model.js';
import { cross, dot, length, minus, plus, type Vec3 } from '../model/vector.js';
import type { Plane } from './plane.js';

/** Degrees. A sharper bend is a true corner: an octagon may stand for a circle, but a hexagon does not. */
const MAX_FACET_BEND = 46;

/** A face this many times as wide as its neighbour is a flat beside a fillet, not one of its facets. */
const MAX_WIDTH_RATIO = 4;

/** Facets are seldom even, so their estimated error gets a margin. */
const FACET_MARGIN = 1.25;

/** No allowance exceeds this share of its triangle's size. */
const MAX_ALLOWANCE = 0.15;

/** The weights of a triangle's corners at its nearest point to the origin. */
function nearestWeights(corners: Vec3[], normal: Vec3): Vec3 {
  const area2 = dot(normal, normal);
  const weights = corners.map(
    (_, k) => dot(cross(corners[(k + 1) % 3], corners[(k + 2) % 3]), normal) / area2,
  );
  if (weights.every((weight) => weight >= 0)) return weights as Vec3;
  let least = Infinity;
  corners.forEach((from, k) => {
    const edge = minus(corners[(k + 1) % 3], from);
    const share = Math.min(1, Math.max(0, -dot(from, edge) / dot(edge, edge) || 0));
    const nearest = plus(from, edge, share);
    if (dot(nearest, nearest) >= least) return;
    least = dot(nearest, nearest);
    weights[k] = 1 - share;
    weights[(k + 1) % 3] = share;
    weights[(k + 2) % 3] = 0;
  });
  return weights as Vec3;
}

/** Takes a vertex of the shape to its offset from the point in question. */
type Locate = (vertex: number) => Vec3;

/** The distance to a triangle, less the height by which it stands proud there of the hollow face it stands for. */
function depthBehind(shape: Shape, part: Part, triangle: number, corners: Vec3[], locate: Locate): number {
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  const weights = nearestWeights(corners, normal);
  let depth = length(corners.reduce((sum, corner, k) => plus(sum, corner, weights[k]), [0, 0, 0]));
  corners.forEach((from, k) => {
    const twin = shape.twins[3 * triangle + k];
    if (twin < 0 || shape.bends[twin] > MAX_FACET_BEND) return;
    const edge = minus(corners[(k + 1) % 3], from);
    const beyond = minus(locate(shape.indices[twin - (twin % 3) + ((twin + 2) % 3)]), from);
    const width = length(normal) / length(edge);
    const widthBeyond = length(cross(edge, beyond)) / length(edge);
    const sine = ((part.mirrored ? -1 : 1) * dot(beyond, normal)) / length(normal) / widthBeyond;
    if (!(sine > 0 && sine < 1) || width > MAX_WIDTH_RATIO * widthBeyond) return;
    // The arc leaves the edge at this face's share of the bend, and is back at the far corner.
    const slope = Math.tan(Math.asin(sine) * Math.max(0.5, width / (width + widthBeyond)));
    const across = weights[(k + 2) % 3];
    depth -= FACET_MARGIN * slope * width * across * (1 - across);
  });
  return depth;
}

/**
 * For a point inside the part's mesh and on `plane`. Negative where the point is inside only because the facets
 * of a bore cut its corners. Faces in the plane are cut away, and do not count.
 */
export function depthIn(model: Model, part: Part, point: Vec3, plane: Plane): number {
  const shape = model.shapes[part.shape];
  const { positions, indices } = shape;
  const { boxes, ranges, rights } = shape.tree;
  const m = part.matrix;
  const shift = minus(m.slice(12), point);
  const locate: Locate = (vertex) => {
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
    return Math.sqrt(away2) - MAX_ALLOWANCE * Math.sqrt(size2);
  };

  let least = Infinity;
  const search = (node: number, floor: number): void => {
    if (floor >= least) return;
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
      if (floorOfTriangle(corners) >= least) continue;
      if (corners.every((corner) => Math.abs(dot(plane, corner)) <= part.tolerance)) continue;
      least = Math.min(least, depthBehind(shape, part, t, corners, locate));
    }
  };
  search(0, -Infinity);
  return least;
}

/** A cheap bound on `depthBehind`, from the triangle's box. */
function floorOfTriangle([a, b, c]: Vec3[]): number {
  let away2 = 0;
  let size2 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const min = Math.min(a[axis], b[axis], c[axis]);
    const max = Math.max(a[axis], b[axis], c[axis]);
    away2 += Math.max(0, min, -max) ** 2;
    size2 += (max - min) ** 2;
  }
  return Math.sqrt(away2) - MAX_ALLOWANCE * Math.sqrt(size2);
}
