/** The numbers of a cut. */
import { Arena } from '../../math/collections/arena.js';
import { sumOf } from '../../math/collections/sum.js';
import { unionOf } from '../../math/polygons/boolean.js';
import { areaOf, perimeterOf, type Path } from '../../math/polygons/path.js';
import type { Vec3 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import type { PartCut, PlaneCut } from '../cut.js';
import { pointInFrame } from '../plane.js';
import { circlesOf } from './curves.js';
import { findOverlaps } from './interference.js';
import { neighbouringCuts } from './neighbours.js';
import type { Section } from './section.js';

export type { Section };

/** Moments that differ by less than this share are equal, as for a circle, and have no principal direction. */
const ISOTROPY = 1e-6;

const solidsOf = ({ parts }: PlaneCut): PartCut[] => parts.filter(({ loops }) => loops.length > 0);

/** The boundary of all parts together. Each cluster of neighbours is united apart, on a grid of its own size. */
function outlineOfAll(model: Model, cuts: PartCut[]): Path[] {
  const seamOf = (group: PartCut[]): number =>
    4 * group.reduce((most, { part }) => Math.max(most, model.parts[part].tolerance), 0);
  const clusters = new Map(cuts.map((cut) => [cut, [cut]]));
  for (const pair of neighbouringCuts(cuts, seamOf(cuts))) {
    const [small, large] = pair.map((cut) => clusters.get(cut)!).sort((a, b) => a.length - b.length);
    if (small === large) continue;
    for (const cut of small) {
      large.push(cut);
      clusters.set(cut, large);
    }
  }
  const arena = new Arena();
  return [...new Set(clusters.values())].flatMap((cluster) => {
    const loops = cluster.flatMap((cut) => cut.loops);
    return cluster.length > 1 ? unionOf(loops, 'nonzero', seamOf(cluster), arena) : loops;
  });
}

/** The `area` of `measureSection` alone, at a fraction of its cost. */
export function areaOfSection(model: Model, cut: PlaneCut): number {
  return sumOf(outlineOfAll(model, solidsOf(cut)), areaOf);
}

/** ∫u, ∫v, ∫v², ∫u² and ∫uv over the loops, with u and v taken from (u0, v0). */
function momentsAbout(loops: Path[], u0: number, v0: number): Record<'u' | 'v' | 'uu' | 'vv' | 'uv', number> {
  const sums = { u: 0, v: 0, uu: 0, vv: 0, uv: 0 };
  for (const loop of loops) {
    // Each loop is summed about its own first point and then moved, which keeps small, distant ones exact.
    let [u, v, uu, vv, uv] = [0, 0, 0, 0, 0];
    for (let i = 4; i < loop.length; i += 2) {
      const [x0, y0, x1, y1] = [
        loop[i - 2] - loop[0],
        loop[i - 1] - loop[1],
        loop[i] - loop[0],
        loop[i + 1] - loop[1],
      ];
      const area = (x0 * y1 - x1 * y0) / 2;
      u += (area * (x0 + x1)) / 3;
      v += (area * (y0 + y1)) / 3;
      uu += (area * (y0 * y0 + y0 * y1 + y1 * y1)) / 6;
      vv += (area * (x0 * x0 + x0 * x1 + x1 * x1)) / 6;
      uv += (area * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1)) / 12;
    }
    const [area, du, dv] = [areaOf(loop), loop[0] - u0, loop[1] - v0];
    sums.u += u + area * du;
    sums.v += v + area * dv;
    sums.uu += uu + 2 * dv * v + area * dv * dv;
    sums.vv += vv + 2 * du * u + area * du * du;
    sums.uv += uv + du * v + dv * u + area * du * dv;
  }
  return sums;
}

function inertiaAbout(loops: Path[], u0: number, v0: number): Section['inertia'] {
  const { uu, vv, uv } = momentsAbout(loops, u0, v0);
  const mean = (uu + vv) / 2;
  const radius = Math.hypot((uu - vv) / 2, uv);
  // Without this, rounding would throw an upright axis between 90° and -90°.
  const denoised = (value: number): number => (Math.abs(value) > ISOTROPY * mean ? value : 0);
  const angle = (Math.atan2(denoised(-2 * uv), denoised(uu - vv)) * 90) / Math.PI;
  return { uu, vv, uv, major: mean + radius, minor: mean - radius, angle };
}

/** The result shares nothing with `cut`, so it outlives it. */
export function measureSection(model: Model, cut: PlaneCut): Section {
  const { frame } = cut;
  const solid = solidsOf(cut);
  const outline = outlineOfAll(model, solid);
  const area = sumOf(outline, areaOf);
  const first = momentsAbout(outline, 0, 0);
  const [u, v] = [first.u / area, first.v / area];
  const inSpace = (loop: Path): Vec3[] =>
    Array.from({ length: loop.length / 2 }, (_, i) => pointInFrame(frame, loop[2 * i], loop[2 * i + 1]));
  return {
    plane: [...frame.plane],
    origin: [...frame.origin],
    u: [...frame.u],
    v: [...frame.v],
    area,
    perimeter: sumOf(outline, perimeterOf),
    centroid: area > 0 ? pointInFrame(frame, u, v) : null,
    inertia: inertiaAbout(outline, u, v),
    parts: solid.map(({ part, area, repaired, loops }) => ({
      id: part,
      name: model.parts[part].name,
      area,
      repaired,
      loops: loops.map(inSpace),
    })),
    circles: circlesOf(model, cut),
    interferences: findOverlaps(model, cut).map(({ parts, area }) => ({ parts, area })),
  };
}
