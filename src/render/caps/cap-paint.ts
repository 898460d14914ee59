/** The colours and hatch of a part's cap. */
import type { Color } from '../../model/scene.js';
import { capTint, hatchInk, hatchOf, type CapSize, type Hatch } from '../../section/hatch/hatch.js';
import { accentOf, type Frame } from '../frame.js';

export interface CapPaint {
  paper: Color;
  ink: Color;
  hatch: Hatch;
}

const WALL_COLOR: Color = [0.4, 0.4, 0.45, 1];

export const plainPaint = (paper: Color): CapPaint => ({
  paper,
  ink: paper,
  hatch: { pattern: 'none', angle: 0, pitch: 1 },
});

export function capPaintOf(
  { source, focus, cutting, hatch, theme, highlighted }: Frame,
  cut: CapSize,
): CapPaint {
  const { model } = source;
  const style = cutting.styles[cut.part];
  const { wall, shape } = model.parts[cut.part];
  const paper =
    (highlighted?.has(cut.part) ? accentOf(theme) : style.capColor) ??
    theme.capColor ??
    capTint(style.color ?? (wall ? WALL_COLOR : model.shapes[shape].color));
  return { paper, ink: theme.hatchColor ?? hatchInk(paper), hatch: hatchOf(model, focus, cut, hatch, style) };
}
