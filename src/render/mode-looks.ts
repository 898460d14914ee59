import type { DisplayMode } from './frame.js';

/** What a display mode looks like, whatever draws it. */
export interface ModeLook {
  /** Faces hide what is behind them. */
  opaque: boolean;
  /** Lines lie on shaded faces, not on the page. */
  shaded: boolean;
  /** Of the default edge colour. */
  edgeOpacity: number;
  dashed?: boolean;
}

export const LOOKS: Record<DisplayMode, ModeLook> = {
  'shaded-edges': { opaque: true, shaded: true, edgeOpacity: 0.85 },
  shaded: { opaque: true, shaded: true, edgeOpacity: 0 },
  'hidden-line': { opaque: true, shaded: false, edgeOpacity: 1, dashed: true },
  'visible-line': { opaque: true, shaded: false, edgeOpacity: 1 },
  wireframe: { opaque: false, shaded: false, edgeOpacity: 0.6 },
  'x-ray': { opaque: false, shaded: false, edgeOpacity: 0.28 },
  section: { opaque: false, shaded: false, edgeOpacity: 0 },
};
