/** Ghosts go over the finished picture, as in `render/ghosts/`: only their nearest surface is tinted. */
import { plainPaint } from '../../render/caps/cap-paint.js';
import type { Frame } from '../../render/frame.js';
import { LOOKS } from '../../render/mode-looks.js';
import { faded, paletteOf, type Stroke } from '../../render/palette.js';
import { ghostsAlone } from '../../section/ghosts.js';
import { GHOST_OPACITY } from '../../section/part-style.js';
import { Slicer } from '../../section/slice/slicer.js';
import { drawCaps, drawOutlines } from './caps.js';
import { colorOf, Parts } from './parts.js';
import type { Raster } from './raster.js';

/** As in `render/ghosts/ghost-pass.ts`. */
const [RIM, NEAR_LINES, FAR_LINES] = [0.25, 0.42, 0.07];

export function drawGhosts(raster: Raster, given: Frame, offset: number): void {
  const { source, displayMode, highlighted, tolerance } = given;
  const { model } = source;
  const styles = ghostsAlone(given.cutting.styles);
  const ghosts = model.parts.filter(({ id }) => !styles[id].hide);
  if (!ghosts.length) return;
  const cutting = { ...given.cutting, styles };
  const slicer = new Slicer(
    { ...model, parts: model.parts.map((part) => ({ ...part, tolerance })) },
    (loops) => loops,
  );
  const frame = {
    ...given,
    cutting,
    cuts: cutting.planes.map((_, index) => slicer.cut(cutting, index)),
    overlaps: [],
  };
  const mode = LOOKS[displayMode];
  const parts = new Parts(raster, frame, ghosts, offset);
  const { color, width } = paletteOf(frame, { shaded: false, edgeOpacity: 1 }).edge;
  const lines = (share: number): void => {
    const alpha = share * (mode.opaque ? 1 : mode.edgeOpacity || 1);
    const stroke: Stroke = {
      color: faded(color, alpha),
      width,
      depth: 'nearer',
      once: true,
    };
    raster.claimed.fill(0);
    if (mode.edgeOpacity) parts.edges(stroke);
    drawOutlines(raster, frame, stroke);
  };
  if (displayMode === 'section') return lines(NEAR_LINES);

  lines(FAR_LINES);
  // In a layer of their own, in which the nearer wipes out the farther.
  const below = raster.colors.slice();
  raster.colors.fill(0);
  drawCaps(raster, frame, offset, false, ({ part }) => {
    const [r, g, b] = colorOf(frame, part) ?? model.shapes[model.parts[part].shape].color;
    return plainPaint([r, g, b, mode.shaded ? GHOST_OPACITY : 0]);
  });
  parts.faces(({ id }) => {
    const isTinted = mode.shaded || displayMode === 'x-ray' || highlighted?.has(id);
    const strength = !isTinted ? 0 : mode.opaque ? 1 : 0.4;
    return { opacity: [strength * GHOST_OPACITY, 0, strength * RIM], hides: true };
  });
  const { colors } = raster;
  for (let i = 0; i < colors.length; i++) colors[i] += below[i] * (1 - colors[i | 3] / 255);
  lines(NEAR_LINES);
}
