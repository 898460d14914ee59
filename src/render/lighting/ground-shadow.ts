/** A soft shadow on the level that the model stands on. It is made again when the cut changes, not when the camera does. */
import blur from '../../../shaders/lighting/ground-blur.frag.glsl';
import fragment from '../../../shaders/lighting/ground.frag.glsl';
import vertex from '../../../shaders/lighting/ground.vert.glsl';
import { LastInputs } from '../../math/last-inputs.js';
import { product } from '../../math/matrix.js';
import { dot, minus, plus, scaled, type Vec3 } from '../../math/vector.js';
import { upVector } from '../../section/plane.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import { bindImage } from '../gl/buffers.js';
import { NOTHING, type Draw, type PassContext } from '../pass-context.js';
import { facesEye, toUnit } from '../projection.js';
import { depthRuleOf, depthPass, filter, filterShader, LIGHTING_UNITS, lightView } from './depth-pass.js';
import { RenderTarget } from './render-target.js';

const BLUR = filterShader('ground-blur', blur);
const GROUND = { name: 'ground', vertex, fragment };
/** In radii, with room for the blur. */
const REACH = 1.55;

/** The view from below, and the ground's middle. */
function groundOf(context: PassContext): { view: Viewpoint; middle: Vec3 } {
  const { cutting, focus, extent = focus } = context.frame;
  const view = lightView(context, [1, 0, 0], scaled(upVector(cutting.upAxis), -1), REACH);
  return { view, middle: plus(view.target, view.back, dot(minus(extent.min, view.target), view.back)) };
}

export class GroundShadow {
  private readonly heights: RenderTarget;
  private readonly shadow: RenderTarget;
  private readonly inputs = new LastInputs();

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.heights = new RenderTarget(gl, 'depth');
    this.shadow = new RenderTarget(gl, 'color');
  }

  allocate(): void {
    this.heights.resize(512, 512);
    this.shadow.resize(160, 160);
  }

  offscreen(context: PassContext): Draw {
    const { gl, heights, shadow, inputs: made } = this;
    const { gpu, frame } = context;
    const { view, middle } = groundOf(context);
    const depth = depthPass(context, heights, view);
    const program = gpu.program(BLUR);
    return function* () {
      const inputs = [
        frame.cutting,
        frame.focus,
        frame.cuts && context.caps.strip,
        context.model.table.anyFlags,
        context.model.placing.version,
        frame.offsets,
      ];
      if (!made.changed(inputs)) return;
      // The frame may be given up halfway.
      made.forget();
      for (const unit of [LIGHTING_UNITS.lightDepth, 0]) bindImage(gl, null, unit);
      yield* depth.draw();
      const groundDepth = view.distance - dot(minus(middle, view.target), view.back);
      bindImage(gl, heights.texture, LIGHTING_UNITS.lightDepth);
      filter(gpu, program, shadow, {
        lightDepth: LIGHTING_UNITS.lightDepth,
        lightDepthRule: depthRuleOf(depth.projection, groundDepth, view.halfHeight),
      });
      made.changed(inputs);
    };
  }

  /** Goes before all else, which then covers it. */
  pass(context: PassContext): Draw {
    const { gl } = this;
    const { gpu, frame, projection } = context;
    const program = gpu.program(GROUND);
    const { view, middle } = groundOf(context);
    if (!facesEye([...view.back, -dot(view.back, middle)], projection)) return NOTHING;
    const { width, height, crop } = frame;
    const [u, v] = [view.right, view.up].map((axis) => scaled(axis, view.halfHeight / projection.radius));
    return () => {
      program.use({
        groundToClip: product(projection.unitToClip, [
          ...u,
          0,
          ...v,
          0,
          0,
          0,
          0,
          0,
          ...toUnit(middle, projection.fromUnit),
          1,
        ]),
        strength: frame.lighting!.shadow,
        fragmentToPicture: [
          1 / width,
          1 / height,
          crop ? crop.x / width : 0,
          crop ? 1 - (crop.y + crop.height) / height : 0,
        ],
      });
      bindImage(gl, this.shadow.texture);
      gpu.state({ color: 'replace', depth: 'any' });
      gl.bindVertexArray(gpu.noVertices);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    };
  }

  dispose(): void {
    this.heights.dispose();
    this.shadow.dispose();
  }
}
