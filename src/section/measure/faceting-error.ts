/** How far the flat facets of a hollow face stand proud of the curve that they stand for. */
import { cached } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { cross, dot, minus, normalized, pointAt, transformPoint, type Vec3 } from '../../math/vector.js';
import type { Part, Shape } from '../../model/model.js';
import { nextOf, triangleOf } from '../../model/topology/half-edges.js';

/** Degrees. A sharper bend is a true corner: an octagon may stand for a circle, but a hexagon does not. */
const MAX_FACET_BEND = 46;

/** A face this many times as wide as its neighbour is a flat beside a fillet, not one of its facets. */
const MAX_WIDTH_RATIO = 4;

/** Facets are seldom even, so their estimated error gets a margin. */
const FACET_MARGIN = 1.25;

/** In a flat face with more triangles than this, each is a facet of its own. */
const MAX_TRIANGLES = 32;

/** How many facets round a trimmed one are searched for a whole one. */
const MAX_NEIGHBOURS = 8;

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
  /** It has a sharp edge, where another face may have cut it short. */
  trimmed: boolean;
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
  let trimmed = false;
  for (const t of triangles) {
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      const twin = shape.twins[h];
      const beyond = triangleOf(twin);
      const sharp = twin < 0 || shape.bends[h] > MAX_FACET_BEND;
      trimmed ||= sharp;
      if (sharp || triangles.includes(beyond)) continue;
      const apex = corner(nextOf(nextOf(twin)));
      const rise = dot(minus(apex, points[0]), normal);
      if (rise > part.tolerance) {
        const from = corner(h);
        hinges.push({ from, inward: normalized(cross(wound, minus(corner(nextOf(h)), from))), beyond });
      } else if (rise < -part.tolerance) trimmed = true;
      else if (most > 1) {
        if (triangles.push(beyond) > most) return facetOf(shape, part, seed, 1);
        points.push(apex);
      }
    }
  }
  return { normal, points, hinges, trimmed };
}

const widthFrom = ({ points }: Facet, from: Vec3, direction: Vec3): number =>
  Math.max(...points.map((point) => dot(minus(point, from), direction)));

/** Whether it has a hinge on each side, as a facet in the midst of a curve has. */
const isMidway = ({ hinges }: Facet): boolean =>
  hinges.some(({ inward }) => dot(inward, hinges[0].inward) < 0.9);

function arcsOf(shape: Shape, part: Part, facet: Facet): Arc[] {
  const arcs = facet.hinges.flatMap((hinge) => {
    const other = facetOf(shape, part, hinge.beyond);
    const onward = cross(cross(hinge.inward, facet.normal), other.normal);
    const widthBeyond = widthFrom(other, hinge.from, onward);
    let width = widthFrom(facet, hinge.from, hinge.inward);
    // The last facet of a half bore is often cut short.
    if (!isMidway(facet) && isMidway(other)) width = Math.max(width, widthBeyond);
    // A triangle with three hinges is no flat, however little is left of its neighbour.
    const inMidst = facet.points.length === 3 && facet.hinges.length === 3;
    if (!inMidst && !(width <= MAX_WIDTH_RATIO * widthBeyond)) return [];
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

interface Curve {
  arcs: Arc[];
  /** The least height anywhere on the facet. */
  floor: number;
}

function curveOf(shape: Shape, part: Part, triangle: number): Curve {
  const facet = facetOf(shape, part, triangle);
  const arcs = arcsOf(shape, part, facet);
  let floor = 0;
  // A face that curves both ways stands proud at its edges too, and a trimmed facet has lost the hinges that tell so.
  const near = facet.trimmed ? arcs.map(({ beyond }) => beyond) : [];
  for (let i = 0; i < near.length && i < MAX_NEIGHBOURS; i++) {
    const other = facetOf(shape, part, near[i]);
    if (!other.trimmed)
      floor = Math.max(
        floor,
        sumOf(arcsOf(shape, part, other), ({ slope, width }) => (slope * width) / 4),
      );
    else if (!floor) near.push(...other.hinges.map(({ beyond }) => beyond).filter((t) => !near.includes(t)));
  }
  return { arcs, floor };
}

const known = new WeakMap<Part, Map<number, Curve>>();

/** For a point of the triangle, in the file's coordinates. */
export function facetingErrorAt(shape: Shape, part: Part, triangle: number, point: Vec3): number {
  if (!known.has(part)) known.set(part, new Map());
  const { arcs, floor } = cached(known.get(part)!, triangle, () => curveOf(shape, part, triangle));
  const height = sumOf(arcs, ({ from, inward, width, slope }) => {
    const across = dot(minus(point, from), inward);
    return Math.max(0, slope * across * (1 - across / width));
  });
  return FACET_MARGIN * Math.max(height, floor) || 0;
}
