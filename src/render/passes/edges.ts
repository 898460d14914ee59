import type { Work } from '../work.js';

/** How far an edge may be simplified; see `simplify`. */
const STRIP_PX = 0.5;

function gather(
  { frame, lens, palette, gatherer, tools }: Work,
  buried: 'drop' | 'apart' | 'together',
): void {
  const { openEdges, buriedEdges } = tools;
  openEdges.reset(lens, palette.period, STRIP_PX);
  buriedEdges.reset(lens, palette.period, STRIP_PX);
  if (palette.edge.width <= 0) return;
  const targets = { drop: null, apart: buriedEdges.segments, together: openEdges.segments };
  gatherer.gather(frame, lens, openEdges.segments, targets[buried]);
}

export function visibleEdges(work: Work): void {
  gather(work, 'drop');
  work.tools.openEdges.draw({ ...work.palette.edge, depth: 'nearer' }, work.lens);
}

/** Dashes go first, so that a solid line covers any that lie beneath it. */
export function hiddenAndVisibleEdges(work: Work): void {
  const { lens, palette } = work;
  const { gpu, openEdges, buriedEdges, outlines } = work.tools;
  gather(work, 'apart');
  gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
  buriedEdges.draw({ ...palette.hidden, depth: 'farther' }, lens);
  openEdges.draw({ ...palette.hidden, depth: 'farther' }, lens);
  if (work.frame.cuts) outlines.draw({ ...palette.hidden, depth: 'farther' }, lens);
  openEdges.draw({ ...palette.edge, depth: 'nearer' }, lens);
}

/** Only caps have written depth, and an edge behind one is faint, so that the section still reads. */
export function seeThroughEdges(work: Work): void {
  gather(work, 'together');
  work.tools.gpu.clear(work.tools.gpu.gl.STENCIL_BUFFER_BIT);
  work.tools.openEdges.draw({ ...work.palette.veiled, depth: 'farther' }, work.lens);
  work.tools.openEdges.draw({ ...work.palette.edge, depth: 'nearer' }, work.lens);
}
