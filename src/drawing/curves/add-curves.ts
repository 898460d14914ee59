/** The `arcs` option: finds the curves in a finished drawing. */
import { distanceBetween, offCircle, pointOnCircle, type Point } from '../../math/circle-fit.js';
import { cached } from '../../math/collections/maps.js';
import type { Path } from '../../math/polygons/path.js';
import type { Model } from '../../model/model.js';
import { curvesOf, curvesOfCut, noiseOfPart, type Arc, type Curve } from '../../section/measure/curves.js';
import type { TrueCircle } from '../../section/measure/find-curves.js';
import { LINE_LAYERS, type Drawing } from '../drawing.js';
import type { Tolerances } from '../tolerances.js';
import type { Cap } from '../view/cap-faces.js';
import { centreLinesOf } from './centre-lines.js';

/** Radians. Hatch lines end on sides this short, which stay within 0.03% of the radius. */
const FINE_STEP = 0.05;

/** The sine of the tilt up to which a cap's circles stay round to 0.005%. */
const MAX_TILT = 0.01;

/** The arcs of a cap, in the picture. None unless it faces the viewer. */
function arcsInPicture(model: Model, { cut, view }: Cap): Arc[] {
  const [a, b, c] = view.plane;
  if (!view.side || Math.hypot(a, b) > MAX_TILT * Math.abs(c)) return [];
  return curvesOfCut(model, cut)
    .flat()
    .flatMap((curve) => {
      if (curve.kind !== 'arc') return [];
      const center = view.toPicture(...curve.center);
      const radius = distanceBetween(center, view.toPicture(...pointOnCircle(curve, 0)));
      return { ...curve, center, radius, sag: (curve.sag * radius) / curve.radius };
    });
}

/** Clipping leaves only corners, so the cut's own arcs say what they stand for. */
const among =
  (arcs: Arc[], noise: number): TrueCircle =>
  (corners, rough) => {
    let [best, least] = [null as Arc | null, Infinity];
    for (const arc of arcs) {
      const apart = distanceBetween(arc.center, rough.center) + Math.abs(arc.radius - rough.radius);
      const isOnFacets = (corner: Point): boolean =>
        Math.abs(offCircle(arc, corner) + arc.sag / 2) <= arc.sag / 2 + noise;
      if (apart < Math.min(least, arc.radius / 2) && corners.every(isOnFacets)) [best, least] = [arc, apart];
    }
    return best;
  };

function finePath(curves: Curve[]): Path {
  return Float64Array.from(
    curves.flatMap((curve) => {
      if (curve.kind === 'line') return curve.from;
      const count = Math.ceil(Math.abs(curve.sweep) / FINE_STEP);
      return Array.from({ length: count }, (_, i) =>
        pointOnCircle(curve, curve.start + (curve.sweep * i) / count),
      ).flat();
    }),
  );
}

export function addCurves(drawing: Drawing, model: Model, caps: Cap[], { grid, epsilon }: Tolerances): void {
  const known = new Map<number, Arc[]>();
  for (const cap of caps)
    known.set(cap.cut.part, (known.get(cap.cut.part) ?? []).concat(arcsInPicture(model, cap)));
  const noises = new Map<number, number>();

  /** Undefined where there is no arc, and the points stand as they are. */
  const find = (
    part: number,
    points: ArrayLike<number>,
    closed: boolean,
    isCut: boolean,
  ): Curve[] | undefined => {
    const arcs = isCut ? known.get(part) : undefined;
    if (arcs?.length === 0) return undefined;
    const noise = Math.max(
      cached(noises, part, () => noiseOfPart(model, part)),
      isCut ? 4 * grid : epsilon,
    );
    const curves = curvesOf(points, closed, noise, arcs && among(arcs, noise));
    return curves.some(({ kind }) => kind === 'arc') ? curves : undefined;
  };

  // The corners of a window may lie on a circle, but its rim is straight, as trails are.
  for (const layer of LINE_LAYERS.filter((name) => name !== 'break' && name !== 'trails')) {
    for (const [part, lines] of drawing.lines[layer]) {
      for (const line of lines) line.curves = find(part, line.points, line.closed, layer === 'cut');
    }
  }
  for (const region of drawing.regions) {
    const curves = (region.curves = region.loops.map((loop) => find(region.part, loop, true, true)));
    region.loops = region.loops.map((loop, i) => (curves[i] ? finePath(curves[i]) : loop));
  }
  drawing.centreLines = centreLinesOf(drawing, model, caps);
}
