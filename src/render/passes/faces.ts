import type { DrawState } from '../gl/gpu.js';
import type { Draw } from '../surfaces/draw-list.js';
import { lightsOf } from '../surfaces/surface-painter.js';
import type { Work } from '../work.js';

const isTranslucent = ({ color, material }: Draw): boolean =>
  color ? color[3] < 1 : material?.alphaMode === 'blend';

function paintLit(work: Work, draws: Draw[], opacity: number[], state: Partial<DrawState>): void {
  work.painter.paint(draws, work.lens, {
    ...work.clipping,
    state: { color: 'blend', depth: 'nearer', offset: work.palette.offset, ...state },
    lighting: { ...lightsOf(work.frame.view), opacity },
  });
}

/** Back faces first, which is the right order for a convex part and near enough for others. */
function paintBlended(work: Work, draws: Draw[], opacity: number[]): void {
  for (const cull of ['front', 'back'] as const) paintLit(work, draws, opacity, { cull });
}

export function shadedFaces(work: Work): void {
  const opaque = work.draws.filter((draw) => !isTranslucent(draw));
  paintLit(work, opaque, [1, 0, 0], { color: 'replace', writeDepth: true });
}

export function translucentFaces(work: Work): void {
  paintBlended(work, work.draws.filter(isTranslucent).reverse(), [0, 1, 0]);
}

/** Small parts first, as they mostly lie inside the large ones. */
export function ghostFaces(work: Work): void {
  paintBlended(work, work.draws.toReversed(), [0.09, 0, 0.22]);
}

/** Faces that hide lines and show the page. They wipe out the colour of any cap that they stand before. */
export function blankFaces(work: Work): void {
  const state: DrawState = {
    color: 'replace',
    depth: 'nearer',
    writeDepth: true,
    offset: work.palette.offset,
  };
  work.painter.paint(work.draws, work.lens, { ...work.clipping, state, lighting: null });
}
