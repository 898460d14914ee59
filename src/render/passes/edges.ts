import { lazyPasses } from '../lazy-passes.js';
import { paintEdges, paintSegments } from '../lines/line-painter.js';
import type { PassContext } from '../pass-context.js';

export function visibleEdges(context: PassContext): void {
  paintEdges(context, { ...context.palette.edge, depth: 'nearer' }, true);
}

/** Comes before the visible edges, so that a solid line covers any dashes that lie beneath it. */
export function hiddenEdges(context: PassContext): void {
  const { gpu, frame, palette } = context;
  const stroke = { ...palette.hidden, depth: 'farther' } as const;
  gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
  // Both ways use the same program for segments, so a dry run need only take the second.
  if (lazyPasses.dashes && stroke.dash && !frame.draft && !gpu.dryRun)
    return lazyPasses.dashes.draw(context, stroke);
  paintEdges(context, stroke);
  if (frame.cuts || gpu.dryRun) paintSegments(context, context.caps.outlines, stroke);
}

/** Only caps have written depth, and an edge behind one is faint, so that the section still reads. */
export function seeThroughEdges(context: PassContext): void {
  const { gpu, palette, frame } = context;
  gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
  if (frame.cutting.planes.length) paintEdges(context, { ...palette.veiled, depth: 'farther' });
  paintEdges(context, { ...palette.edge, depth: 'nearer' });
}
