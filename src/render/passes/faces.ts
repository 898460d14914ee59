import type { DrawState } from '../gl/gpu.js';
import { inOrder, NOTHING, type Draw, type PassContext } from '../pass-context.js';
import { lightsOf } from '../surfaces/lights.js';
import { paintSurfaces, type SurfaceStyle } from '../surfaces/surface-painter.js';

function paintLit(
  context: PassContext,
  only: SurfaceStyle['only'],
  opacity: number[],
  state: Partial<DrawState>,
): Draw {
  return paintSurfaces(context, {
    only,
    state: { color: 'blend', depth: 'nearer', offset: context.palette.offset, ...state },
    lighting: { ...lightsOf(context.frame.view), opacity },
  });
}

/** Back faces first, which is the right order for a convex part and near enough for others. */
function paintBlended(context: PassContext, only: SurfaceStyle['only'], opacity: number[]): Draw {
  return inOrder(
    paintLit(context, only, opacity, { cull: 'front' }),
    paintLit(context, only, opacity, { cull: 'back' }),
  );
}

export function shadedFaces(context: PassContext): Draw {
  return paintLit(context, 'opaque', [1, 0, 0], { color: 'replace', writeDepth: true });
}

export function translucentFaces(context: PassContext): Draw {
  return paintBlended(context, 'translucent', [0, 1, 0]);
}

export function ghostFaces(context: PassContext): Draw {
  return paintBlended(context, undefined, [0.09, 0, 0.22]);
}

/** In a mode without faces, these stand in for the edges that a reduced frame leaves out. */
export function reducedFaces(context: PassContext): Draw {
  return context.model.placing.isReduced ? ghostFaces(context) : NOTHING;
}

function paintHighlighted(context: PassContext, opacity: number[], state: DrawState): Draw {
  return paintSurfaces(context, {
    highlighted: true,
    state,
    lighting: { ...lightsOf(context.frame.view), opacity },
  });
}

/** For the modes that hide nothing. */
export function highlightedGhosts(context: PassContext): Draw {
  return paintHighlighted(context, [0.3, 0, 0.2], {
    color: 'blend',
    depth: 'nearer',
    offset: context.palette.offset,
  });
}

/** Faces that hide lines and show the page. They wipe out the colour of any cap that they stand before. */
export function blankFaces(context: PassContext): Draw {
  const state: DrawState = {
    color: 'replace',
    depth: 'nearer',
    writeDepth: true,
    offset: context.palette.offset,
  };
  // A part that has lost its edges would vanish, so a reduced frame is faintly shaded.
  const lighting = context.model.placing.isReduced
    ? { ...lightsOf(context.frame.view), opacity: [0.3, 0, 0.5] }
    : null;
  return inOrder(
    paintSurfaces(context, { state, lighting, highlighted: false }),
    paintHighlighted(context, [0.7, 0, 0], state),
  );
}
