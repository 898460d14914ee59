/** Pictures and drawings. This loads on demand. */
import type { DrawingFormat, DrawingOptions } from '../drawing/request.js';
import { SectionViewerError } from '../model/errors.js';
import { drawInWorker } from '../loading/draw-in-worker.js';
import type { PictureOptions } from './api-types.js';
import { cssText } from './styles/css-color.js';
import type { Showing } from './state/model-view.js';
import type { Size } from './canvas/viewport-observer.js';
import { copyOf } from './canvas/viewer-canvas.js';
import type { Viewer } from './viewer.js';

const MAX_PICTURE_PX = 8192;
/** Stands in for the size of an element that has none. */
const NOMINAL: Size = { width: 900, height: 600, deviceWidth: 900, deviceHeight: 600 };

function needed(showing: Showing | null): Showing {
  if (!showing) throw new SectionViewerError('unsupported', 'There is no model yet: set src or call load().');
  return showing;
}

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

export async function pictureOf(viewer: Viewer, options: PictureOptions): Promise<Blob> {
  for (;;) {
    const showing = needed(await viewer.settled());
    const { painter, look } = viewer;
    if (!painter || !look)
      throw new SectionViewerError('unsupported', 'The viewer must be in a page to take a picture.');
    const own = painter.placement.size();
    const size = pictureSize(own.width && own.height ? own : NOMINAL, options);
    const frame = showing.frame(size, look.read(), viewer.analysis.module);
    const canvas = painter.stage.draw(frame);
    if (!canvas) {
      await new Promise((resolve) => setTimeout(resolve));
      continue;
    }
    // JPEG has no transparency, and would put the model on black.
    const copy = copyOf(canvas, /jpe?g/i.test(options.type ?? '') ? cssText(frame.look.backdrop) : undefined);
    if (size.deviceWidth !== own.deviceWidth || size.deviceHeight !== own.deviceHeight) {
      painter.repaint();
      painter.finish();
    }
    const blob = await new Promise<Blob | null>((resolve) => copy.toBlob(resolve, options.type));
    if (!blob) throw new SectionViewerError('limit', 'The browser could not make a picture of that size.');
    return blob;
  }
}

export async function drawingOf(
  viewer: Viewer,
  format: DrawingFormat,
  options: DrawingOptions,
): Promise<string> {
  const showing = needed(await viewer.ready());
  const camera = showing.restingView();
  const request = {
    cutting: showing.cutting(camera),
    hatch: showing.hatch,
    camera,
    units: showing.units,
    edges: viewer.settings.edges,
    title: viewer.host.alt ?? '',
    options,
  };
  const onProgress = (share: number): void => {
    if (viewer.showing === showing) viewer.setProgress(share);
  };
  try {
    return await drawInWorker(showing.subject.model, format, request, {
      onProgress,
      signal: viewer.connection.signal,
    });
  } finally {
    if (viewer.showing === showing && viewer.progress !== null) viewer.setProgress(1);
  }
}
