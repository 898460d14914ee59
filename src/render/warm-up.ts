import { HATCH_PATTERNS } from '../section/hatch/hatch-patterns.js';
import { capProgram } from './caps/hatch-painter.js';
import type { Gpu } from './gl/gpu.js';
import { lineProgram } from './lines/line-layer.js';
import { surfaceProgram } from './surfaces/surface-painter.js';

/** Has the GPU compile, while the model loads, the programs that a first frame with one plane mostly needs. */
export function warmUp(gpu: Gpu): void {
  capProgram(gpu);
  capProgram(gpu, HATCH_PATTERNS.lines);
  for (const wide of [true, false]) lineProgram(gpu, wide);
  for (const planes of [0, 1]) {
    for (const placements of [0, 1, 2]) surfaceProgram(gpu, { planes, placements, lit: true });
  }
  gpu.gl.flush();
}
