/** A dark page's colours on white paper. Browsers leave backgrounds out unless asked, and darken pale text to suit. */
import type { Color } from '../../model/scene.js';
import { brightnessOf, type Theme } from '../../render/frame.js';

/** Too pale to read on white. */
export const isPale = (color: Color): boolean => brightnessOf(color) > 0.65;

/** Pale lines give way to the defaults. The page's other colours stay. */
export function paperThemeOf(theme: Theme): Theme {
  const legible = (color: Color | null): Color | null => (color && isPale(color) ? null : color);
  const hatchIsOnPaper = !!theme.capColor && theme.capColor[3] < 0.5;
  return {
    ...theme,
    backdrop: [1, 1, 1, 1],
    outlineColor: legible(theme.outlineColor),
    edgeColor: legible(theme.edgeColor),
    hiddenEdgeColor: legible(theme.hiddenEdgeColor),
    hatchColor: hatchIsOnPaper ? legible(theme.hatchColor) : theme.hatchColor,
  };
}
