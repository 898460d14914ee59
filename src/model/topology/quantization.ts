/** Recognises coordinates that a compressor such as Draco has rounded. */
import { roundingIn } from './precision.js';

const SAMPLES = 48;
/** The odds of a chance fit that are taken for proof. */
const PROOF = 1e-5;

const commonDivisor = (a: number, b: number): number => (b ? commonDivisor(b, a % b) : a);

/** The step of the grid that the points lie on, or 0. Such a grid cuts the box's longest side into 2ⁿ − 1. */
export function gridStepOf(positions: ArrayLike<number>, box: number[]): number {
  const range = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  const stride = 3 * Math.floor(positions.length / SAMPLES / 3) + 1;
  for (let cells = 1023; cells < 65536; cells = 2 * cells + 1) {
    const slack = (2 * (roundingIn(box) + range * 2 ** -23) * cells) / range;
    let lines: Set<number> | undefined;
    let i = 0;
    for (; i < positions.length; i += stride) {
      const place = ((positions[i] - box[i % 3]) * cells) / range;
      const line = Math.round(place);
      if (!(Math.abs(place - line) <= slack)) break;
      if (line % cells) (lines ??= new Set()).add(line);
    }
    if (i < positions.length || !lines) continue;
    // Thirds and fifths of a side are a design, though they lie on the grid too.
    if ((2 * slack) ** lines.size < PROOF && [...lines].reduce(commonDivisor, cells) === 1)
      return range / cells;
  }
  return 0;
}
