import type { Curve } from '../../section/measure/curves.js';

/** Into arcs of `widest` radians at most, since the rounded ends of a wider one fix its centre badly. */
export const split = (curves: Curve[], widest: number): Curve[] =>
  curves.flatMap((curve): Curve[] => {
    if (curve.kind === 'line') return [curve];
    const count = Math.ceil(Math.abs(curve.sweep) / widest - 1e-6);
    const sweep = curve.sweep / count;
    return Array.from({ length: count }, (_, i) => ({ ...curve, start: curve.start + i * sweep, sweep }));
  });
