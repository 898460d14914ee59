/** A viewer's picture and drawings, once it is ready for them. This loads on demand. */
import type { DrawingFormat, DrawingOptions } from '../../drawing/request.js';
import { SectionViewerError } from '../../model/errors.js';
import type { Theme } from '../../render/frame.js';
import type { PictureOptions } from '../api-types.js';
import type { Settings } from '../../figure/settings.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import type { ExplodeController } from '../state/explode-controller.js';
import type { ModelView } from '../state/model-view.js';
import type { Waiters, WaitersHost } from '../state/waiters.js';
import type { Warnings } from '../state/warnings.js';
import type { Shown } from '../steps/keyframes.js';
import type { StepPlayer } from '../steps/step-player.js';
import { drawingOf } from './drawing.js';
import { pictureOf } from './picture.js';

export interface ExportHost extends Pick<WaitersHost, 'status' | 'annotations' | 'modelView' | 'connection'> {
  element: ViewerAttributes;
  settings: Settings;
  warnings: Warnings;
  waiters: Waiters;
  player: StepPlayer;
  explode: ExplodeController;
  /** Only for a viewer that is in a page. */
  theme(): Theme;
  /** Aborts when the element leaves the page. */
  presence(): AbortSignal;
}

function needed(modelView: ModelView | null): ModelView {
  if (!modelView)
    throw new SectionViewerError('unsupported', 'There is no model yet: set src or call load().');
  return modelView;
}

export const picture = (host: ExportHost, options: PictureOptions): Promise<Blob> =>
  pictureOf(async () => {
    const modelView = needed(await host.waiters.settled());
    const connection = host.connection();
    if (!connection)
      throw new SectionViewerError('unsupported', 'The viewer must be in a page to take a picture.');
    return { modelView, connection, theme: host.theme(), annotations: host.annotations.layer };
  }, options);

export async function drawing(
  host: ExportHost,
  format: DrawingFormat | 'pdf',
  options: DrawingOptions,
): Promise<string | Blob> {
  const { element, settings, status, annotations, warnings, waiters } = host;
  await waiters.ready();
  await annotations.read(element, settings);
  const { player } = host;
  const drawsSteps = format === 'pdf' || options?.step !== undefined;
  const figures = (): Shown[] => [
    player.goal(),
    ...(drawsSteps ? player.steps : []).map((step) => player.shownBy(step)),
  ];
  const modelView = needed(await host.explode.ready(waiters, figures));
  const onProgress = (share: number): void => {
    if (host.modelView() === modelView) status.setProgress(share);
  };
  try {
    const job = {
      element,
      modelView,
      layer: annotations.layer,
      player,
      warn: warnings.add,
      onProgress,
      signal: host.presence(),
    };
    return await drawingOf(job, format, options);
  } finally {
    // Outside a page there is no update to do this.
    warnings.flush();
    if (status.progress !== null) onProgress(1);
  }
}
