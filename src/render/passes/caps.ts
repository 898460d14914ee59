/** Caps from the cut's loops: each layer of parts is counted into the stencil, then covered with hatch. */
import { cached } from '../../math/collections/maps.js';
import type { HatchPattern } from '../../section/hatch/hatch-patterns.js';
import type { PartStyle } from '../../section/part-style.js';
import { capOrder } from '../caps/cap-order.js';
import { countProgram, hatchProgram, planeToClip } from '../caps/hatch-painter.js';
import type { DrawState } from '../gl/gpu.js';
import { paintSegments } from '../lines/line-painter.js';
import { inOrder, NOTHING, type Draw, type PassContext } from '../pass-context.js';

export const COUNTING: DrawState = { color: 'off', depth: 'any', stencil: 'count' };

export const covering = ({ palette }: PassContext): DrawState => ({
  color: 'blend',
  depth: 'any',
  writeDepth: true,
  stencil: 'cover',
  offset: palette.offset,
});

const ownPatterns = new WeakMap<readonly PartStyle[], Set<HatchPattern | undefined>>();

/** A moving plane can reach any part. */
function askForHatchPrograms({ gpu, frame, effects }: PassContext): void {
  const { styles } = frame.cutting;
  const patterns = cached(ownPatterns, styles, () => new Set(styles.map((style) => style.hatchPattern)));
  for (const pattern of [...patterns, 'none' as const])
    hatchProgram(gpu, pattern ?? frame.hatch.pattern, effects, !!(frame.offsets && frame.cuts));
}

/** Comes first in every mode: caps are painted without a depth test, and then spare the faces behind them. */
export function caps(context: PassContext): Draw {
  const { frame } = context;
  const { cuts, cutting } = frame;
  if (!cutting.planes.length) return context.effects?.ground(context) ?? NOTHING;
  askForHatchPrograms(context);
  // Stencil caps clear the picture after their mask, and so draw the ground themselves.
  if (!cuts) return frame.passes!.stencil.caps(context);
  return inOrder(context.effects?.ground(context), paintCaps(context, covering(context)));
}

export function paintCaps(context: PassContext, state: DrawState): Draw {
  const { gpu, frame, projection, hatchPainter } = context;
  if (frame.offsets) return frame.exploded!.caps(context, state);
  const counter = countProgram(gpu);
  return function* () {
    for (const index of capOrder(context)) {
      const matrix = planeToClip(frame.cuts![index].frame, projection);
      for (const layer of context.caps.layers[index]) {
        counter.use({ planeToClip: matrix });
        gpu.state(COUNTING);
        context.caps.bind();
        gpu.ranges.take(layer.from, layer.to - layer.from);
        yield* gpu.ranges.draw();
        hatchPainter.draw(layer.runs, matrix, frame.pixelRatio, state, context.effects);
      }
    }
  };
}

export function outlines(context: PassContext): Draw {
  const { frame, palette, mode } = context;
  if (!frame.cutting.planes.length) return NOTHING;
  if (!frame.cuts) return frame.passes!.stencil.outlines(context);
  const depth = mode.opaque ? 'nearer' : 'any';
  return inOrder(
    paintSegments(context, context.caps.outlines, { ...palette.outline, depth }),
    // Over the outlines, which would otherwise hide an overlap that is only a pixel or two wide.
    paintSegments(context, context.caps.overlapOutlines, { ...palette.interference, depth }),
  );
}
