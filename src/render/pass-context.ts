/** What the passes of one frame share. */
import type { Vec4 } from '../math/vector.js';
import type { HatchPainter } from './caps/hatch-painter.js';
import type { CutShapes } from './caps/cut-shapes.js';
import type { Sobel } from './caps/sobel.js';
import type { Frame } from './frame.js';
import type { DrawState, Gpu } from './gl/gpu.js';
import type { Projection } from './projection.js';
import type { EdgeGatherer } from './lines/edge-gatherer.js';
import type { LineLayer } from './lines/line-layer.js';
import type { Palette } from './palette.js';
import type { Draw } from './surfaces/draw-list.js';
import type { Layout } from './surfaces/layout.js';
import type { SurfacePainter } from './surfaces/surface-painter.js';

export interface Mode {
  passes: ((context: PassContext) => void)[];
  /** Faces hide what is behind them. */
  opaque: boolean;
  /** Lines lie on shaded faces, not on the page. */
  shaded: boolean;
  /** Of the default edge colour. */
  edgeOpacity: number;
}

/** GPU objects that last as long as the context. */
export interface Tools {
  gpu: Gpu;
  hatchPainter: HatchPainter;
  cutShapes: CutShapes;
  sobel: Sobel;
  outlines: LineLayer;
  overlapOutlines: LineLayer;
  openEdges: LineLayer;
  buriedEdges: LineLayer;
}

export interface PassContext {
  frame: Frame;
  mode: Mode;
  projection: Projection;
  palette: Palette;
  tools: Tools;
  layout: Layout;
  painter: SurfacePainter;
  gatherer: EdgeGatherer;
  /** The cutting planes in unit space. */
  clipping: { planes: Vec4[]; corner: boolean };
  coverState: DrawState;
  /** The triangles that can be seen, chosen when first asked for. */
  readonly draws: Draw[];
}
