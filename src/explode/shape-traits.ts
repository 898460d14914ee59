/** What the planner needs to know of a shape, in the shape's own coordinates. */
import { mat3, vec3 } from 'gl-matrix';
import { cached } from '../math/collections/maps.js';
import { sequence } from '../math/collections/typed-arrays.js';
import { rootOf, unite } from '../math/collections/union-find.js';
import { cross, dot, identity, length, minus, normalized, plus, pointAt, scaled } from '../math/vector.js';
import type { Vec3 } from '../math/vector.js';
import type { Part, Shape } from '../model/model.js';
import { symmetryAxisOf } from '../model/shape/symmetry-axis.js';
import { measureTriangle } from '../model/topology/triangle-normal.js';

/** The triangles in one plane that face one way. */
export interface Flat {
  normal: Vec3;
  point: Vec3;
  area: number;
}

export interface ShapeTraits {
  /** Four a triangle: its unit normal, and its area. */
  faces: Float32Array;
  /** Three a vertex: the move that takes all its faces outward by 1. It is 0 on a sheet, which has no inside. */
  outward: Float32Array;
  /** Twice the volume over the area: a plate's thickness, or a rod's radius. */
  thickness: number;
  /** The largest first. */
  flats: Flat[];
  /** Where much of the surface is turned about one axis. */
  axis: Vec3 | null;
  /** The middle of the surface. */
  centre: Vec3;
}

/** No vertex moves farther than this times its faces. */
export const LONGEST_OUTWARD = 2;
const MOST_FLATS = 24;
/** A flat has at least this share of the area. */
const LEAST_FLAT = 0.004;
/** A facet of a turned surface looks past the axis by no more than this sine, as with twelve sides. */
const FACET_SINE = 0.27;
/** A nut's bore is about this share of its sides. */
const TURNED_SHARE = 1 / 3;
/** A keyway or a split tilts the principal axis by up to 6° from the normal of the end faces. */
const END_FACE_COSINE = 0.995;

function facesOf({ positions, indices }: Shape): Float32Array {
  const faces = new Float32Array((4 * indices.length) / 3);
  const normal = new Float64Array(4);
  for (let t = 0; t < indices.length / 3; t++) {
    measureTriangle(positions, indices, t, 0, normal);
    const size = Math.sqrt(normal[3]);
    if (!size) continue;
    for (let k = 0; k < 3; k++) faces[4 * t + k] = normal[k] / size;
    faces[4 * t + 3] = size / 2;
  }
  return faces;
}

/** By least squares over the faces round each vertex, each weighed by its angle there. */
function outwardOf({ positions, indices, twins, sheets }: Shape, faces: Float32Array): Float32Array {
  const count = positions.length / 3;
  const welded = sequence(count);
  for (let h = 0; h < indices.length; h++)
    if (twins[h] >= 0) unite(welded, indices[twins[h]], indices[h % 3 === 2 ? h - 2 : h + 1]);
  const sums = new Float32Array(12 * count);
  for (let h = 0; h < indices.length; h++) {
    const t = Math.floor(h / 3);
    if (sheets?.[t]) continue;
    let cosine = 0;
    for (let k = 0; k < 3; k++) {
      const here = positions[3 * indices[h] + k];
      const next = positions[3 * indices[3 * t + ((h + 1) % 3)] + k];
      cosine += (next - here) * (positions[3 * indices[3 * t + ((h + 2) % 3)] + k] - here);
    }
    const angle = Math.atan2(2 * faces[4 * t + 3], cosine);
    const at = 12 * rootOf(welded, indices[h]);
    for (let j = 0; j < 3; j++) {
      const weighed = angle * faces[4 * t + j];
      sums[at + 9 + j] += weighed;
      for (let k = 0; k < 3; k++) sums[at + 3 * j + k] += weighed * faces[4 * t + k];
    }
  }
  const outward = new Float32Array(3 * count);
  const spread = new Array<number>(9).fill(0);
  const move: Vec3 = [0, 0, 0];
  for (let vertex = 0; vertex < count; vertex++) {
    const root = rootOf(welded, vertex);
    const at = 12 * root;
    if (root < vertex) outward.copyWithin(3 * vertex, 3 * root, 3 * root + 3);
    else if (sums[at] + sums[at + 4] + sums[at + 8]) {
      // Damping keeps a vertex of a nearly flat face from sliding along it.
      const damping = 0.01 * (sums[at] + sums[at + 4] + sums[at + 8]);
      for (let k = 0; k < 9; k++) spread[k] = sums[at + k] + (k % 4 ? 0 : damping);
      vec3.set(move, sums[at + 9], sums[at + 10], sums[at + 11]);
      vec3.transformMat3(move, move, mat3.invert(spread, spread) ?? spread);
      vec3.scale(move, move, Math.min(1, LONGEST_OUTWARD / vec3.length(move)));
      outward.set(move, 3 * vertex);
    }
  }
  return outward;
}

