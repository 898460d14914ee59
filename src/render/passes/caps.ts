/** Caps from the cut's loops: each layer of parts is counted into the stencil, then covered with hatch. */
import { capOrder } from '../caps/cap-order.js';
import { countProgram, hatchProgram, planeToClip } from '../caps/hatch-painter.js';
import type { DrawState } from '../gl/gpu.js';
import { lazyPasses } from '../lazy-passes.js';
import { paintSegments } from '../lines/line-painter.js';
import type { PassContext } from '../pass-context.js';

export const COUNTING: DrawState = { color: 'off', depth: 'any', stencil: 'count' };

export const covering = ({ palette }: PassContext): DrawState => ({
  color: 'blend',
  depth: 'any',
  writeDepth: true,
  stencil: 'cover',
  offset: palette.offset,
});

/** Comes first in every mode: caps are painted without a depth test, and then spare the faces behind them. */
export function caps(context: PassContext): void {
  const { gpu, frame, projection, hatchPainter } = context;
  const { cuts, cutting } = frame;
  // Stencil caps clear the picture after their mask, and so draw the ground themselves.
  if (cuts || !cutting.planes.length) context.effects?.drawGround(context);
  if (!cutting.planes.length) return;
  // A moving plane can reach any part.
  if (gpu.dryRun) {
    const patterns = new Set(cutting.styles.map((style) => style.hatchPattern ?? frame.hatch.pattern));
    for (const pattern of patterns.add('none')) hatchProgram(gpu, pattern, context.effects);
  }
  if (!cuts) return lazyPasses.stencil!.caps(context);
  const counter = countProgram(gpu);
  if (gpu.dryRun) return;
  const state = covering(context);
  for (const index of capOrder(context)) {
    const matrix = planeToClip(cuts[index].frame, projection);
    for (const layer of context.caps.layers[index]) {
      counter.use({ planeToClip: matrix });
      gpu.state(COUNTING);
      context.caps.drawCounts(layer);
      hatchPainter.draw(layer.runs, matrix, frame.pixelRatio, state, context.effects);
    }
  }
}

export function outlines(context: PassContext): void {
  const { frame, palette, mode } = context;
  if (!frame.cutting.planes.length) return;
  if (!frame.cuts) return lazyPasses.stencil!.outlines(context);
  const depth = mode.opaque ? 'nearer' : 'any';
  paintSegments(context, context.caps.outlines, { ...palette.outline, depth });
  // Over the outlines, which would otherwise hide an overlap that is only a pixel or two wide.
  paintSegments(context, context.caps.overlapOutlines, { ...palette.interference, depth });
}
