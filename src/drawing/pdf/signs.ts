/** Signs that instructions often have and fonts seldom do. They are drawn as lines. */
import { Pen, stroked } from './pen.js';

/** In ems, from the left end of the baseline. */
export const SIGN_WIDTH = 0.9;
const WEIGHT = 0.075;

const TICK = [[0.12, 0.34, 0.34, 0.06, 0.8, 0.7]];
const CROSS = [[0.15, 0.04, 0.75, 0.66], [0.15, 0.66, 0.75, 0.04]]; // prettier-ignore
const WARNING = [[0.05, 0, 0.85, 0, 0.45, 0.76, 0.05, 0], [0.45, 0.48, 0.45, 0.27], [0.45, 0.135, 0.45, 0.13]]; // prettier-ignore

const SIGNS: Record<string, number[][] | undefined> = {
  '✓': TICK,
  '✔': TICK,
  '✕': CROSS,
  '✖': CROSS,
  '✗': CROSS,
  '✘': CROSS,
  '⚠': WARNING,
};

/** Its lines. A selector of the emoji's form may follow it. */
export const signOf = (cluster: string): number[][] | undefined =>
  SIGNS[cluster.replace(/[\ufe0e\ufe0f]/, '')];

export function drawnSign(lines: number[][]): string {
  const pen = new Pen();
  const paths = lines.map((line) => pen.polyline(line));
  return `1 j ${stroked(paths, { weight: WEIGHT, round: true })}`;
}
