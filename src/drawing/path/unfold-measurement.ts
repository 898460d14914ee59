import type { Measurement } from '../../annotations/annotation.js';
import { cross, dot, lerp, type Vec3 } from '../../math/vector.js';
import type { Unfolding } from './unfolding.js';

/** Moves a dimension's geometry with the legs that it lies on. Its value stays that of the model. */
export function unfoldMeasurement(measurement: Measurement, unfolding: Unfolding): Measurement {
  if ('radius' in measurement) {
    const { center, u, v } = measurement;
    // An arc's centre may lie past the end of the leg that cuts it.
    const offLeg = unfolding.strips.map(
      ({
        cutting: {
          planes: [plane],
        },
      }) => Math.abs(dot(plane, center) + plane[3]) + measurement.radius * (1 + dot(plane, cross(u, v))),
    );
    const nearest = unfolding.stripAt(center);
    const least = Math.min(...offLeg);
    const isOnNearest = offLeg[unfolding.strips.indexOf(nearest)] <= least + 1e-6 * measurement.radius;
    const strip = isOnNearest ? nearest : unfolding.strips[offLeg.indexOf(least)];
    return {
      ...measurement,
      center: unfolding.point(center, strip),
      u: unfolding.direction(u, strip),
      v: unfolding.direction(v, strip),
    };
  }
  const { type, from, to } = measurement;
  const strip = type === 'thickness' ? unfolding.stripAt(lerp(from, to, 0.5)) : undefined;
  const moved = (point: Vec3): Vec3 => unfolding.point(point, strip);
  const ends = { from: moved(from), to: moved(to) };
  return measurement.type === 'angle'
    ? { ...measurement, ...ends, at: moved(measurement.at) }
    : { ...measurement, ...ends };
}
