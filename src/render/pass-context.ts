/** What the passes of one frame share. */
import type { CapGeometry } from './caps/cap-geometry.js';
import type { HatchPainter } from './caps/hatch-painter.js';
import type { Clipping } from './clipping.js';
import type { Frame } from './frame.js';
import type { Gpu } from './gl/gpu.js';
import type { GpuModel } from './mesh/gpu-model.js';
import type { Palette } from './palette.js';
import type { Projection } from './projection.js';

export type Pass = (context: PassContext) => void;

export interface Mode {
  passes: Pass[];
  /** Faces hide what is behind them. */
  opaque: boolean;
  /** Lines lie on shaded faces, not on the page. */
  shaded: boolean;
  /** Of the default edge colour. */
  edgeOpacity: number;
  dashed?: boolean;
}

export interface PassContext {
  gpu: Gpu;
  frame: Frame;
  mode: Mode;
  projection: Projection;
  palette: Palette;
  clipping: Clipping;
  model: GpuModel;
  caps: CapGeometry;
  hatchPainter: HatchPainter;
  /** The near plane may cut into a part, and so lay its inside open. */
  inside: boolean;
}
