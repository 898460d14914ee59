/** A picture of any size, drawn in tiles: a drawing buffer as large as the picture can cost the context. */
import { SectionViewerError } from '../../model/errors.js';
import type { Frame, Theme } from '../../render/frame.js';
import type { AnnotationLayer } from '../annotations/annotation-layer.js';
import type { PictureOptions } from '../api-types.js';
import type { Connection } from '../canvas/connection.js';
import type { DrawResult, ViewerCanvas } from '../canvas/viewer-canvas.js';
import type { Size } from '../canvas/viewport-observer.js';
import type { ModelView } from '../state/model-view.js';
import { cssText } from '../styles/css-color.js';

export interface PictureSource {
  modelView: ModelView;
  connection: Connection;
  theme: Theme;
  annotations: AnnotationLayer | null;
}

const MAX_PICTURE_PX = 8192;
/** Each try after a lost context, or refused memory, takes the next. */
const TILE_SIZES_PX = [2048, 1024, 512];
/** Tiles overlap by this much, for the filters that read neighbouring pixels. */
const TILE_MARGIN_CSS_PX = 4;
const RETRY_MS = 250;
/** Long enough for a lost context to be replaced. */
const RECOVERY_MS = 1500;
/** Stands in for the size of an element that has none. */
const NOMINAL: Size = { width: 900, height: 600, deviceWidth: 900, deviceHeight: 600 };

/** The element's own view, enlarged as a whole, so that lines keep their weight against the model. */
function pictureSize(element: Size, { width, height }: PictureOptions): Size {
  const aspect = element.width / element.height;
  const deviceWidth = Math.round(width ?? (height ? height * aspect : element.deviceWidth));
  const deviceHeight = Math.round(height ?? (width ? width / aspect : element.deviceHeight));
  if (![deviceWidth, deviceHeight].every((size) => size >= 1 && size <= MAX_PICTURE_PX)) {
    throw new SectionViewerError(
      'limit',
      `A picture's width and height must be from 1 to ${MAX_PICTURE_PX} pixels.`,
    );
  }
  const ratio = Math.min(deviceWidth / element.width, deviceHeight / element.height);
  return { width: deviceWidth / ratio, height: deviceHeight / ratio, deviceWidth, deviceHeight };
}

const tooLarge = (): Error =>
  new SectionViewerError('limit', 'The browser could not make a picture of that size.');

/** All in one task, so that the visitor never sees a tile. */
function drawTiles(
  canvas: ViewerCanvas,
  frame: Frame,
  tile: number,
  target: CanvasRenderingContext2D,
): DrawResult {
  const [width, height] = [Math.min(frame.width, tile), Math.min(frame.height, tile)];
  const whole = width === frame.width && height === frame.height;
  const margin = whole ? 0 : Math.min(2 * Math.ceil((TILE_MARGIN_CSS_PX * frame.pixelRatio) / 2), tile / 4);
  const step = tile - 2 * margin;
  for (let y = 0; y < frame.height; y += step) {
    for (let x = 0; x < frame.width; x += step) {
      const crop = {
        x: x - margin,
        y: y - margin,
        width: Math.min(width + 2 * margin, tile),
        height: Math.min(height + 2 * margin, tile),
      };
      const result = canvas.draw({ ...frame, crop }, Infinity);
      if (result !== 'drawn') return result;
      target.drawImage(canvas.element, margin, margin, step, step, x, y, step, step);
      if (canvas.gl?.isContextLost()) return 'lost';
    }
  }
  return 'drawn';
}

/** `settle` waits until the viewer is at rest, and gives what it then shows. */
export async function pictureOf(
  settle: () => Promise<PictureSource>,
  options: PictureOptions,
): Promise<Blob> {
  let failure: unknown;
  for (let attempt = 0; attempt < TILE_SIZES_PX.length;) {
    const { modelView, connection, theme, annotations } = await settle();
    const { canvas, viewport, scheduler } = connection;
    const size = pictureSize(viewport.size.width && viewport.size.height ? viewport.size : NOMINAL, options);
    const frame = modelView.forExport(() => modelView.frame(size, theme));
    const picture = Object.assign(document.createElement('canvas'), {
      width: frame.width,
      height: frame.height,
    });
    const target = picture.getContext('2d');
    if (!target) throw tooLarge();
    // JPEG has no transparency, and would put the model on black.
    if (/jpe?g/i.test(options.type ?? '')) {
      target.fillStyle = cssText(theme.backdrop);
      target.fillRect(0, 0, frame.width, frame.height);
    }
    let result: DrawResult | 'refused' = 'refused';
    try {
      result = drawTiles(canvas, frame, TILE_SIZES_PX[attempt], target);
    } catch (error) {
      failure = error;
    }
    if (result === 'drawn') modelView.forExport(() => annotations?.paint(target, size));
    scheduler.invalidate();
    scheduler.finishNow();
    if (result === 'drawn') {
      const blob = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve, options.type));
      if (!blob) throw tooLarge();
      return blob;
    }
    if (result === 'lost' || result === 'refused') attempt++;
    await new Promise((resolve) => setTimeout(resolve, result === 'lost' ? RECOVERY_MS : RETRY_MS));
  }
  throw (
    failure ??
    new SectionViewerError('webgl', 'The WebGL2 context was lost each time that the picture was drawn.')
  );
}
