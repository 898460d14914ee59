/** Chain lines from moved parts to their seats. */
import { shownTrails } from '../../explode/shown-trails.js';
import type { Frame } from '../../render/frame.js';
import { faded, paletteOf, type Stroke } from '../../render/palette.js';
import { drawLine } from './lines.js';
import type { Raster } from './raster.js';

/** As in `render/exploded/`. Lengths are CSS pixels. */
const [DASH, GAP, DOT, OPACITY] = [11, 3, 2, 0.7];

export function drawTrails(raster: Raster, frame: Frame, depth: Stroke['depth']): void {
  const { trails = [], source, cutting, pixelRatio } = frame;
  const { edge } = paletteOf(frame, { shaded: false, edgeOpacity: 1 });
  const pen = { color: faded(edge.color, OPACITY), width: edge.width || pixelRatio, depth };
  const period = (DASH + GAP + DOT + GAP) * pixelRatio;
  for (const { points } of shownTrails(trails, source.model, cutting)) {
    const ends = points.map((point) => raster.inView(point));
    for (const [length, start] of [
      [DASH, 0],
      [DOT, DASH + GAP],
    ]) {
      // prettier-ignore
      const stroke: Stroke = { ...pen, dash: [length * pixelRatio, period] };
      for (let i = 1; i < ends.length; i++)
        drawLine(raster, ends[i - 1], ends[i], stroke, null, start * pixelRatio);
    }
  }
}
