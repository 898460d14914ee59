/** Cast shadow and occlusion for each pixel of the picture, which the faces and caps then look up. */
import blur from '../../../shaders/lighting/blur.frag.glsl';
import shade from '../../../shaders/lighting/shade.frag.glsl';
import viewDepth from '../../../shaders/lighting/view-depth.glsl';
import { LastInputs } from '../../math/last-inputs.js';
import { cross, dot, minus, plus, scaled, type Vec3 } from '../../math/vector.js';
import { upVector } from '../../section/plane.js';
import { eyeOf, type Viewpoint } from '../../section/viewpoint.js';
import type { Frame } from '../frame.js';
import { bindImage } from '../gl/buffers.js';
import type { Uniforms } from '../gl/program.js';
import type { Draw, PassContext } from '../pass-context.js';
import { radiusOf, type Projection } from '../projection.js';
import { depthRuleOf, depthPass, filter, filterShader, LIGHTING_UNITS, lightView } from './depth-pass.js';
import { RenderTarget } from './render-target.js';

const SHADE = filterShader('shade', viewDepth + shade);
const BLUR = filterShader('blur', viewDepth + blur);

/** Shade changes slowly across a face, so a sharper screen needs no more of it than this. */
const MOST_PIXEL_RATIO = 1.5;
const MOST_PIXELS = 3e6;
/** The light stands this far from overhead, in radians, toward the viewer's left. */
const LIGHT_TILT = 0.45;

/** It turns with the camera about the up axis, so that the caps that face the viewer are lit. */
function toLight({ view, cutting }: Frame): { right: Vec3; back: Vec3 } {
  const up = upVector(cutting.upAxis);
  const level = plus(scaled(cross(view.right, up), 0.8), view.right, -0.6);
  return {
    right: cross(up, level),
    back: plus(scaled(up, Math.cos(LIGHT_TILT)), level, Math.sin(LIGHT_TILT)),
  };
}

/** Both spaces have x right, y up and z away, in radii. The light's origin is its target. */
function viewToLight(view: Viewpoint, light: Viewpoint, radius: number): number[] {
  const inLight = (v: Vec3, w: number): number[] => [
    dot(v, light.right),
    dot(v, light.up),
    -dot(v, light.back),
    w,
  ];
  const axes = [view.right, view.up, scaled(view.back, -1)];
  return [
    ...axes.flatMap((axis) => inLight(axis, 0)),
    ...inLight(scaled(minus(eyeOf(view), light.target), 1 / radius), 1),
  ];
}

/** As `shaders/lighting/view-depth.glsl` takes it. */
function viewDepthRule(projection: Projection, radius: number): number[] {
  const { perspective, depthOffset, depthScale } = projection;
  if (!perspective) return [...depthRuleOf(projection, 0, radius), 0];
  return [(radius * (-1 - depthOffset)) / depthScale, (2 * radius) / depthScale, 1];
}

export class ShadeBuffer {
  private readonly depth: RenderTarget;
  private readonly lightDepth: RenderTarget;
  private readonly result: RenderTarget;
  private readonly halfBlurred: RenderTarget;
  /** The tiles of a large picture share one buffer. */
  private readonly inputs = new LastInputs();

  constructor(private readonly gl: WebGL2RenderingContext) {
    [this.depth, this.lightDepth] = [0, 1].map(() => new RenderTarget(gl, 'depth'));
    [this.result, this.halfBlurred] = [0, 1].map(() => new RenderTarget(gl, 'color'));
  }

  allocate({ width, height, pixelRatio, resolution, lighting, crop }: Frame): void {
    const sharp = crop ? 1 : (MOST_PIXEL_RATIO * resolution) / pixelRatio;
    const scale = Math.min(1, sharp, Math.sqrt(MOST_PIXELS / (width * height)));
    for (const target of [this.depth, this.result, this.halfBlurred])
      target.resize(Math.ceil(width * scale), Math.ceil(height * scale));
    const side = !lighting!.shadow ? 1 : Math.max(width, height) / resolution > 700 ? 2048 : 1024;
    this.lightDepth.resize(side, side);
  }

