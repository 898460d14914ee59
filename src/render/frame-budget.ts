/** Tells when a frame is too large for the GPU to keep up, and then has it reduced. */
import type { Steps } from '../math/steps.js';
import type { Model } from '../model/model.js';
import type { Fallbacks } from './fallbacks.js';
import type { Frame } from './frame.js';
import { SMALL_FRAME, type GpuQueue } from './gl/gpu-queue.js';
import type { GpuModel } from './mesh/gpu-model.js';
import type { FrameWithPasses, PassContext, Reducer } from './pass-context.js';

/** Where caps are most of a frame, the faces tell little. */
const MOST_FACTOR = 8;

/** A smaller model never asks for the code that reduces a frame, whatever the GPU. */
export const mayNeedDetail = ({ triangles }: Model): boolean => 3 * triangles > SMALL_FRAME / 2;

export class FrameBudget {
  /** What a whole frame sends for each vertex of its parts' faces: more for edges and passes, and less for culling. */
  private factor = 1;
  /** Of the frame that was last begun. */
  private last: { pose: string; offsets: Frame['offsets']; reducer: Reducer | null } | null = null;
  private reducer: Reducer | null = null;
  private cost = 0;

  constructor(
    private readonly queue: GpuQueue,
    private readonly model: GpuModel,
  ) {}

  /** Whether less detail can still help, so that the resolution should stay as it is. */
  get canReduce(): boolean {
    return this.last?.reducer?.canReduce ?? (this.cost * this.factor > SMALL_FRAME && !!this.reducer);
  }

  get isLarge(): boolean {
    return this.cost * this.factor > this.queue.piece;
  }

  /** A draft that only restyles is drawn whole, so that pointing at a part does not make the picture coarse. */
  isInMotion(frame: Frame): boolean {
    const { last } = this;
    if (!frame.draft || !last) return false;
    return (
      !!(last.reducer || frame.opacities?.size) ||
      last.offsets !== frame.offsets ||
      last.pose !== poseOf(frame)
    );
  }

  /** Gets the simple shapes ready, if the model may need them. */
  foresee(frame: FrameWithPasses): void {
    const { model } = this.model.source;
    if (mayNeedDetail(model) && 3 * model.triangles * this.factor > this.queue.budget)
      this.reducer ??= frame.detail?.()?.reducerOf(this.model) ?? null;
  }

  /** Chooses how finely the frame is culled, and the levels of the parts that show. */
  *apply(context: PassContext, inMotion: boolean, fallbacks: Fallbacks): Steps {
    const { model } = this;
    const { placing } = model;
    const { budget, isSlowerThanPage } = this.queue;
    const { gpu, frame } = context;
    const isWanted =
      isSlowerThanPage && mayNeedDetail(model.source.model) && model.clusters.copied && !placing.offsets;
    model.fineCulling = (isWanted && frame.detail?.()?.fineCullingOf(gpu, model)) || null;
    if (model.fineCulling) yield* model.fineCulling.prepare(frame.edges);
    const { reducer } = this;
    this.cost = context.selection.parts.cost;
    if (!inMotion || !reducer || !(placing.isReduced || this.cost * this.factor > budget))
      return placing.restoreLevels();
    if (!gpu.refused.has('detail')) yield* reducer.prepare((work) => fallbacks.attempt('detail', work));
    reducer.reduce(context, budget, this.factor);
  }

  begin(frame: Frame): void {
    const reducer = this.model.placing.isReduced ? this.reducer : null;
    this.last = { pose: poseOf(frame), offsets: frame.offsets, reducer };
  }

  /** Takes what the frame has sent. */
  end(vertices: number): void {
    if (this.last?.reducer) this.last.reducer.learn(vertices);
    else if (this.cost) this.factor = Math.min(vertices / this.cost, MOST_FACTOR);
  }
}

const poseOf = ({ view, cutting }: Frame): string => JSON.stringify([view, cutting.planes]);
