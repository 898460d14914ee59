/**
 * Ghosts go over the finished picture, whose depth hides them and which they cannot change. Only their nearest surface
 * is tinted, so no order of drawing shows. This loads on demand.
 */
import { finished } from '../../math/steps.js';
import { GHOST_OPACITY } from '../../section/part-style.js';
import type { DrawState } from '../gl/gpu.js';
import { paintEdges, paintSegments } from '../lines/line-painter.js';
import { faded, paletteOf, type Stroke } from '../palette.js';
import { cull, inOrder, NOTHING, type Draw, type PassContext } from '../pass-context.js';
import { covering, paintCaps } from '../passes/caps.js';
import { clearStencil } from '../passes/edges.js';
import { lightsOf } from '../surfaces/lights.js';
import { paintSurfaces } from '../surfaces/surface-painter.js';
import { GhostParts } from './ghost-parts.js';

/** What a face gains in opacity as it turns edge-on, which shows a curved form. */
const RIM = 0.25;
/** Of the ink: lines that a solid part would show, and those that lie behind a ghost's surface. */
const [NEAR_LINES, FAR_LINES] = [0.42, 0.07];

export function ghosts(given: PassContext): Draw {
  const { frame, mode, model, palette } = given;
  if (!frame.cutting.styles.some(({ ghost, hide }) => ghost && !hide)) return NOTHING;
  const parts = model.attached(GhostParts, () => new GhostParts(given));
  const context = parts.contextOf(given);
  finished(parts.prepare(context));

  // A ghost's lines lie on the page more than on its faces.
  const { edge } = paletteOf(frame, { shaded: false, edgeOpacity: 1 });
  const strokeOf = (share: number): Stroke => ({
    color: faded(edge.color, share * (mode.opaque || !mode.edgeOpacity ? 1 : mode.edgeOpacity)),
    width: edge.width,
    depth: 'nearer',
    once: true,
  });
  const edges = (share: number): Draw =>
    mode.edgeOpacity ? paintEdges(context, strokeOf(share), true) : NOTHING;
  const outlines = (share: number): Draw => paintSegments(context, context.caps.outlines, strokeOf(share));
  const lines = (share: number): Draw => inOrder(clearStencil(context), edges(share), outlines(share));
  if (frame.displayMode === 'section') return lines(NEAR_LINES);

  const strength = mode.opaque ? 1 : 0.4;
  const lighting = { ...lightsOf(frame.view), opacity: [strength * GHOST_OPACITY, 0, strength * RIM] };
  const depth: DrawState = { color: 'off', depth: 'nearer', writeDepth: true, offset: palette.offset };
  const tint: DrawState = { ...depth, color: 'blend', writeDepth: false };
  const cutFaces = (state: DrawState): Draw =>
    inOrder(clearStencil(context), paintCaps(context, { ...covering(context), ...state }));
  const tinted = mode.shaded || frame.displayMode === 'x-ray';
  return inOrder(
    () => cull(context, mode.edgeOpacity > 0),
    lines(FAR_LINES),
    cutFaces(depth),
    // One program for both draws gives both the same depth.
    paintSurfaces(context, { state: depth, lighting }),
    mode.shaded ? cutFaces(tint) : NOTHING,
    paintSurfaces(context, { state: tint, lighting, highlighted: tinted ? undefined : true }),
    lines(NEAR_LINES),
  );
}