  offscreen(context: PassContext): Draw {
    const { gl, depth, lightDepth, result, halfBlurred, inputs: made } = this;
    const { gpu, frame } = context;
    const { view, draft } = frame;
    const { shadow, occlusion } = frame.lighting!;
    const radius = radiusOf(frame.extent ?? frame.focus);
    const { right, back } = toLight(frame);
    const light = lightView(context, right, back, 1);
    const fromLight = shadow ? depthPass(context, lightDepth, light) : null;
    const fromEye = depthPass(context, depth, view);
    const { projection } = fromEye;
    const [shading, blurring] = [gpu.program(SHADE), gpu.program(BLUR)];
    const halfHeight = view.halfHeight / (projection.perspective ? view.distance : radius);
    const [across, upward] = [(2 * halfHeight * view.aspect) / depth.width, (2 * halfHeight) / depth.height];
    const shared = { viewDepth: LIGHTING_UNITS.viewDepth, depthRule: viewDepthRule(projection, radius) };
    return function* () {
      const inputs = [
        view,
        frame.cutting,
        !frame.cuts,
        context.model.table.anyFlags,
        context.model.placing.version,
        frame.offsets,
        depth.texture,
        !shadow,
        !occlusion,
      ];
      if (!made.changed(inputs)) return;
      // The frame may be given up halfway.
      made.forget();
      // A texture that is drawn into must not be bound for reading.
      for (const unit of [LIGHTING_UNITS.viewDepth, LIGHTING_UNITS.lightDepth, LIGHTING_UNITS.shade, 0])
        bindImage(gl, null, unit);
      if (fromLight) yield* fromLight.draw();
      yield* fromEye.draw();
      bindImage(gl, depth.texture, LIGHTING_UNITS.viewDepth);
      bindImage(gl, lightDepth.texture, LIGHTING_UNITS.lightDepth);
      filter(gpu, shading, result, {
        ...shared,
        pixelToView: [
          across,
          upward,
          across / 2 - halfHeight * view.aspect * (1 + (view.shift ?? 0)),
          upward / 2 - halfHeight * (1 + (view.lift ?? 0)),
        ],
        horizonSamples: !occlusion ? [0, 0] : draft ? [1, 6] : [3, 8],
        shadowSamples: !shadow ? 0 : draft ? 6 : 14,
        lightDepth: LIGHTING_UNITS.lightDepth,
        viewToLight: viewToLight(view, light, radius),
        lightDepthRule: fromLight ? depthRuleOf(fromLight.projection, light.distance, radius) : [0, 0],
      });
      for (const [from, to, way] of [
        [result, halfBlurred, [1, 0]],
        [halfBlurred, result, [0, 1]],
      ] as [RenderTarget, RenderTarget, number[]][]) {
        bindImage(gl, from.texture);
        filter(gpu, blurring, to, { ...shared, way, pixelSize: upward });
      }
      bindImage(gl, null);
      made.changed(inputs);
    };
  }

  /** Gives what `shaders/lighting/light-share.glsl` takes. */
  bind({ width, height, crop, lighting }: Frame): Uniforms {
    const { gl, depth, result } = this;
    const [x, y] = [depth.width / width, depth.height / height];
    bindImage(gl, depth.texture, LIGHTING_UNITS.viewDepth);
    bindImage(gl, result.texture, LIGHTING_UNITS.shade);
    return {
      viewDepth: LIGHTING_UNITS.viewDepth,
      shade: LIGHTING_UNITS.shade,
      fragmentToShade: [x, y, crop ? x * crop.x : 0, crop ? y * (height - crop.y - crop.height) : 0],
      intensity: [lighting!.shadow, lighting!.occlusion],
    };
  }

  dispose(): void {
    for (const target of [this.depth, this.lightDepth, this.result, this.halfBlurred]) target.dispose();
  }
}
