import { cross, dot, length, minus } from '../math/vector.js';
import type { DimensionSpec, Measurement } from './annotation.js';
import type { CutModel } from './part-map.js';

/** Null where there is nothing to measure. The spec has the points that its type needs. */
export function measureDimension(
  scene: CutModel,
  { type, from, at, to, along }: DimensionSpec,
): Measurement | null {
  if (type === 'distance') {
    const step = minus(to!, from!);
    return {
      type,
      value: along === undefined ? length(step) : Math.abs(step[along]),
      from: from!,
      to: to!,
      along,
    };
  }
  if (type === 'angle') {
    const [first, second] = [minus(from!, at!), minus(to!, at!)];
    const value = (Math.atan2(length(cross(first, second)), dot(first, second)) * 180) / Math.PI;
    return length(first) && length(second) ? { type, value, from: from!, at: at!, to: to! } : null;
  }
  void scene;
  return null;
}
