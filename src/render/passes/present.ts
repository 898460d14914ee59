import fragment from '../../../shaders/copy.frag.glsl';
import vertex from '../../../shaders/fullscreen.vert.glsl';
import type { Gpu } from '../gl/gpu.js';
import type { Draw } from '../pass-context.js';

export const SHADER = { name: 'copy', vertex, fragment };

/** Puts the finished frame on the canvas. It is drawn there, since samples can be blitted only between equal formats. */
export function present(gpu: Gpu, mix?: number): Draw {
  const { gl, target } = gpu;
  const program = gpu.program(SHADER);
  return () => {
    target.resolve();
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    program.use();
    if (mix) gl.blendColor(0, 0, 0, mix);
    gpu.state({ color: mix ? 'mix' : 'replace', depth: 'any' });
    gl.bindVertexArray(gpu.noVertices);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  };
}
