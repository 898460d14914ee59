/** What there is to frame while an assembly comes apart. */
import type { Subject } from '../../camera/orbit.js';
import { OUTLINE_STEP, outlinePoints, removedBy } from '../../camera/subject.js';
import { movedPart } from '../../explode/moved-part.js';
import { offsetsAt, type ExplodePlan } from '../../explode/plan.js';
import { boundsAround, boundsOfBox, boxAround, diagonalOf } from '../../math/box.js';
import { dot, lerp } from '../../math/vector.js';
import type { Model, Part } from '../../model/model.js';
import { evenDirections, extremesOf } from '../../model/parts/extent.js';
import type { Cutting, PlaneCut } from '../../section/cut.js';
import { focusOf } from '../../section/focus.js';
import type { PartStyle } from '../../section/part-style.js';

/** Whole parts, or what a cut leaves of them. */
export type Shown = PartStyle[] | [Cutting, PlaneCut[]];

/** The model is searched at this many even amounts, and not for each frame. Between them the camera moves evenly. */
const KNOTS = 10;

const isCut = (shown: Shown): shown is [Cutting, PlaneCut[]] => Array.isArray(shown[1]);

/** With one extreme for each direction, so that two subjects can be mixed point by point. */
const inOrder = (subject: Subject): Subject => ({
  ...subject,
  extremes: evenDirections().map((way) =>
    subject.extremes.reduce((best, point) => (dot(way, point) > dot(way, best) ? point : best)),
  ),
});

export class MovingSubject {
  private readonly parts: Part[];
  private readonly cutting?: Cutting;
  /** Copied, since the next cut overwrites this one. */
  private readonly outlines: { part: number; points: number[] }[] = [];
  private readonly knots: Subject[];
  private last?: { amount: number; subject: Subject };

  constructor(
    private readonly model: Model,
    private readonly plan: ExplodePlan,
    private readonly assembled: Subject,
    shown: Shown,
  ) {
    const { parts, bounds } = focusOf(model, isCut(shown) ? shown[0].styles : shown);
    this.parts = parts;
    this.knots = [inOrder(assembled)];
    if (!isCut(shown)) return;
    this.cutting = shown[0];
    const step = OUTLINE_STEP * diagonalOf(bounds);
    this.outlines = shown[1].flatMap(({ frame, parts }) =>
      parts.map((cut) => ({ part: cut.part, points: outlinePoints(model, [{ frame, parts: [cut] }], step) })),
    );
  }

  /** The same object for the same amount as last time. */
  at(amount: number): Subject {
    if (this.last?.amount === amount) return this.last.subject;
    const place = amount * KNOTS;
    const [from, to] = [Math.floor(place), Math.ceil(place)].map(
      (at) => (this.knots[at] ??= this.search(at / KNOTS)),
    );
    const share = place % 1;
    const subject = {
      ...from,
      bounds: {
        min: lerp(from.bounds.min, to.bounds.min, share),
        max: lerp(from.bounds.max, to.bounds.max, share),
      },
      extremes: from.extremes.map((point, index) => lerp(point, to.extremes[index], share)),
    };
    this.last = { amount, subject };
    return subject;
  }

  private search(amount: number): Subject {
    const { model, cutting, assembled } = this;
    const offsets = offsetsAt(this.plan, amount);
    const parts = this.parts.map((part) => movedPart(part, offsets));
    const whole = boundsAround(parts.map(({ focus }) => focus!));
    const left =
      cutting &&
      extremesOf(model.shapes, parts, whole, {
        points: this.outlines.flatMap(({ part, points }) =>
          points.map((value, at) => value + offsets[3 * part + (at % 3)]),
        ),
        removes: ({ id }) => removedBy(cutting, model.parts[id]),
      });
    return inOrder(
      left?.[1]
        ? { ...assembled, bounds: boundsOfBox(boxAround(...left)), extremes: left }
        : { ...assembled, bounds: whole, extremes: extremesOf(model.shapes, parts, whole) },
    );
  }
}
