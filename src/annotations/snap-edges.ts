/** The lines, arcs and corners in space that can be snapped to: the outlines of caps, and the edges of surfaces. */
import {
  cross,
  dot,
  length,
  lerp,
  minus,
  normalized,
  plus,
  pointAt,
  transformPoint,
  type Vec3,
} from '../math/vector.js';
import { scaleOf } from '../math/matrix.js';
import type { Chains, Model, Part, Shape } from '../model/model.js';
import type { PartCut } from '../section/cut.js';
import { curvesOf, curvesOfCut, noiseOfPart } from '../section/measure/curves.js';
import type { PlaneFrame } from '../section/plane.js';

export interface Line {
  from: Vec3;
  to: Vec3;
}

/** It runs `sweep` radians from `start`, counter-clockwise from `u`. `sweep` is positive. */
export interface Arc {
  center: Vec3;
  radius: number;
  u: Vec3;
  v: Vec3;
  start: number;
  sweep: number;
}

export interface Edges {
  lines: Line[];
  arcs: Arc[];
  corners: Vec3[];
}

/** Whether the pointer may be near anything in that sphere. */
export type Reaches = (center: Vec3, radius: number) => boolean;

type Axes = Pick<PlaneFrame, 'origin' | 'u' | 'v'>;

/** Lines that turn by less than 25° are the facets of a curve. */
const CORNER_COSINE = Math.cos((25 * Math.PI) / 180);

export const isCircle = ({ sweep }: Arc): boolean => sweep > 2 * Math.PI - 1e-6;

export const pointOnArc = ({ center, radius, u, v }: Arc, angle: number): Vec3 =>
  plus(plus(center, u, radius * Math.cos(angle)), v, radius * Math.sin(angle));

/** From pieces in their order along a path. */
function edgesOf(pieces: (Line | Arc)[], closed: boolean): Edges {
  const edges: Edges = { lines: [], arcs: [], corners: [] };
  const directionOf = ({ from, to }: Line): Vec3 => normalized(minus(to, from));
  pieces.forEach((piece, i) => {
    if ('center' in piece) {
      edges.arcs.push(piece);
      if (!isCircle(piece))
        edges.corners.push(pointOnArc(piece, piece.start), pointOnArc(piece, piece.start + piece.sweep));
      return;
    }
    edges.lines.push(piece);
    const before = closed || i ? pieces.at(i - 1)! : null;
    if (!before || ('from' in before && dot(directionOf(before), directionOf(piece)) < CORNER_COSINE))
      edges.corners.push(piece.from);
    if (!closed && i === pieces.length - 1) edges.corners.push(piece.to);
  });
  return edges;
}

function inSpace(curves: ReturnType<typeof curvesOf>, { origin, u, v }: Axes): (Line | Arc)[] {
  const place = (point: ArrayLike<number>): Vec3 => plus(plus(origin, u, point[0]), v, point[1]);
  return curves.map((curve) => {
    if (curve.kind === 'line') return { from: place(curve.from), to: place(curve.to) };
    const { center, radius, start, sweep } = curve;
    return { center: place(center), radius, u, v, start: start + Math.min(sweep, 0), sweep: Math.abs(sweep) };
  });
}

const capEdges = new WeakMap<PartCut, Edges[]>();

export function edgesOfCap(model: Model, frame: PlaneFrame, cut: PartCut): Edges[] {
  if (!capEdges.has(cut)) {
    const noise = noiseOfPart(model, cut.part);
    capEdges.set(cut, [
      ...curvesOfCut(model, cut).map((curves) => edgesOf(inSpace(curves, frame), true)),
      ...cut.lines.map((line) => edgesOf(inSpace(curvesOf(line, false, noise), frame), false)),
    ]);
  }
  return capEdges.get(cut)!;
}

/** Null unless the points span a plane, and all lie within `noise` of it. */
function planeOf(points: Vec3[], noise: number): Axes | null {
  const [origin] = points;
  const offsets = points.map((point) => minus(point, origin));
  const longest = (vectors: Vec3[]): Vec3 => vectors.reduce((a, b) => (length(b) > length(a) ? b : a));
  const u = normalized(longest(offsets));
  const across = longest(offsets.map((offset) => cross(u, offset)));
  const normal = normalized(across);
  const flat =
    length(across) > noise && offsets.every((offset) => Math.abs(dot(offset, normal)) <= 4 * noise);
  return flat ? { origin, u, v: cross(normal, u) } : null;
}

function edgesOfChain(shape: Shape, part: Part, chain: number, noise: number): Edges {
  const { starts, vertices } = shape.features;
  const points = Array.from(vertices.subarray(starts[chain], starts[chain + 1]), (vertex) =>
    transformPoint(part.matrix, pointAt(shape.positions, vertex)),
  );
  const closed = points.length > 2 && length(minus(points[0], points.at(-1)!)) === 0;
  const axes = planeOf(points, noise);
  if (!axes)
    return edgesOf(
      points.slice(1).map((to, i) => ({ from: points[i], to })),
      closed,
    );
  const path = points
    .slice(+closed)
    .flatMap((point) => [axes.u, axes.v].map((axis) => dot(minus(point, axes.origin), axis)));
  return edgesOf(inSpace(curvesOf(Float64Array.from(path), closed, noise), axes), closed);
}

const chainSpheres = new WeakMap<Chains, { center: Vec3; radius: number }[]>();

function spheresOf({ features, positions }: Shape): { center: Vec3; radius: number }[] {
  if (!chainSpheres.has(features)) {
    const { starts, vertices } = features;
    const spheres = Array.from(starts.subarray(1), (end, chain) => {
      const [min, max] = [pointAt(positions, vertices[end - 1]), pointAt(positions, vertices[end - 1])];
      for (let i = starts[chain]; i < end; i++) {
        for (let k = 0; k < 3; k++) {
          min[k] = Math.min(min[k], positions[3 * vertices[i] + k]);
          max[k] = Math.max(max[k], positions[3 * vertices[i] + k]);
        }
      }
      return { center: lerp(min, max, 0.5), radius: length(minus(max, min)) / 2 };
    });
    chainSpheres.set(features, spheres);
  }
  return chainSpheres.get(features)!;
}

const chainEdges = new WeakMap<Part, { features: Chains; byChain: Map<number, Edges> }>();

/** Whole, whatever is cut away. Only the chains within reach are worked out. */
export function edgesOfSurface(model: Model, part: Part, reaches: Reaches): Edges[] {
  const shape = model.shapes[part.shape];
  const { features } = shape;
  if (chainEdges.get(part)?.features !== features) chainEdges.set(part, { features, byChain: new Map() });
  const { byChain } = chainEdges.get(part)!;
  const scale = scaleOf(part.matrix);
  return spheresOf(shape).flatMap(({ center, radius }, chain) => {
    if (!reaches(transformPoint(part.matrix, center), radius * scale)) return [];
    if (!byChain.has(chain))
      byChain.set(chain, edgesOfChain(shape, part, chain, noiseOfPart(model, part.id)));
    return byChain.get(chain)!;
  });
}
