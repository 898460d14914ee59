import { paintEdges, paintSegments } from '../lines/line-painter.js';
import { inOrder, NOTHING, type Draw, type PassContext } from '../pass-context.js';

export function clearStencil({ gpu }: PassContext): Draw {
  return () => gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
}

export function visibleEdges(context: PassContext): Draw {
  return paintEdges(context, { ...context.palette.edge, depth: 'nearer' }, true);
}

/** Comes before the visible edges, so that a solid line covers any dashes that lie beneath it. */
export function hiddenEdges(context: PassContext): Draw {
  const { frame, palette } = context;
  const stroke = { ...palette.hidden, depth: 'farther' } as const;
  // A frame at rest asks for a draft's programs too, and a draft for the one that exact dashes share with outlines.
  const edges = paintEdges(context, stroke);
  const outlines = paintSegments(context, context.caps.outlines, stroke);
  if (frame.passes && stroke.dash && !frame.draft)
    return inOrder(clearStencil(context), frame.passes.dashes.pass(context, stroke));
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
