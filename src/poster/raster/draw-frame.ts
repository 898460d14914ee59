/** Draws a `Frame` without a GPU, in the order of the renderer's passes. */
import { fromCamera, pointInView, project } from '../../drawing/view/projection.js';
import { cornersOf, diagonalOf } from '../../math/box.js';
import { emptyRect, growRect } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Material } from '../../model/scene.js';
import { accentOf, type DisplayMode, type Frame } from '../../render/frame.js';
import { paletteOf, type Pen, type Stroke } from '../../render/palette.js';
import { opacityOf } from '../../section/part-style.js';
import { drawCaps, drawOutlines, drawOverlapOutlines } from './caps.js';
import { drawFaces, type FaceStyle } from './faces.js';
import { drawEdges } from './lines.js';
import { PlacedPart } from './placed-part.js';
import { Raster } from './raster.js';

const MODES: Record<DisplayMode, { opaque: boolean; shaded: boolean; edgeOpacity: number }> = {
  'shaded-edges': { opaque: true, shaded: true, edgeOpacity: 0.85 },
  shaded: { opaque: true, shaded: true, edgeOpacity: 0 },
  'hidden-line': { opaque: true, shaded: false, edgeOpacity: 1 },
  'visible-line': { opaque: true, shaded: false, edgeOpacity: 1 },
  wireframe: { opaque: false, shaded: false, edgeOpacity: 0.6 },
  'x-ray': { opaque: false, shaded: false, edgeOpacity: 0.28 },
  section: { opaque: false, shaded: false, edgeOpacity: 0 },
};

/** No larger than the model needs. `reach` is how many times the frame's width and height it may take. */
function rasterFor({ view, source: { model }, height, pixelRatio }: Frame, reach: number[]): Raster {
  const projection = fromCamera(view, diagonalOf(model.focus) || 1);
  const scale = height / (2 * view.halfHeight);
  const lift = (view.lift ?? 0) * view.halfHeight;
  const most = projection.frame!.map((side, i) => side * reach[i % 2] - (i % 2) * lift) as Vec4;
  const corners = cornersOf(model.bounds).map((corner) => pointInView(projection, corner));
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

export function drawFrame(frame: Frame, reach = [1, 1]): Raster {
  const { source, cutting, displayMode, highlighted, theme } = frame;
  const { styles } = cutting;
  const mode = MODES[displayMode];
  const palette = paletteOf(frame, mode);
  const raster = rasterFor(frame, reach);
  const clip = {
    planes: cutting.planes.map(([a, b, c, d]) => raster.planeOf([a, b, c, d - frame.tolerance])),
    cells: cutting.cells,
  };
  const parts = source.model.parts.filter(({ id }) => !styles[id].hide && displayMode !== 'section');
  // Each pass places a part anew, since all the instances of a large model would not fit in memory.
  const eachPart = (draw: (placed: PlacedPart, id: number) => void, only?: (id: number) => boolean): void => {
    for (const part of parts)
      if (only?.(part.id) ?? true) draw(new PlacedPart(part, frame, raster, clip), part.id);
  };
  const isGhost = (id: number): boolean => !!styles[id].ghost;
  const colorOf = (id: number): FaceStyle['color'] =>
    highlighted?.has(id) ? accentOf(theme) : styles[id].color;
  const isTranslucent = (id: number, material: Material | null): boolean =>
    isGhost(id) || (mode.shaded && (colorOf(id) ? colorOf(id)![3] < 1 : material?.alphaMode === 'blend'));
  const hasTranslucent = (id: number): boolean =>
    source.model.shapes[source.model.parts[id].shape].surfaces.some(({ material }) =>
      isTranslucent(id, material),
    );
  const faces = (
    placed: PlacedPart,
    id: number,
    translucent: boolean | null,
    style: Omit<FaceStyle, 'offset'>,
  ): void => {
    const { surfaces, tree } = placed.shape;
    for (const { node, material } of surfaces)
      if (translucent !== !isTranslucent(id, material))
        drawFaces(raster, placed, tree.ranges[2 * node], tree.ranges[2 * node + 1], {
          ...style,
          color: colorOf(id),
          offset: palette.offset,
        });
  };
  const faded = (pen: Pen, id: number, depth: Stroke['depth']): Stroke => ({
    ...pen,
    depth,
    color: pen.color.with(3, pen.color[3] * opacityOf(styles[id])) as Vec4,
  });
  const taken = new Uint8Array(raster.depths.length);
  const edges = (pen: Pen, depth: Stroke['depth']): void =>
    eachPart((placed, id) => drawEdges(raster, placed, frame.edges, faded(pen, id, depth), taken));

  drawCaps(raster, frame, palette, !mode.opaque);
  if (mode.opaque) {
    eachPart((placed, id) => {
      const opacity = [mode.shaded ? 1 : highlighted?.has(id) ? 0.7 : 0, 0, 0];
      faces(placed, id, false, { opacity, hides: true, facing: placed.shape.closed || undefined });
    });
    for (const facing of mode.shaded ? [false, true] : [])
      eachPart(
        (placed, id) =>
          faces(placed, id, true, { opacity: [0, opacityOf(styles[id]), 0], hides: false, facing }),
        hasTranslucent,
      );
  } else {
    for (const facing of displayMode === 'x-ray' ? [false, true] : [])
      eachPart((placed, id) => faces(placed, id, null, { opacity: [0.09, 0, 0.22], hides: false, facing }));
    eachPart(
      (placed, id) => faces(placed, id, null, { opacity: [0.3, 0, 0.2], hides: false }),
      (id) => !!highlighted?.has(id),
    );
  }
  if (displayMode === 'hidden-line') {
    edges(palette.hidden, 'farther');
    drawOutlines(raster, frame, ({ part }) => faded(palette.hidden, part, 'farther'), taken);
  }
  if (!mode.opaque) edges(palette.veiled, 'farther');
  if (mode.edgeOpacity) edges(palette.edge, 'nearer');
  const depth = mode.opaque ? 'nearer' : 'any';
  drawOutlines(raster, frame, ({ part }) => faded(palette.outline, part, depth));
  drawOverlapOutlines(raster, frame, { ...palette.interference, depth });
  return raster;
}
