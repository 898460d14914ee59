import { DISPLAY_MODES, type DisplayMode } from './frame.js';
import { LOOKS } from './mode-looks.js';
import { caps, outlines } from './passes/caps.js';
import { hiddenEdges, seeThroughEdges, visibleEdges } from './passes/edges.js';
import {
  blankFaces,
  ghostFaces,
  highlightedGhosts,
  reducedFaces,
  shadedFaces,
  translucentFaces,
} from './passes/faces.js';
import type { Mode, Pass } from './pass-context.js';

const PASSES: Record<DisplayMode, Pass[]> = {
  'shaded-edges': [caps, shadedFaces, translucentFaces, visibleEdges, outlines],
  shaded: [caps, shadedFaces, translucentFaces, outlines],
  'hidden-line': [caps, blankFaces, hiddenEdges, visibleEdges, outlines],
  'visible-line': [caps, blankFaces, visibleEdges, outlines],
  wireframe: [caps, reducedFaces, highlightedGhosts, seeThroughEdges, outlines],
  'x-ray': [caps, ghostFaces, highlightedGhosts, seeThroughEdges, outlines],
  section: [caps, outlines],
};

export const MODES = Object.fromEntries(
  DISPLAY_MODES.map((name) => [name, { ...LOOKS[name], passes: PASSES[name] }]),
) as Record<DisplayMode, Mode>;
