/** The frame's strokes in device pixels, with defaults that suit the mode and the page behind it. */
import type { Color } from '../model/scene.js';
import { isDark, type Frame } from './frame.js';
import type { DrawState } from './gl/gpu.js';

/** Sizes are device pixels. */
export interface Pen {
  color: Color;
  width: number;
  /** The length of a dash, and of a dash with its gap. */
  dash?: [number, number];
  /** Only the first such line to reach a pixel is drawn there, so that crowded lines stay faint. Needs a clear stencil. */
  once?: boolean;
  /** Narrower where the segments say that the detail is fine. */
  thinned?: boolean;
}

export interface Stroke extends Pen {
  depth: DrawState['depth'];
}

export interface Palette {
  outline: Pen;
  edge: Pen;
  hidden: Pen;
  /** For an edge behind a cap, in the modes that hide nothing. */
  veiled: Pen;
  interference: Pen;
  /** Of the dashes. */
  period: number;
  /** How far faces are pushed back, so that the widest line on them is whole. */
  offset: number;
}

const DARK_INK: Color = [0.07, 0.08, 0.1, 1];
const PALE_INK: Color = [0.88, 0.9, 0.93, 1];
/** Middle tones, which read on a dark page and on a pale cap alike. */
const SLATE_INK: Color = [0.34, 0.37, 0.43, 1];
const MIDDLE_INK: Color = [0.52, 0.56, 0.62, 1];
const ALARM: Color = [0.92, 0.09, 0.16, 1];

export const faded = ([r, g, b, a]: Color, share: number): Color => [r, g, b, a * share];

export function paletteOf(
  { theme, pixelRatio }: Frame,
  mode: { shaded: boolean; edgeOpacity: number },
): Palette {
  const onDark = !mode.shaded && isDark(theme.backdrop);
  const ink = onDark ? PALE_INK : DARK_INK;
  const edgeColor = theme.edgeColor ?? faded(ink, mode.edgeOpacity);
  const hiddenInk = theme.edgeColor
    ? faded(theme.edgeColor, 0.5)
    : onDark
      ? faded(MIDDLE_INK, 0.6)
      : faded(ink, 0.4);
  const width = theme.edgeWidth * pixelRatio;
  const outlineWidth = theme.outlineWidth * pixelRatio;
  const period = (theme.dashSize + theme.dashGap) * pixelRatio;
  return {
    outline: {
      color: theme.outlineColor ?? (onDark ? SLATE_INK : DARK_INK),
      width: outlineWidth,
      thinned: true,
    },
    edge: { color: edgeColor, width },
    hidden: {
      color: theme.hiddenEdgeColor ?? hiddenInk,
      width,
      // Where dashed lines coincide, the second must not fill the gaps of the first.
      once: true,
      dash: theme.dashGap > 0 ? [theme.dashSize * pixelRatio, period] : undefined,
    },
    veiled: { color: faded(theme.edgeColor ?? DARK_INK, 0.2), width, once: true },
    interference: { color: theme.interferenceColor ?? ALARM, width: outlineWidth, thinned: true },
    period,
    offset: Math.max(mode.edgeOpacity ? width : 0, outlineWidth) / 2 + 0.5,
  };
}
