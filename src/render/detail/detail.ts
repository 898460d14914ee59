/**
 * Holds a frame in motion to its budget, by drawing less of what is smallest on screen: first no edges, then ever simpler
 * shapes, and last, of specks, nothing. One number, the step, decides it for all parts.
 */
import { resume, runInTasks, type Steps } from '../../math/steps.js';
import type { Shape } from '../../model/model.js';
import { SMALL_FRAME } from '../gl/gpu-queue.js';
import type { GpuModel } from '../mesh/gpu-model.js';
import { COARSE, FACES_ONLY, FULL, LEFT_OUT } from '../mesh/part-placing.js';
import type { PassContext, Reducer } from '../pass-context.js';
import { CoarseBuffer } from './coarse-buffer.js';
import { ScreenSizes, SIZES_AN_OCTAVE } from './screen-sizes.js';
import { GRIDS, simplifyShape, type Simplified } from './simplify-shape.js';

/** At a step, a part's width is counted in errors: lengths of 2 ** (step / SIZES_AN_OCTAVE) CSS pixels. */
const [FIRST_STEP, LAST_STEP] = [-6 * SIZES_AN_OCTAVE, 4.5 * SIZES_AN_OCTAVE];
/** A part of fewer errors across has no edges. It has a simple shape where that shape's cells are no larger than one. */
const EDGED_WIDTH = 512;
/** Widths are capped here, where all parts are whole. */
const WIDEST = SIZES_AN_OCTAVE * Math.log2(EDGED_WIDTH);
/** Within a motion, detail comes back only with this much room, so that it does not come and go. */
const ROOM = 0.6;

/** For each width from 0 to `WIDEST`, a shape's level and what that costs. */
interface Ladder {
  levels: Uint8Array;
  /** In vertices, before its clusters are culled. */
  costs: Float32Array;
}

function ladderOf({ indices }: Shape, simplified: (Simplified | undefined)[] = []): Ladder {
  const levels = new Uint8Array(WIDEST + 1).fill(FACES_ONLY);
  const costs = new Float32Array(WIDEST + 1).fill(indices.length);
  levels[WIDEST] = FULL;
  simplified.forEach((surfaces, index) => {
    const widths = Math.floor(SIZES_AN_OCTAVE * Math.log2(GRIDS[index])) + 1;
    levels.fill(COARSE + index, 0, widths);
    costs.fill(
      surfaces!.reduce((sum, { length }) => sum + length, 0),
      0,
      widths,
    );
  });
  return { levels, costs };
}

export class Detail implements Reducer {
  canReduce = true;
  private readonly sizes: ScreenSizes;
  /** By part id. */
  private readonly shapeOf: Uint32Array;
  /** By shape. */
  private ladders: Ladder[];
  /** Until it is on the GPU. */
  private simplified: Map<Shape, (Simplified | undefined)[]> | null = null;
  private coarse: CoarseBuffer | null = null;
  private step = FIRST_STEP;
  /** What the frames have sent for each vertex that was reckoned: with edges, and without. They add passes, and culling. */
  private factors = { edged: 1, plain: 1 };
  private reckoned = { edged: 0, plain: 0 };
  private readonly disposed = new AbortController();

  /** It starts on the simple shapes at once, in short tasks. Until they are there, it can only leave out edges. */
  constructor(private readonly model: GpuModel) {
    const { shapes, parts } = model.source.model;
    this.shapeOf = Uint32Array.from(parts, ({ shape }) => shape);
    this.sizes = new ScreenSizes(model.layout.boxes);
    this.ladders = shapes.map((shape) => ladderOf(shape));
    runInTasks(this.simplify(shapes), this.disposed.signal).catch((error) => {
      if (!this.disposed.signal.aborted) reportError(error);
    });
  }

  *prepare(attempt: (work: Steps) => Steps): Steps {
    const { simplified, model } = this;
    if (!simplified) return;
    this.coarse ??= new CoarseBuffer(model, simplified);
    yield* attempt(resume(this.coarse.upload));
    model.coarse = this.coarse;
    this.ladders = model.source.model.shapes.map((shape) => ladderOf(shape, simplified.get(shape)));
    this.simplified = null;
  }

  reduce(context: PassContext, budget: number, factor: number): void {
    const { shown } = context.selection.parts;
    const { placing } = this.model;
    const { factors } = this;
    if (!placing.isReduced) factors.edged = factor;
    this.sizes.update(context, shown);
    const fits = (step: number, most: number): boolean => {
      const { edged, plain } = this.reckon(step, shown);
      const small = edged + plain <= SMALL_FRAME / 2;
      return small || edged * factors.edged + plain * factors.plain <= most;
    };
    // From rest, any step will do. Costs only fall as it rises.
    if (!placing.isReduced || !fits(this.step, budget) || fits(this.step - 1, ROOM * budget)) {
      const most = placing.isReduced && fits(this.step, budget) ? ROOM * budget : budget;
      let [low, high] = [FIRST_STEP, LAST_STEP];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (fits(middle, most)) high = middle;
        else low = middle + 1;
      }
      this.step = high;
    }
    const before = placing.levels.slice();
    this.reckoned = this.reckon(this.step, shown, placing.levels);
    if (placing.levels.some((level, id) => level !== before[id])) placing.levelsChanged();
    const { edged, plain } = this.reckoned;
    this.canReduce = this.step < LAST_STEP && budget > SMALL_FRAME && edged + plain > SMALL_FRAME / 2;
  }

  learn(vertices: number): void {
    const { factors, reckoned } = this;
    const [edged, plain] = [reckoned.edged * factors.edged, reckoned.plain * factors.plain];
    if (!(edged + plain)) return;
    // Each takes the error by its share of the frame.
    const ratio = Math.max(vertices, 1) / (edged + plain);
    factors.edged *= ratio ** (edged / Math.max(edged, plain));
    factors.plain *= ratio ** (plain / Math.max(edged, plain));
  }

  dispose(): void {
    this.disposed.abort();
  }

  private *simplify(shapes: Shape[]): Steps {
    const simplified = new Map<Shape, (Simplified | undefined)[]>();
    for (const shape of shapes) yield void simplified.set(shape, yield* simplifyShape(shape));
    this.simplified = simplified;
  }

  /** The vertices of the faces at that step, of parts with edges and without. With `levels`, it also writes each part's. */
  private reckon(step: number, shown: Uint8Array, levels?: Uint8Array): Detail['reckoned'] {
    const { ladders } = this;
    const { widths, specks } = this.sizes;
    const { shapeOf } = this;
    let [edged, plain] = [0, 0];
    for (let id = 0; id < shown.length; id++) {
      if (!shown[id] && !levels) continue;
      const ladder = ladders[shapeOf[id]];
      const width = Math.min(Math.max(widths[id] - step, 0), WIDEST);
      const level = width === 0 && specks[id] ? LEFT_OUT : ladder.levels[width];
      if (levels) levels[id] = level;
      if (!shown[id] || level === LEFT_OUT) continue;
      if (level === FULL) edged += ladder.costs[width];
      else plain += ladder.costs[width];
    }
    return { edged, plain };
  }
}
