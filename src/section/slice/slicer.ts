import type { Bounds } from '../../math/box.js';
import { Arena } from '../../math/collections/arena.js';
import { ringOf, type Path } from '../../math/polygons/path.js';
import { finished, type Steps } from '../../math/steps.js';
import type { Model, Part } from '../../model/model.js';
import type { UpAxis } from '../../model/scene.js';
import { partCutOf, type Cutting, type PartCut, type PlaneCut } from '../cut.js';
import { frameOf, type Plane, type PlaneFrame } from '../plane.js';
import { cutRegionOf, type Unite } from './cut-region.js';
import { LoopNesting } from './loop-nesting.js';
import { ContourTracer, frameInShape, type Contours } from './trace-contours.js';
import { trimCut, trimPlanesOf, type TrimPlane } from './trim-cut.js';
import { isSolid } from '../part-style.js';

/** What is remembered of one plane until it moves. */
interface PlaneCache {
  frame: PlaneFrame | null;
  upAxis: UpAxis;
  /** By part id, before other planes trim it. Undefined until it is needed, null where the plane misses. */
  cuts: (PartCut | null | undefined)[];
  whole: Arena;
  trimmed: Arena;
}

/** The greatest distance from the plane within the bounds, or with `sign` -1 the least. */
function reach(plane: Plane, { min, max }: Bounds, sign: number): number {
  return (
    plane[0] * (sign * plane[0] > 0 ? max : min)[0] +
    plane[1] * (sign * plane[1] > 0 ? max : min)[1] +
    plane[2] * (sign * plane[2] > 0 ? max : min)[2] +
    plane[3]
  );
}

function shifted(cut: PartCut, part: number, u: number, v: number, arena: Arena): PartCut {
  const shift = (path: Path): Path => {
    const copy = arena.take(path.length);
    for (let i = 0; i < path.length; i += 2) {
      copy[i] = path[i] + u;
      copy[i + 1] = path[i + 1] + v;
    }
    return copy;
  };
  const { box, area, perimeter, repaired } = cut;
  return {
    part,
    loops: cut.loops.map(shift),
    lines: cut.lines.map(shift),
    area,
    perimeter,
    box: [box[0] + u, box[1] + v, box[2] + u, box[3] + v],
    repaired,
  };
}

/** Cuts one model, again and again. */
export class Slicer {
  private readonly tracer: ContourTracer;
  private readonly nesting = new LoopNesting();
  private readonly caches: PlaneCache[] = [];
  /** For each shape, the part that was last traced in the present call, or -1. */
  private readonly lastTraced: Int32Array;
  private readonly rows = new Float64Array(12);
  private readonly otherRows = new Float64Array(12);

  constructor(
    private readonly model: Model,
    private readonly unite: Unite,
  ) {
    this.tracer = new ContourTracer(model);
    this.lastTraced = new Int32Array(model.shapes.length);
  }

  /** The cut by plane `index`. Its paths are only to be read, and only until the next call with that index. */
  cut(cutting: Cutting, index: number): PlaneCut {
    return finished(this.cutSteps(cutting, index));
  }

  /** Any other cut ends these steps, but the parts that were cut by then are remembered for it. */
  *cutSteps(cutting: Cutting, index: number): Steps<PlaneCut> {
    const { upAxis, styles } = cutting;
    const plane = cutting.planes[index];
    const cache = (this.caches[index] ??= {
      frame: null,
      upAxis,
      cuts: [],
      whole: new Arena(),
      trimmed: new Arena(),
    });
    if (!cache.frame || cache.upAxis !== upAxis || cache.frame.plane.some((value, i) => value !== plane[i])) {
      cache.frame = frameOf([...plane], this.model.focus, upAxis);
      cache.upAxis = upAxis;
      cache.cuts.length = this.model.parts.length;
      cache.cuts.fill(undefined);
      cache.whole.reset();
    }
    cache.trimmed.reset();
    this.lastTraced.fill(-1);

    const { frame, cuts } = cache;
    const trimPlanes = trimPlanesOf(cutting, index, frame);
    const limits = (!index && cutting.patches) || [];
    const patches = limits.map((_, patch) => trimPlanesOf({ limits }, patch, frame));
    const parts: PartCut[] = [];
    for (const part of this.model.parts) {
      const { id, bounds, tolerance } = part;
      if (reach(plane, bounds, 1) < 0 || reach(plane, bounds, -1) > 2 * tolerance) continue;
      if (!isSolid(styles[id]) || styles[id]?.uncut) continue;
      if (trimPlanes.some((trimPlane) => reach(trimPlane.plane, bounds, 1) < -2 * tolerance)) continue;
      if (cuts[id] === undefined) {
        cuts[id] = this.cutPart(part, frame, cache);
        yield;
      }
      const whole = cuts[id];
      const cut =
        whole && this.trimmed(whole, patches.length ? patches : [trimPlanes], tolerance, cache.trimmed);
      if (!cut) continue;
      cut.frame = whole.frame = frame;
      if (cut !== whole) cut.untrimmed = whole;
      parts.push(cut);
    }
    return { frame, parts };
  }

  private trimmed(whole: PartCut, patches: TrimPlane[][], tolerance: number, arena: Arena): PartCut | null {
    const pieces = patches.flatMap((patch) => trimCut(whole, patch, tolerance, arena) ?? []);
    if (pieces.includes(whole)) return whole;
    if (pieces.length < 2) return pieces[0] ?? null;
    const loops = this.unite(
      pieces.flatMap(({ loops }) => loops),
      'positive',
      2 * tolerance,
      arena,
    );
    return partCutOf(
      whole.part,
      loops.map(ringOf),
      pieces.flatMap(({ lines }) => lines),
      whole.repaired,
    );
  }

  private cutPart(part: Part, frame: PlaneFrame, { cuts, whole }: PlaneCache): PartCut | null {
    const { rows, otherRows, model } = this;
    frameInShape(frame, part, rows);
    const last = this.lastTraced[part.shape];
    if (last >= 0) {
      // An instance that is only shifted along the plane has the same cut.
      frameInShape(frame, model.parts[last], otherRows);
      let same = true;
      for (let i = 0; same && i < 11; i++) same = i === 7 || rows[i] === otherRows[i];
      const cut = cuts[last];
      if (same)
        return cut ? shifted(cut, part.id, rows[7] - otherRows[7], rows[11] - otherRows[11], whole) : null;
    }
    this.lastTraced[part.shape] = part.id;
    const traceAt = (depth: number): Contours => this.tracer.trace(part, rows, depth, whole);
    return cutRegionOf(part, model.shapes[part.shape], traceAt, this.nesting, this.unite, whole);
  }
}
