import type { PassContext } from '../pass-context.js';

/** How far an edge may be simplified; see `simplify`. */
const STRIP_PX = 0.5;

function gather(
  { frame, projection, palette, gatherer, tools }: PassContext,
  buried: 'drop' | 'apart' | 'together',
): void {
  const { openEdges, buriedEdges } = tools;
  openEdges.reset(projection, palette.period, STRIP_PX);
  buriedEdges.reset(projection, palette.period, STRIP_PX);
  if (palette.edge.width <= 0) return;
  const targets = { drop: null, apart: buriedEdges.segments, together: openEdges.segments };
  gatherer.gather(frame, projection, openEdges.segments, targets[buried]);
}

export function visibleEdges(context: PassContext): void {
  gather(context, 'drop');
  context.tools.openEdges.draw({ ...context.palette.edge, depth: 'nearer' }, context.projection);
}

/** Dashes go first, so that a solid line covers any that lie beneath it. */
export function hiddenAndVisibleEdges(context: PassContext): void {
  const { projection, palette } = context;
  const { gpu, openEdges, buriedEdges, outlines } = context.tools;
  gather(context, 'apart');
  gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
  buriedEdges.draw({ ...palette.hidden, depth: 'farther' }, projection);
  openEdges.draw({ ...palette.hidden, depth: 'farther' }, projection);
  if (context.frame.cuts) outlines.draw({ ...palette.hidden, depth: 'farther' }, projection);
  openEdges.draw({ ...palette.edge, depth: 'nearer' }, projection);
}

/** Only caps have written depth, and an edge behind one is faint, so that the section still reads. */
export function seeThroughEdges(context: PassContext): void {
  gather(context, 'together');
  context.tools.gpu.clear(context.tools.gpu.gl.STENCIL_BUFFER_BIT);
  context.tools.openEdges.draw({ ...context.palette.veiled, depth: 'farther' }, context.projection);
  context.tools.openEdges.draw({ ...context.palette.edge, depth: 'nearer' }, context.projection);
}
