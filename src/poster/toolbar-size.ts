/** As in `element/styles/toolbar-size.ts`. */
import type { Settings } from '../figure/settings.js';

export const ONE_ROW_FROM_PX = 620;

export const toolbarHeight = (width: number, { controls }: Settings): number =>
  !controls ? 0 : width < 260 ? 44 : width < ONE_ROW_FROM_PX ? 80 : 52;

export const toolbarShare = (width: number, height: number, settings: Settings): number =>
  Math.min(toolbarHeight(width, settings) / height, 0.4);
