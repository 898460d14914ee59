/** How far the flat facets of a hollow face stand proud of the curve that they stand for. */
import { cached } from '../model/cached.js';
import { nextOf, pointAt, triangleOf } from '../model/half-edges.js';
import type { Part, Shape } from '../model/model.js';
import { cross, dot, minus, normalized, transformPoint, type Vec3 } from '../model/vector.js';

/** Degrees. A sharper bend is a true corner: an octagon may stand for a circle, but a hexagon does not. */
const MAX_FACET_BEND = 46;

/** A face this many times as wide as its neighbour is a flat beside a fillet, not one of its facets. */
const MAX_WIDTH_RATIO = 4;

/** Facets are seldom even, so their estimated error gets a margin. */
const FACET_MARGIN = 1.25;

/** In a flat face with more triangles than this, each is a facet of its own. */
const MAX_TRIANGLES = 32;

/** An edge at which a facet bends gently into a hollow. */
interface Hinge {
  from: Vec3;
  /** Of unit length, across the facet. */
  inward: Vec3;
  /** The triangle on its other side. */
  beyond: number;
}

/** The triangles in one plane, however a cross hole or a mesher has divided them. */
interface Facet {
  normal: Vec3;
  points: Vec3[];
  hinges: Hinge[];
}

/** The curve leaves a hinge at `slope`, and is back in the facet's plane after `width`. */
interface Arc extends Hinge {
  width: number;
  slope: number;
}

function facetOf(shape: Shape, part: Part, seed: number, most = MAX_TRIANGLES): Facet {
  const corner = (h: number): Vec3 => transformPoint(part.matrix, pointAt(shape.positions, shape.indices[h]));
  const points = [0, 1, 2].map((k) => corner(3 * seed + k));
  const wound = normalized(cross(minus(points[1], points[0]), minus(points[2], points[0])));
  const normal = part.mirrored ? minus([0, 0, 0], wound) : wound;
  const triangles = [seed];
  const hinges: Hinge[] = [];
  for (const t of triangles) {
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      const twin = shape.twins[h];
      const beyond = triangleOf(twin);
      if (twin < 0 || shape.bends[h] > MAX_FACET_BEND || triangles.includes(beyond)) continue;
      const apex = corner(nextOf(nextOf(twin)));
      const rise = dot(minus(apex, points[0]), normal);
      if (rise > part.tolerance) {
        const from = corner(h);
        hinges.push({ from, inward: normalized(cross(wound, minus(corner(nextOf(h)), from))), beyond });
      } else if (rise >= -part.tolerance && most > 1) {
        if (triangles.push(beyond) > most) return facetOf(shape, part, seed, 1);
        points.push(apex);
      }
    }
  }
  return { normal, points, hinges };
}

const widthFrom = ({ points }: Facet, from: Vec3, direction: Vec3): number =>
  Math.max(...points.map((point) => dot(minus(point, from), direction)));

/** Whether it has a hinge on each side, as a facet in the midst of a curve has. */
const isWhole = ({ hinges }: Facet): boolean =>
  hinges.some(({ inward }) => dot(inward, hinges[0].inward) < 0.9);

function arcsOf(shape: Shape, part: Part, triangle: number): Arc[] {
  const facet = facetOf(shape, part, triangle);
  const arcs = facet.hinges.flatMap((hinge) => {
    const other = facetOf(shape, part, hinge.beyond);
    const onward = cross(cross(hinge.inward, facet.normal), other.normal);
    const widthBeyond = widthFrom(other, hinge.from, onward);
    let width = widthFrom(facet, hinge.from, hinge.inward);
    // The last facet of a half bore is often cut short.
    if (!isWhole(facet) && isWhole(other)) width = Math.max(width, widthBeyond);
    if (!(width <= MAX_WIDTH_RATIO * widthBeyond)) return [];
    const bend = Math.acos(Math.min(1, dot(facet.normal, other.normal)));
    return { ...hinge, width, slope: Math.tan(bend * Math.max(0.5, width / (width + widthBeyond))) };
  });
  if (facet.points.length === 3) return arcs;
  // Hinges that run the same way tell of the same arc.
  arcs.sort((a, b) => b.slope * b.width - a.slope * a.width);
  return arcs.filter(
    (arc, i) => arcs.findIndex(({ inward }) => Math.abs(dot(inward, arc.inward)) > 0.9) === i,
  );
}

const known = new WeakMap<Part, Map<number, Arc[]>>();

/** For a point of the triangle, in the file's coordinates. */
export function facetingAt(shape: Shape, part: Part, triangle: number, point: Vec3): number {
  if (!known.has(part)) known.set(part, new Map());
  let height = 0;
  for (const { from, inward, width, slope } of cached(known.get(part)!, triangle, () =>
    arcsOf(shape, part, triangle),
  )) {
    const across = dot(minus(point, from), inward);
    height += Math.max(0, slope * across * (1 - across / width));
  }
  return FACET_MARGIN * height || 0;
}
