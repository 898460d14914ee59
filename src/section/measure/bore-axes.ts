/** Finds the bores that a plane cuts along their axis. */
import { angleAt, distanceBetween, fitCircle, offCircle, type Point } from '../../math/circle-fit.js';
import { distanceToSegment } from '../../math/polygons/path.js';
import { cross, minus, normalized } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import type { PartCut } from '../cut.js';
import { curvesOfCut, facetsOfCut, noiseOfPart, type Line } from './curves.js';
import type { CutFacets } from './cut-facets.js';

/** Beside one wall of a bore, and as long as it. */
export interface BoreAxis {
  from: Point;
  to: Point;
  /** A point of the material, just within that wall. */
  inWall: Point;
}

const MAX_FACETS = 600;

/** The axis counts as in the plane within this share of the radius. */
const OFF_PLANE = 0.1;

/** A bore goes further round than a fillet, a groove or the end of a slot. */
const MIN_SWEEP = 1.2 * Math.PI;

/** The sine of the angle by which a facet may lean from the axis. */
const MAX_LEAN = 0.05;

function axisBeside({ from, to }: Line, facets: CutFacets, noise: number): BoreAxis | null {
  const length = distanceBetween(from, to);
  if (length < 10 * noise) return null;
  const [du, dv] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const beside = (share: number, left: number): Point => [
    from[0] + share * length * du - left * dv,
    from[1] + share * length * dv + left * du,
  ];
  const [u, v] = beside(0.5, 0);
  const seed = facets.pairs.find(
    ([{ point: a }, { point: b }]) =>
      Math.abs(a[0] + b[0] - 2 * u) <= Math.abs(a[0] - b[0]) + 4 * noise &&
      distanceToSegment([u, v, ...a, ...b], 0, 2, 4) <= 2 * noise,
  );
  if (!seed) return null;

  /** Seen along the wall: to its left, and behind the plane. */
  const endOn = (triangle: number): Point[] =>
    facets.cornersOf(triangle).map(([x, y, depth]) => [(y - from[1]) * du - (x - from[0]) * dv, depth]);
  const isLengthwise = (triangle: number): boolean => {
    const [a, b, c] = facets.cornersOf(triangle);
    const normal = normalized(cross(minus(b, a), minus(c, a)));
    return Math.abs(normal[0] * du + normal[1] * dv) <= MAX_LEAN;
  };
  const points = facets.faceAround(seed[0].triangle, MAX_FACETS, isLengthwise).flatMap(endOn);
  const circle = fitCircle(points);
  if (!circle) return null;
  const { center, radius } = circle;
  if (center[0] > 0 || Math.abs(center[1]) > OFF_PLANE * radius) return null;
  // Where another bore breaks in, vertices lie on the facets and not on the cylinder.
  if (points.some((point) => Math.abs(offCircle(circle, point)) > noise + 0.03 * radius)) return null;
  const angles = Float64Array.from(points, (point) => angleAt(center, point)).sort();
  const gap = angles.reduce(
    (most, angle, i) => Math.max(most, angle - (angles[i - 1] ?? angles.at(-1)! - 2 * Math.PI)),
    0,
  );
  if (2 * Math.PI - gap < MIN_SWEEP && points.length < 3 * MAX_FACETS) return null;
  return {
    from: beside(0, center[0]),
    to: beside(1, center[0]),
    inWall: beside(0.5, 2 * noise + 1e-3 * radius),
  };
}

export function boreAxesOf(model: Model, cut: PartCut): BoreAxis[] {
  const facets = facetsOfCut(model, cut);
  const noise = noiseOfPart(model, cut.part);
  return curvesOfCut(model, cut)
    .flat()
    .flatMap((curve) => (facets && curve.kind === 'line' && axisBeside(curve, facets, noise)) || []);
}
