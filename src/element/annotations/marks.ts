/** The lines, arrowheads and dots of a layout, as SVG path data, for the page and for a picture. */
import { arrowhead, type PlacedDimension } from '../../annotations/layout/place-dimensions.js';
import type { PlacedLabel } from '../../annotations/layout/place-labels.js';
import type { Point2 } from '../../annotations/layout/geometry.js';

export const EM_PX = 13;
const DOT_RADIUS_PX = 2.5;

const pathOf = (points: Point2[]): string =>
  points.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

export function marksOf(
  dimensions: PlacedDimension[],
  labels: (PlacedLabel | null)[],
): { lines: string; ends: string } {
  const r = DOT_RADIUS_PX;
  let [lines, ends] = ['', ''];
  for (const dimension of dimensions) {
    for (const line of dimension.lines) lines += pathOf(line);
    for (const arrow of dimension.arrows) ends += `${pathOf(arrowhead(arrow, EM_PX))}Z`;
  }
  for (const label of labels) {
    if (!label) continue;
    lines += pathOf(label.leader);
    ends += `${pathOf(label.leader.slice(0, 1))}m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
  }
  return { lines, ends };
}
