/** Chain lines from moved parts to their seats. */
import { shownTrails } from '../../explode/shown-trails.js';
import { LastInputs } from '../../math/last-inputs.js';
import { paintSegments } from '../lines/line-painter.js';
import { SEGMENT_WORDS, SegmentBuffer } from '../lines/segment-buffer.js';
import { faded, paletteOf } from '../palette.js';
import { inOrder, NOTHING, type Draw, type PassContext } from '../pass-context.js';
import { toUnit } from '../projection.js';

/** In CSS pixels. */
const [DASH, GAP, DOT] = [11, 3, 2];
const PERIOD = DASH + GAP + DOT + GAP;
const OPACITY = 0.7;

class TrailLines extends SegmentBuffer {
  private readonly inputs = new LastInputs();

  update({ frame: { trails, source, cutting }, projection }: PassContext): void {
    if (!this.inputs.changed([trails, cutting])) return;
    this.count = 0;
    for (const { points } of shownTrails(trails!, source.model, cutting)) {
      for (let i = 1; i < points.length; i++) {
        const words = this.reserve(1);
        const at = SEGMENT_WORDS * this.count++;
        words.set(toUnit(points[i - 1], projection.fromUnit), at);
        words.set(toUnit(points[i], projection.fromUnit), at + 4);
      }
    }
    this.upload();
  }
}

export function trails(context: PassContext): Draw {
  const { gpu, frame, model, mode, projection } = context;
  if (!frame.trails?.length) return NOTHING;
  const lines = model.attached(TrailLines, () => new TrailLines(gpu.gl));
  // They lie on the page, not on faces.
  const { edge } = paletteOf(frame, { shaded: false, edgeOpacity: 1 });
  const { pixelRatio, view, height } = frame;
  const pixelsPerUnit = (projection.radius * height) / (2 * view.halfHeight);
  const marks = (length: number, start: number): Draw =>
    paintSegments(
      context,
      lines,
      {
        color: faded(edge.color, OPACITY),
        width: edge.width || pixelRatio,
        depth: mode.opaque ? 'nearer' : 'any',
        dash: [length * pixelRatio, PERIOD * pixelRatio],
      },
      // Dashes count from this point along one of the axes.
      { dashOrigin: [...Array(3).fill((start * pixelRatio) / pixelsPerUnit), pixelsPerUnit] },
    );
  return inOrder(() => lines.update(context), marks(DASH, 0), marks(DOT, DASH + GAP));
}