/** Each face is grown from a triangle over the edges that hardly bend, as long as it keeps that triangle's normal. */
function flatsOf({ positions, indices, twins }: Shape, faces: Float32Array, total: number): Flat[] {
  const flats: Flat[] = [];
  const taken = new Uint8Array(indices.length / 3);
  for (let seed = 0; seed < taken.length; seed++) {
    if (taken[seed]) continue;
    taken[seed] = 1;
    const members = [seed];
    let area = 0;
    for (const t of members) {
      area += faces[4 * t + 3];
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const next = Math.floor(twins[h] / 3);
        if (next < 0 || taken[next]) continue;
        let cosine = 0;
        for (let k = 0; k < 3; k++) cosine += faces[4 * seed + k] * faces[4 * next + k];
        if (cosine > 0.9998) taken[members[members.push(next) - 1]] = 1;
      }
    }
    if (!(area > LEAST_FLAT * total)) continue;
    const [normal, point]: Vec3[] = [0, 1].map(() => [0, 0, 0]);
    for (const t of members)
      for (let k = 0; k < 3; k++) {
        normal[k] += faces[4 * t + k] * faces[4 * t + 3];
        for (let h = 3 * t; h < 3 * t + 3; h++)
          point[k] += (positions[3 * indices[h] + k] * faces[4 * t + 3]) / (3 * area);
      }
    flats.push({ normal: normalized(normal), point, area });
  }
  return flats.sort((a, b) => b.area - a.area);
}

/** Of the faces that are not square to the axis, the share that is turned about it. */
function turnedShare({ positions, indices }: Shape, faces: Float32Array, centre: Vec3, axis: Vec3): number {
  const count = indices.length / 3;
  let [turned, all] = [0, 0];
  for (let t = 0, stride = Math.ceil(count / 4000); t < count; t += stride) {
    const across = cross(axis, faces.subarray(4 * t, 4 * t + 3));
    if (length(across) < 0.2) continue;
    all += faces[4 * t + 3];
    const looksAtAxis = (corner: number): boolean => {
      const arm = minus(pointAt(positions, indices[3 * t + corner]), centre);
      return Math.abs(dot(across, arm)) <= FACET_SINE * length(across) * length(cross(axis, arm));
    };
    if ([0, 1, 2].every(looksAtAxis)) turned += faces[4 * t + 3];
  }
  return turned / (all || 1);
}

function measure(shape: Shape): ShapeTraits {
  const { positions, indices } = shape;
  const faces = facesOf(shape);
  const sum: Vec3 = [0, 0, 0];
  let [area, volume] = [0, 0];
  for (let h = 0; h < indices.length; h++) {
    const at = 4 * Math.floor(h / 3);
    const weight = faces[at + 3] / 3;
    area += weight;
    for (let k = 0; k < 3; k++) {
      const arm = positions[3 * indices[h] + k] - positions[k];
      sum[k] += weight * arm;
      if (!shape.sheets?.[at / 4]) volume += (weight * arm * faces[at + k]) / 3;
    }
  }
  const centre = plus(pointAt(positions, 0), scaled(sum, 1 / (area || 1)));
  const flats = flatsOf(shape, faces, area);
  const principal = symmetryAxisOf(shape, { matrix: identity() } as Part);
  const end = principal && flats.find(({ normal }) => Math.abs(dot(normal, principal)) > END_FACE_COSINE);
  const square = [end?.normal, flats[0]?.normal].find(
    (other) => other && turnedShare(shape, faces, centre, other) > TURNED_SHARE,
  );
  const axis =
    square ??
    (principal && turnedShare(shape, faces, centre, principal) > 2 * TURNED_SHARE ? principal : null);
  // The facets of a turned surface are no faces to sit on.
  const isFacet = (flat: Flat): boolean =>
    !!axis && Math.abs(dot(flat.normal, axis)) < END_FACE_COSINE && flat.area < 0.085 * area;
  return {
    faces,
    outward: outwardOf(shape, faces),
    thickness: Math.abs((2 * volume) / (area || 1)),
    flats: flats.filter((flat) => !isFacet(flat)).slice(0, MOST_FLATS),
    axis,
    centre,
  };
}

const known = new WeakMap<Shape, ShapeTraits>();

export const traitsOf = (shape: Shape): ShapeTraits => cached(known, shape, () => measure(shape));
