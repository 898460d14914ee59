import type { TexturedModel } from '../loading/textures.js';
import { offsetOf } from '../section/offsets.js';
import { CapGeometry } from './caps/cap-geometry.js';
import { HatchPainter } from './caps/hatch-painter.js';
import { clippingOf } from './clipping.js';
import { MODES } from './display-modes.js';
import { FrameBudget } from './frame-budget.js';
import { FramePieces } from './frame-pieces.js';
import type { Frame } from './frame.js';
import { Fallbacks } from './fallbacks.js';
import { Gpu } from './gl/gpu.js';
import { GpuModel, type MeshOptions } from './mesh/gpu-model.js';
import { Selection } from './mesh/selection.js';
import { paletteOf } from './palette.js';
import { cullParts, inOrder, type FrameWithPasses, type PassContext } from './pass-context.js';
import { exactDashesOf } from './passes/edges.js';
import { present, showResolved } from './passes/present.js';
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
  private prepared: { context: PassContext; draw: () => Steps; inMotion: boolean } | null = null;
  private unfinished: { frame: Frame; pieces: FramePieces; pauses: boolean } | null = null;
  private budget: FrameBudget | null = null;
  /** The target holds a finished frame of this model. */
  private hasPicture = false;
  private hasCaps = false;
  /** The last frame in which parts fade, and what is mixed to show it. */
  private fade: { frame: Frame; pictures: Frame[] } | null = null;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly options: MeshOptions = { culling: true, copies: true },
  ) {
    this.gpu = new Gpu(gl);
    this.fallbacks = new Fallbacks(this.gpu);
    this.hatchPainter = new HatchPainter(this.gpu);
    this.caps = new CapGeometry(gl, this.hatchPainter);
  }

  get canReduce(): boolean {
    return !!this.budget?.canReduce;
  }

  get source(): TexturedModel | undefined {
    return this.model?.source;
  }

  /**
   * Works toward the frame until about the deadline, and tells whether there is time left to draw it. What must be done
   * for every frame of a drag never pauses.
   */
  prepare(frame: Frame, deadline: number): boolean {
    if (this.unfinished?.frame === frame) return true;
    this.unfinished = null;
    return this.preparePicture(this.picturesOf(frame)[0], deadline);
  }

  /**
   * With `canPause`, a large frame that is not in motion is left `unfinished` whenever the GPU has enough to do. The
   * canvas keeps its picture until a later call with the same frame ends it. A `draft` is to be drawn again at rest.
   */
  draw(frame: Frame, canPause = false): 'final' | 'draft' | 'unfinished' {
    if (this.unfinished?.frame !== frame) {
      if (this.prepared?.context.frame !== this.picturesOf(frame)[0]) this.prepare(frame, Infinity);
      const pieces = new FramePieces(this.gpu, this.drawPictures(frame));
      // Each picture of a fade goes to the canvas.
      this.unfinished = { frame, pieces, pauses: !this.prepared!.inMotion && !this.fade };
      this.budget!.begin(frame);
    }
    const { unfinished } = this;
    const { pieces, pauses } = unfinished;
    // A frame that throws is not to be gone on with.
    this.unfinished = null;
    const { isReduced } = this.model!.placing;
    this.budget!.foresee(frame);
    if (!pieces.send(canPause && pauses, isReduced || !!frame.dragged)) {
      this.unfinished = unfinished;
      return 'unfinished';
    }
    this.budget!.end(pieces.vertices);
    this.hasPicture = true;
    const { mode, palette, effects } = this.prepared!.context;
    const coarse =
      effects?.coarseInMotion || (mode.dashed && palette.hidden.dash) || (frame.cuts && !this.caps.exact);
    return isReduced || (frame.draft && coarse) ? 'draft' : 'final';
  }

  /** Call when the canvas has another size. */
  resized(): void {
    if (this.hasPicture && this.budget!.isLarge) showResolved(this.gpu);
    this.hasPicture = false;
    this.gpu.target.fit();
  }

  private picturesOf(frame: FrameWithPasses): Frame[] {
    if (this.fade?.frame !== frame)
      this.fade =
        frame.opacities?.size && frame.passes ? { frame, pictures: frame.passes.fade(frame) } : null;
    return this.fade?.pictures ?? [frame];
  }

  private preparePicture(frame: Frame, deadline: number, inMotion?: boolean): boolean {
    try {
      return runUntil(this.stepsToward(frame, deadline < Infinity, inMotion), deadline);
    } catch (error) {
      this.model?.dispose();
      this.model = this.prepared = null;
      this.fallbacks.recover(error, frame);
      return this.preparePicture(frame, deadline, inMotion);
    }
  }

  private *drawPictures(frame: Frame): Steps {
    for (const picture of this.picturesOf(frame)) {
      if (this.prepared?.context.frame !== picture)
        this.preparePicture(picture, Infinity, this.prepared!.inMotion);
      const { context, draw } = this.prepared!;
      const { samples } = this.gpu.target;
      yield* draw();
      // The GPU has refused the samples, and lines need other programs without them.
      if (this.gpu.target.samples !== samples) yield* this.passesOf(context)();
    }
  }

  private passesOf(context: PassContext): () => Steps {
    const { gl, gpu } = this;
    const { frame, mode, projection, effects } = context;
    const begin = (): void => {
      context.selection.gather(mode.edgeOpacity > 0);
      gpu.target.enter();
      gl.viewport(0, 0, 2 * projection.halfWidth, 2 * projection.halfHeight);
      gpu.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    };
    return inOrder(
      effects?.offscreen(),
      begin,
      ...mode.passes.map((pass) => pass(context)),
      frame.exploded?.trails(context),
      frame.passes?.ghosts(context),
      present(gpu, frame.mix),
    );
  }

  private *stepsToward(frame: Frame, canWait: boolean, known?: boolean): Steps {
    if (this.source !== frame.source) {
      this.model?.dispose();
      this.model = new GpuModel(this.gl, frame.source, this.options);
      this.budget = new FrameBudget(this.gpu.queue, this.model);
      this.prepared = null;
      this.hasCaps = this.hasPicture = false;
    }
    const model = this.model!;
    yield* resume(model.upload);
    model.table.update(frame);
    model.placing.move(frame);
    const context = this.contextOf(frame, model);
    const inMotion = known ?? this.budget!.isInMotion(frame);
    cullParts(context);
    this.budget!.foresee(frame);
    yield* this.budget!.apply(context, inMotion, this.fallbacks);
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
    this.prepared = { context, draw, inMotion };
  }

  private contextOf(frame: Frame, model: GpuModel): PassContext {
    const { gpu, caps, hatchPainter } = this;
    const { cutting, source } = frame;
    const mode = MODES[frame.displayMode];
    const projection = projectionOf(frame);
    const planes = cutting.planes.map((plane) => unitPlane(plane, projection, frame.tolerance));
    const inside =
      eyeTouches(frame.extent ?? source.model.bounds, projection) &&
      source.model.parts.some(
        ({ id, bounds }) =>
          !cutting.styles[id].hide && eyeTouches(bounds, projection, offsetOf(frame.offsets, id)),
      );
    const clipping = clippingOf(gpu, planes, cutting.cells);
    const context: PassContext = {
      gpu,
      frame,
      mode,
      projection,
      palette: paletteOf(frame, mode),
      clipping,
      model,
      selection: model.attached(Selection, () => new Selection(gpu, model, model.table)),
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
