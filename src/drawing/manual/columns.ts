import type { Vec4 } from '../../math/vector.js';

/** Between two columns, in millimetres. */
export const GUTTER = 10;

/** As many as fit across the area. */
export function columnsIn([left, bottom, right, top]: Vec4, width: number): Vec4[] {
  const count = Math.max(1, Math.floor((right - left + GUTTER) / (width + GUTTER)));
  return Array.from({ length: count }, (_, i) => {
    const x = left + i * (width + GUTTER);
    return [x, bottom, x + width, top];
  });
}
