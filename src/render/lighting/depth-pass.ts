/** The depth of what the cut leaves, from the camera or from a light. */
import vertex from '../../../shaders/fullscreen.vert.glsl';
import { centreOf } from '../../math/box.js';
import type { Steps } from '../../math/steps.js';
import { cross, type Vec3 } from '../../math/vector.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { Gpu } from '../gl/gpu.js';
import type { Program, Shader, Uniforms } from '../gl/program.js';
import { Selection } from '../mesh/selection.js';
import { cull, inOrder, type PassContext } from '../pass-context.js';
import { caps } from '../passes/caps.js';
import { projectionOf, radiusOf, type Projection } from '../projection.js';
import { paintSurfaces } from '../surfaces/surface-painter.js';
import type { RenderTarget } from './render-target.js';

/** Among those of `UNITS`. The maps of a material take four. */
export const LIGHTING_UNITS = { maps: 5, viewDepth: 9, lightDepth: 10, shade: 11 };

/** A square, parallel view of the model from that direction, `reach` radii to each side. */
export function lightView({ frame }: PassContext, right: Vec3, back: Vec3, reach: number): Viewpoint {
  const bounds = frame.extent ?? frame.focus;
  const radius = radiusOf(bounds);
  const halfHeight = reach * radius;
  return {
    target: centreOf(bounds),
    right,
    up: cross(back, right),
    back,
    distance: radius,
    halfHeight,
    aspect: 1,
    orthographic: true,
  };
}

/** Glass is left out, so it casts no shadow. */
export function depthPass(
  context: PassContext,
  target: RenderTarget,
  view: Viewpoint,
): { projection: Projection; draw: () => Steps } {
  const { gpu, model, palette } = context;
  const frame = { ...context.frame, view, width: target.width, height: target.height, crop: undefined };
  const projection = projectionOf(frame);
  const own: PassContext = {
    ...context,
    frame,
    projection,
    selection: model.attached(target, () => new Selection(gpu, model, model.table)),
    mode: { ...context.mode, opaque: true },
    palette: { ...palette, offset: 0, outline: { ...palette.outline, width: 0 } },
    inside: context.inside && view === context.frame.view,
    effects: null,
  };
  const begin = (): void => {
    target.enter();
    cull(own, false);
    gpu.clear(gpu.gl.DEPTH_BUFFER_BIT | gpu.gl.STENCIL_BUFFER_BIT);
  };
  const faces = paintSurfaces(own, {
    state: { color: 'off', depth: 'nearer', writeDepth: true },
    lighting: null,
    only: 'opaque',
  });
  return { projection, draw: inOrder(begin, caps(own), faces) };
}

/** For a parallel view: the depth beyond `from`, in lengths of `unit`, is the first plus the second times what is stored. */
export const depthRuleOf = (
  { depthOffset, depthScale }: Projection,
  from: number,
  unit: number,
): number[] => [((-1 - depthOffset) / depthScale - from) / unit, 2 / depthScale / unit];

export const filterShader = (name: string, fragment: string): Shader => ({ name, vertex, fragment });

/** Runs a program over all of the target. */
export function filter(gpu: Gpu, program: Program, target: RenderTarget, uniforms: Uniforms): void {
  program.use(uniforms);
  target.enter();
  gpu.state({ color: 'replace', depth: 'any' });
  gpu.gl.bindVertexArray(gpu.noVertices);
  gpu.gl.drawArrays(gpu.gl.TRIANGLES, 0, 3);
}
