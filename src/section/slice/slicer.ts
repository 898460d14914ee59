import type { Bounds } from '../../math/box.js';
import { Arena } from '../../math/collections/arena.js';
import type { Path } from '../../math/polygons/path.js';
import type { Model, Part } from '../../model/model.js';
import type { UpAxis } from '../../model/scene.js';
import type { Cutting, PartCut, PlaneCut } from '../cut.js';
import { frameOf, type Plane, type PlaneFrame } from '../plane.js';
import { regionOf } from './cut-region.js';
import { Nesting } from './loop-nesting.js';
import { frameInShape, Tracer, type Trace } from './trace-contours.js';
import { limitCut, limitsOf } from './trim-cut.js';

/** What is remembered of one plane until it moves. */
interface Slot {
  frame: PlaneFrame | null;
  upAxis: UpAxis;
  /** By part id, before other planes limit it. Undefined until it is needed, null where the plane misses. */
  cuts: (PartCut | null | undefined)[];
  whole: Arena;
  limited: Arena;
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
  private readonly tracer: Tracer;
  private readonly nesting = new Nesting();
  private readonly slots: Slot[] = [];
  /** For each shape, the part that was last traced in the present call, or -1. */
  private readonly lastTraced: Int32Array;
  private readonly rows = new Float64Array(12);
  private readonly otherRows = new Float64Array(12);

  constructor(private readonly model: Model) {
    this.tracer = new Tracer(model);
    this.lastTraced = new Int32Array(model.shapes.length);
  }

  /** The cut by plane `index`. Its paths are only to be read, and only until the next call with that index. */
  cut(cutting: Cutting, index: number): PlaneCut {
    const { upAxis, styles } = cutting;
    const plane = cutting.planes[index];
    const slot = (this.slots[index] ??= {
      frame: null,
      upAxis,
      cuts: [],
      whole: new Arena(),
      limited: new Arena(),
    });
    if (!slot.frame || slot.upAxis !== upAxis || slot.frame.plane.some((value, i) => value !== plane[i])) {
      slot.frame = frameOf([...plane], this.model.bounds, upAxis);
      slot.upAxis = upAxis;
      slot.cuts.length = this.model.parts.length;
      slot.cuts.fill(undefined);
      slot.whole.reset();
    }
    slot.limited.reset();
    this.lastTraced.fill(-1);

    const { frame, cuts } = slot;
    const limits = limitsOf(cutting, index, frame);
    const parts: PartCut[] = [];
    for (const part of this.model.parts) {
      const { id, bounds, tolerance } = part;
      if (reach(plane, bounds, 1) < 0 || reach(plane, bounds, -1) > 2 * tolerance) continue;
      if (styles[id]?.hide || styles[id]?.uncut) continue;
      if (limits.some((limit) => reach(limit.plane, bounds, 1) < -2 * tolerance)) continue;
      if (cuts[id] === undefined) cuts[id] = this.cutPart(part, frame, slot);
      const cut = cuts[id] && limitCut(cuts[id], limits, tolerance, slot.limited);
      if (cut) parts.push(cut);
    }
    return { frame, parts };
  }

  private cutPart(part: Part, frame: PlaneFrame, { cuts, whole }: Slot): PartCut | null {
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
    const traceAt = (depth: number): Trace => this.tracer.trace(part, rows, depth, whole);
    return regionOf(part, model.shapes[part.shape], traceAt, this.nesting, whole);
  }
}
