import fragment from '../../../shaders/copy.frag.glsl';
import vertex from '../../../shaders/fullscreen.vert.glsl';
import type { Gpu } from '../gl/gpu.js';
import type { Draw } from '../pass-context.js';

export const SHADER = { name: 'copy', vertex, fragment };

/** Puts the finished frame on the canvas. It is drawn there, since samples can be blitted only between equal formats. */
export function present(gpu: Gpu, mix?: number): Draw {
  gpu.program(SHADER);
  return () => {
    gpu.target.resolve();
    showResolved(gpu, mix);
  };
}

/** Stretches the last finished frame over the canvas, as after a resize, which has cleared it. */
export function showResolved(gpu: Gpu, mix?: number): void {
  const { gl } = gpu;
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const [ownWidth, ownHeight] = gpu.target.bindResolved();
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(0, 0, width, height);
  gpu.program(SHADER).use({ scale: [ownWidth / width, ownHeight / height] });
  if (mix) gl.blendColor(0, 0, 0, mix);
  gpu.state({ color: mix ? 'mix' : 'replace', depth: 'any' });
  gl.bindVertexArray(gpu.noVertices);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
}
