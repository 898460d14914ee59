/** A cut's outline, without the stretches that are only borders between caps. */
import type { Path } from '../../math/polygons/path.js';
import type { Vec3 } from '../../math/vector.js';

/** The open stretches of a loop that do not run along any of the lines `a·u + b·v + c = 0`. Null where none does. */
export function stretchesOff(loop: Path, lines: Vec3[], tolerance: number): Path[] | null {
  const count = loop.length / 2;
  const isOn = ([a, b, c]: Vec3, i: number): boolean =>
    Math.abs(a * loop[2 * (i % count)] + b * loop[2 * (i % count) + 1] + c) <= tolerance;
  const breaks: number[] = [];
  for (let i = 0; lines.length && i < count; i++)
    if (lines.some((line) => isOn(line, i) && isOn(line, i + 1))) breaks.push(i);
  if (!breaks.length) return null;
  return breaks.flatMap((at, i) => {
    const points = (breaks[i + 1] ?? breaks[0] + count) - at;
    return points > 1 ? new Float64Array(2 * points).map((_, k) => loop[(2 * at + 2 + k) % loop.length]) : [];
  });
}
