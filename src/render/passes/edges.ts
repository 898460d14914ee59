import { paintEdges, paintSegments } from '../lines/line-painter.js';
import { inOrder, NOTHING, type Draw, type ExtraPasses, type PassContext } from '../pass-context.js';

export function clearStencil({ gpu }: PassContext): Draw {
  return () => gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
}

export function visibleEdges(context: PassContext): Draw {
  return paintEdges(context, { ...context.palette.edge, depth: 'nearer' }, true);
}

/** Nothing where the frame has the dashes of a draft, or none. */
export function exactDashesOf({ frame, palette, gpu }: PassContext): ExtraPasses['dashes'] | undefined {
  return palette.hidden.dash && !frame.draft && !gpu.refused.has('dashes') ? frame.passes?.dashes : undefined;
}

/** Comes before the visible edges, so that a solid line covers any dashes that lie beneath it. */
export function hiddenEdges(context: PassContext): Draw {
  const { frame, palette } = context;
  const stroke = { ...palette.hidden, depth: 'farther' } as const;
  // A frame at rest asks for a draft's programs too, and a draft for the one that exact dashes share with outlines.
  const edges = paintEdges(context, stroke);
  const outlines = paintSegments(context, context.caps.outlines, stroke);
  const exact = exactDashesOf(context);
  if (exact) return inOrder(clearStencil(context), exact.pass(context, stroke));
  return inOrder(clearStencil(context), edges, frame.cuts ? outlines : NOTHING);
}

/** Only caps have written depth, and an edge behind one is faint, so that the section still reads. */
export function seeThroughEdges(context: PassContext): Draw {
  const { palette, frame } = context;
  return inOrder(
    clearStencil(context),
    frame.cutting.planes.length ? paintEdges(context, { ...palette.veiled, depth: 'farther' }) : NOTHING,
    paintEdges(context, { ...palette.edge, depth: 'nearer' }),
  );
}
