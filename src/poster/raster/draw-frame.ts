/** Draws a `Frame` without a GPU, in the order of the renderer's passes. */
import { fromCamera, pointInView, project } from '../../drawing/view/projection.js';
import { movedPart } from '../../explode/moved-part.js';
import { boundsAround, cornersOf, diagonalOf } from '../../math/box.js';
import { emptyRect, growRect } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Material } from '../../model/scene.js';
import { capPaintOf } from '../../render/caps/cap-paint.js';
import type { Frame } from '../../render/frame.js';
import { LOOKS } from '../../render/mode-looks.js';
import { paletteOf } from '../../render/palette.js';
import { capSizes } from '../../section/hatch/hatch.js';
import { isSolid } from '../../section/part-style.js';
import { drawCaps, drawOutlines, drawOverlaps } from './caps.js';
import { drawGhosts } from './ghosts.js';
import { colorOf, Parts } from './parts.js';
import { Raster } from './raster.js';
import { drawTrails } from './trails.js';

/** No larger than the model needs. `reach` is how many times the frame's width and height it may take. */
function rasterFor(frame: Frame, reach: number[]): Raster {
  const { view, height, pixelRatio, offsets, trails = [] } = frame;
  const { model } = frame.source;
  const projection = fromCamera(view, diagonalOf(model.focus) || 1);
  const scale = height / (2 * view.halfHeight);
  const lift = (view.lift ?? 0) * view.halfHeight;
  const most = projection.frame!.map((side, i) => side * reach[i % 2] - (i % 2) * lift) as Vec4;
  const bounds = offsets
    ? boundsAround(model.parts.map((part) => movedPart(part, offsets).bounds))
    : model.bounds;
  const corners = [...cornersOf(bounds), ...trails.flatMap(({ points }) => points)].map((corner) =>
    pointInView(projection, corner),
  );
  const isBeforeEye = corners.every(([, , z]) => z * projection.convergence < 0.99);
  const box = growRect(
    emptyRect(),
    corners.flatMap((corner) => project(projection, corner)),
    3,
  );
  const margin = (3 * pixelRatio) / scale;
  const window = most.map((side, i) =>
    i < 2 ? Math.max(side, box[i] - margin) : Math.min(side, box[i] + margin),
  ) as Vec4;
  return new Raster(projection, isBeforeEye ? window : most, scale, pixelRatio);
}

function drawFaces(parts: Parts, frame: Frame): void {
  const { source, displayMode, highlighted } = frame;
  const { opaque, shaded } = LOOKS[displayMode];
  const isTranslucent = (id: number, material: Material | null): boolean =>
    shaded && (colorOf(frame, id)?.[3] ?? +(material?.alphaMode !== 'blend')) < 1;
  if (opaque)
    parts.faces(({ id, shape }, material) => {
      const opacity = [shaded ? 1 : highlighted?.has(id) ? 0.7 : 0, 0, 0];
      const facing = (source.model.shapes[shape].closed && material?.alphaMode !== 'mask') || undefined;
      return isTranslucent(id, material) ? null : { opacity, hides: true, facing };
    });
  // Back faces first, which is the right order for a convex part.
  for (const facing of [false, true]) {
    if (displayMode === 'x-ray') parts.faces(() => ({ opacity: [0.09, 0, 0.22], facing }));
    else
      parts.faces(({ id }, material) =>
        isTranslucent(id, material) ? { opacity: [0, 1, 0], facing } : null,
      );
  }
  if (!opaque) parts.faces(({ id }) => (highlighted?.has(id) ? { opacity: [0.3, 0, 0.2] } : null));
}

export function drawFrame(frame: Frame, reach = [1, 1]): Raster {
  const { source, cutting, displayMode } = frame;
  const { styles } = cutting;
  const mode = LOOKS[displayMode];
  const palette = paletteOf(frame, mode);
  const raster = rasterFor(frame, reach);
  const solid = source.model.parts.filter(({ id }) => isSolid(styles[id]));
  const parts = new Parts(raster, frame, displayMode === 'section' ? [] : solid, palette.offset);
  const sizeOf = capSizes(cutting, frame.cuts!);
  drawCaps(
    raster,
    frame,
    palette.offset,
    !mode.opaque,
    (cut) => capPaintOf(frame, sizeOf(cut)),
    palette.interference.color,
  );
  drawFaces(parts, frame);
  if (mode.dashed) {
    parts.edges({ ...palette.hidden, depth: 'farther' });
    drawOutlines(raster, frame, { ...palette.hidden, depth: 'farther' });
  }
  if (!mode.opaque) parts.edges({ ...palette.veiled, depth: 'farther' });
  if (mode.edgeOpacity) parts.edges({ ...palette.edge, depth: 'nearer' });
  const depth = mode.opaque ? 'nearer' : 'any';
  drawOutlines(raster, frame, { ...palette.outline, depth });
  drawOverlaps(raster, frame, { ...palette.interference, depth });
  drawTrails(raster, frame, depth);
  drawGhosts(raster, frame, palette.offset);
  return raster;
}
