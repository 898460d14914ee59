import { sumOf } from '../../math/collections/sum.js';
import { dot } from '../../math/vector.js';
import type { PlaneCut } from '../../section/cut.js';
import { legsOf, type CutPath, type Leg } from '../../section/path/cut-path.js';

/** In radians. A path that was typed to a few digits is square or parallel only this nearly. */
export const NEARLY = 1e-3;

export const isSquare = (a: Leg, b: Leg): boolean => Math.abs(dot(a.way, b.way)) < NEARLY;
export const isAlong = (a: Leg, b: Leg): boolean => dot(a.way, b.way) > Math.cos(NEARLY);

/** The leg that a section faces by default: the first, unless that cuts nothing or only leads in to the others. */
export function facedLeg(path: CutPath, cuts: PlaneCut[]): number {
  const legs = legsOf(path);
  const areas = legs.map((leg) =>
    sumOf(
      cuts.flatMap(({ parts }, i) => (isAlong(leg, legs[i]) ? parts : [])),
      ({ area }) => area,
    ),
  );
  if (!areas[0]) return Math.max(0, areas.findIndex(Boolean));
  const [first, second, last] = [legs[0], legs[1], legs.at(-1)!];
  if (legs.length < 3 || !isSquare(first, second) || isAlong(first, last) || !areas[1]) return 0;
  const isNotch = dot(first.way, last.way) < -Math.cos(NEARLY);
  return isNotch || (isAlong(second, last) && areas[1] > areas[0]) ? 1 : 0;
}
