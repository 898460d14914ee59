import type { DisplayMode } from './frame.js';
import { caps, outlines } from './passes/caps.js';
import { hiddenEdges, seeThroughEdges, visibleEdges } from './passes/edges.js';
import { blankFaces, ghostFaces, highlightedGhosts, shadedFaces, translucentFaces } from './passes/faces.js';
import type { Mode } from './pass-context.js';

export const MODES: Record<DisplayMode, Mode> = {
  'shaded-edges': {
    passes: [caps, shadedFaces, translucentFaces, visibleEdges, outlines],
    opaque: true,
    shaded: true,
    edgeOpacity: 0.85,
  },
  shaded: {
    passes: [caps, shadedFaces, translucentFaces, outlines],
    opaque: true,
    shaded: true,
    edgeOpacity: 0,
  },
  'hidden-line': {
    passes: [caps, blankFaces, hiddenEdges, visibleEdges, outlines],
    dashed: true,
    opaque: true,
    shaded: false,
    edgeOpacity: 1,
  },
  'visible-line': {
    passes: [caps, blankFaces, visibleEdges, outlines],
    opaque: true,
    shaded: false,
    edgeOpacity: 1,
  },
  wireframe: {
    passes: [caps, highlightedGhosts, seeThroughEdges, outlines],
    opaque: false,
    shaded: false,
    edgeOpacity: 0.6,
  },
  'x-ray': {
    passes: [caps, ghostFaces, highlightedGhosts, seeThroughEdges, outlines],
    opaque: false,
    shaded: false,
    edgeOpacity: 0.28,
  },
  section: { passes: [caps, outlines], opaque: false, shaded: false, edgeOpacity: 0 },
};
