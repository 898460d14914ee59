import type { DrawState } from '../gl/gpu.js';
import type { Draw } from '../surfaces/draw-list.js';
import { lightsOf } from '../surfaces/surface-painter.js';
import type { PassContext } from '../pass-context.js';

const isTranslucent = ({ color, material }: Draw): boolean =>
  color ? color[3] < 1 : material?.alphaMode === 'blend';

function paintLit(context: PassContext, draws: Draw[], opacity: number[], state: Partial<DrawState>): void {
  context.painter.paint(draws, context.projection, {
    ...context.clipping,
    state: { color: 'blend', depth: 'nearer', offset: context.palette.offset, ...state },
    lighting: { ...lightsOf(context.frame.view), opacity },
  });
}

/** Back faces first, which is the right order for a convex part and near enough for others. */
function paintBlended(context: PassContext, draws: Draw[], opacity: number[]): void {
  for (const cull of ['front', 'back'] as const) paintLit(context, draws, opacity, { cull });
}

export function shadedFaces(context: PassContext): void {
  const opaque = context.draws.filter((draw) => !isTranslucent(draw));
  paintLit(context, opaque, [1, 0, 0], { color: 'replace', writeDepth: true });
}

export function translucentFaces(context: PassContext): void {
  paintBlended(context, context.draws.filter(isTranslucent).reverse(), [0, 1, 0]);
}

/** Small parts first, as they mostly lie inside the large ones. */
export function ghostFaces(context: PassContext): void {
  paintBlended(context, context.draws.toReversed(), [0.09, 0, 0.22]);
}

/** Faces that hide lines and show the page. They wipe out the colour of any cap that they stand before. */
export function blankFaces(context: PassContext): void {
  const state: DrawState = {
    color: 'replace',
    depth: 'nearer',
    writeDepth: true,
    offset: context.palette.offset,
  };
  context.painter.paint(context.draws, context.projection, { ...context.clipping, state, lighting: null });
}
