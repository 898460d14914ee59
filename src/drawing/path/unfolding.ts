/** An aligned section: the legs lie end to end in the plane of the one faced, each in a strip of the picture. */
import { dot, minus, plus, scaled, length, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Cutting } from '../../section/cut.js';
import { legsOf, type CutPath, type Leg } from '../../section/path/cut-path.js';
import { distanceTo } from '../../section/plane.js';
import { removalOf } from '../../section/removal.js';
import { directionInView, planeInView, pointInView, type Projection } from '../view/projection.js';
import { isAlong, isSquare } from './faced-leg.js';

/** One leg, and what lies beyond it, seen square on. */
export interface Strip {
  leg: number;
  /** Its frustum ends where the leg does. */
  projection: Projection;
  /** By this leg's plane alone, so that no other leg stands in the way. */
  cutting: Cutting;
  /** Its share of the picture: min x, min y, max x, max y, infinite where it is open. */
  window: Vec4;
}

/** For each leg that is no step, how far along the faced leg its start comes to lie. */
function startsOf(legs: Leg[], faced: number): Map<number, number> {
  const lengthOf = (i: number): number => length(minus(legs[i].to, legs[i].from));
  const starts = new Map([[faced, 0]]);
  for (const side of [1, -1]) {
    let reached = side > 0 ? lengthOf(faced) : 0;
    for (let i = faced + side; legs[i]; i += side) {
      const [inner, outer] = [legs[i - side], legs[i + side]];
      const goesOn = outer && dot(inner.way, outer.way) > 0 && !isSquare(inner, outer);
      if (starts.has(i - side) && isSquare(inner, legs[i]) && goesOn) continue;
      starts.set(i, side > 0 ? reached : reached - lengthOf(i));
      reached += side * lengthOf(i);
    }
  }
  return starts;
}

export class Unfolding {
  /** In the path's order. */
  readonly strips: Strip[];

  private constructor(
    cutting: Cutting,
    private readonly legs: Leg[],
    faced: Leg,
    starts: Map<number, number>,
    private readonly base: Projection,
  ) {
    this.strips = [...starts]
      .sort(([a], [b]) => a - b)
      .map(([leg, start]) => {
        const { from, way, plane } = legs[leg];
        const turned = (vector: Vec3): Vec3 =>
          plus(
            plus(vector, minus(way, faced.way), dot(vector, faced.way)),
            minus(plane, faced.plane),
            dot(vector, faced.plane),
          );
        const projection: Projection = {
          ...base,
          origin: plus(plus(from, way, -start), turned(minus(base.origin, faced.from))),
          axes: base.axes.map(turned) as Projection['axes'],
        };
        const ends = cutting.limits[leg].map((limit) => planeInView(projection, limit.plane));
        const window: Vec4 = [-Infinity, -Infinity, Infinity, Infinity];
        // A path is swept along an axis of the model, so its legs run straight across the picture or straight up it.
        for (const end of ends) {
          const k = +(Math.abs(end[1]) > Math.abs(end[0]));
          window[end[k] > 0 ? k : k + 2] = -end[3] / end[k];
        }
        return {
          leg,
          projection: { ...projection, frustum: [...base.frustum, ...ends] },
          cutting: { ...cutting, ...removalOf([plane]), path: undefined },
          window,
        };
      });
  }

  /** Null where no leg needs turning. `base` faces leg `index`. */
  static of(cutting: Cutting, path: CutPath, index: number, base: Projection): Unfolding | null {
    const legs = legsOf(path);
    const starts = startsOf(legs, index);
    return [...starts.keys()].every((leg) => isAlong(legs[leg], legs[index]))
      ? null
      : new Unfolding(cutting, legs, legs[index], starts, base);
  }

  /** The strip whose leg is nearest. */
  stripAt(point: Vec3): Strip {
    const distances = this.strips.map(({ leg }) => {
      const { from, to, way, plane } = this.legs[leg];
      const before = leg ? dot(minus(from, point), way) : 0;
      const past = this.legs[leg + 1] ? dot(minus(point, to), way) : 0;
      return Math.hypot(distanceTo(plane, point), Math.max(0, before, past));
    });
    return this.strips[distances.indexOf(Math.min(...distances))];
  }

  /** What a direction in the model becomes when it is turned with the strip. */
  direction(vector: Vec3, { projection }: Strip): Vec3 {
    return this.fromView(directionInView(projection, vector));
  }

  /** Where a point of the model comes to lie. */
  point(point: Vec3, { projection }: Strip = this.stripAt(point)): Vec3 {
    return plus(this.base.origin, this.fromView(pointInView(projection, point)));
  }

  private fromView([x, y, z]: Vec3): Vec3 {
    const [right, up, back] = this.base.axes;
    return plus(plus(scaled(right, x), up, y), back, z);
  }
}
