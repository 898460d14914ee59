import type { TexturedModel } from '../loading/textures.js';
import { CapGeometry } from './caps/cap-geometry.js';
import { HatchPainter } from './caps/hatch-painter.js';
import { clippingOf } from './clipping.js';
import { MODES } from './display-modes.js';
import type { Frame } from './frame.js';
import { Fallbacks } from './fallbacks.js';
import { Gpu } from './gl/gpu.js';
import { GpuModel } from './mesh/gpu-model.js';
import { paletteOf } from './palette.js';
import { cull, inOrder, type Draw, type FrameWithPasses, type PassContext } from './pass-context.js';
import { exactDashesOf } from './passes/edges.js';
import { present } from './passes/present.js';
import { eyeTouches, projectionOf, unitPlane } from './projection.js';
import { resume, runUntil, type Steps } from '../math/steps.js';

export const CONTEXT_OPTIONS: WebGLContextAttributes = {
  alpha: true,
  // `MultisampleTarget` has the samples, the depth and the stencil.
  antialias: false,
  depth: false,
  // A resting viewer's picture must still be there to be copied, printed or saved.
  preserveDrawingBuffer: true,
};

/** Draws frames into one context. It holds nothing that cannot be rebuilt from a frame. */
export class Renderer {
  readonly fallbacks: Fallbacks;
  readonly gpu: Gpu;
  private readonly hatchPainter: HatchPainter;
  private readonly caps: CapGeometry;
  private model: GpuModel | null = null;
  /** The frame that `prepare` last finished. */
  private prepared: { context: PassContext; draw: Draw } | null = null;
  private hasCaps = false;
  /** The last frame in which parts fade, and what is mixed to show it. */
  private fade: { frame: Frame; pictures: Frame[] } | null = null;

  /** Without `culling` every cluster is drawn, which tests use as the reference picture. */
  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly options = { culling: true },
  ) {
    this.gpu = new Gpu(gl);
    this.fallbacks = new Fallbacks(this.gpu);
    this.hatchPainter = new HatchPainter(this.gpu);
    this.caps = new CapGeometry(gl, this.hatchPainter);
  }

  get source(): TexturedModel | undefined {
    return this.model?.source;
  }

  /**
   * Works toward the frame until about the deadline, and tells whether there is time left to draw it. What must be done
   * for every frame of a drag never pauses.
   */
  prepare(frame: Frame, deadline: number): boolean {
    return this.preparePicture(this.picturesOf(frame)[0], deadline);
  }

  /** Tells whether the picture is final, as a draft may not be. */
  draw(frame: Frame): boolean {
    return this.picturesOf(frame)
      .map((picture) => this.drawPicture(picture))
      .every(Boolean);
  }

  private picturesOf(frame: FrameWithPasses): Frame[] {
    if (this.fade?.frame !== frame)
      this.fade =
        frame.opacities?.size && frame.passes ? { frame, pictures: frame.passes.fade(frame) } : null;
    return this.fade?.pictures ?? [frame];
  }

  private preparePicture(frame: Frame, deadline: number): boolean {
    try {
      return runUntil(this.stepsToward(frame, deadline < Infinity), deadline);
    } catch (error) {
      this.model?.dispose();
      this.model = this.prepared = null;
      this.fallbacks.recover(error, frame);
      return this.preparePicture(frame, deadline);
    }
  }

  private drawPicture(frame: Frame): boolean {
    if (this.prepared?.context.frame !== frame) this.preparePicture(frame, Infinity);
    const { context, draw } = this.prepared!;
    const { mode, palette, effects } = context;
    const { samples } = this.gpu.target;
    draw();
    // The GPU has refused the samples, and lines need other programs without them.
    if (this.gpu.target.samples !== samples) this.passesOf(context)();
    const coarse =
      effects?.coarseInMotion || (mode.dashed && palette.hidden.dash) || (frame.cuts && !this.caps.exact);
    return !(frame.draft && coarse);
  }

  private passesOf(context: PassContext): Draw {
    const { gl, gpu } = this;
    const { frame, mode, projection, effects } = context;
    const begin = (): void => {
      cull(context, mode.edgeOpacity > 0);
      gpu.target.enter();
      gl.viewport(0, 0, 2 * projection.halfWidth, 2 * projection.halfHeight);
      gpu.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    };
    return inOrder(
      effects?.offscreen(),
      begin,
      ...mode.passes.map((pass) => pass(context)),
      frame.passes?.ghosts(context),
      present(gpu, frame.mix),
    );
  }

  private *stepsToward(frame: Frame, canWait: boolean): Steps {
    if (this.source !== frame.source) {
      this.model?.dispose();
      this.model = new GpuModel(this.gl, frame.source, this.options.culling);
      this.prepared = null;
      this.hasCaps = false;
    }
    const model = this.model!;
    yield* resume(model.upload);
    if (model.table.update(frame)) model.culling.restyle(model.layout, model.table);
    const context = this.contextOf(frame, model);
    const { mode, projection, palette } = context;
    if (context.effects) yield* this.fallbacks.attempt('lighting', context.effects.prepare());
    const draw = this.passesOf(context);
    this.gpu.startCompiling();
    if (mode.edgeOpacity) yield* model.uploadEdges(frame.edges);
    yield* this.gpu.linkAll(canWait);
    if (frame.cuts) {
      const first = !this.hasCaps;
      this.hasCaps = true;
      yield* this.caps.update(frame, projection, model.layout.ranks, palette.interference.color, first);
    } else {
      this.caps.forget();
      yield* context.frame.passes!.stencil.prepare(context);
    }
    const dashes = mode.dashed && exactDashesOf(context);
    if (dashes) yield* this.fallbacks.attempt('dashes', dashes.prepare(context));
    this.fallbacks.confirm();
    this.prepared = { context, draw };
  }

  private contextOf(frame: Frame, model: GpuModel): PassContext {
    const { gpu, caps, hatchPainter } = this;
    const { cutting, source } = frame;
    const mode = MODES[frame.displayMode];
    const projection = projectionOf(frame);
    const planes = cutting.planes.map((plane) => unitPlane(plane, projection, frame.tolerance));
    const inside =
      eyeTouches(source.model.bounds, projection) &&
      source.model.parts.some(({ id, bounds }) => !cutting.styles[id].hide && eyeTouches(bounds, projection));
    const clipping = clippingOf(gpu, planes, cutting.cells);
    const context: PassContext = {
      gpu,
      frame,
      mode,
      projection,
      palette: paletteOf(frame, mode),
      clipping,
      model,
      caps,
      hatchPainter,
      inside,
      effects: null,
    };
    if (frame.lighting && !gpu.refused.has('lighting'))
      context.effects = context.frame.passes?.lighting(context) ?? null;
    return context;
  }
}
