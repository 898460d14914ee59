/** A model's plan for coming apart, and what a figure takes from it. It is loaded on demand. */
import type { Subject } from '../../camera/orbit.js';
import { offsetsAt, trailsAt, type ExplodePlan, type Trail } from '../../explode/plan.js';
import { boundsOfBox, emptyBox, type Bounds } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { LastInputs } from '../../math/last-inputs.js';
import { minus, pointAt } from '../../math/vector.js';
import type { Model, Part } from '../../model/model.js';
import { focusOf } from '../../section/focus.js';
import type { PartStyle } from '../../section/part-style.js';
import { mix } from '../parsers.js';
import type { Settings } from '../settings.js';
import { MovingSubject, type Shown } from './moving-subject.js';

/** Plain data, in the file's coordinates. */
export interface Exploded {
  /** Three numbers for each part: how far it is from where it sits, and is cut, when assembled. */
  offsets: Float64Array;
  /** None without `trails`, or for a hidden part. */
  trails: Trail[];
  /** Of the parts that count for the picture, where they are now. */
  extent: Bounds;
}

/** A place along a plan, from 0 to 1. */
export interface Apart {
  explosion: Explosion;
  amount: number;
}

/** Each part goes straight from one place to another. Its first move has ended before 0. */
function straightPlan(from: Float64Array, to: Float64Array): ExplodePlan {
  const ids = [...Array(from.length / 3).keys()];
  return {
    moves: ids.flatMap((id) => [
      { parent: -1, vector: pointAt(from, id), from: -1, to: 0 },
      { parent: 2 * id, vector: minus(pointAt(to, id), pointAt(from, id)), from: 0, to: 1 },
    ]),
    moveOf: Int32Array.from(ids, (id) => 2 * id + 1),
    departures: [],
    stuck: [],
    muchIsStuck: false,
    bySubassembly: false,
  };
}

function extentOf(parts: Part[], offsets: Float64Array): Bounds {
  const box = emptyBox();
  for (const { id, focus } of parts) {
    for (let k = 0; k < 3; k++) {
      box[k] = Math.min(box[k], focus!.min[k] + offsets[3 * id + k]);
      box[k + 3] = Math.max(box[k + 3], focus!.max[k] + offsets[3 * id + k]);
    }
  }
  return boundsOfBox(box);
}

export class Explosion {
  private readonly inputs = new LastInputs();
  private last?: Exploded;
  private readonly subjects = new WeakMap<Subject, MovingSubject>();

  constructor(
    private readonly model: Model,
    readonly plan: ExplodePlan,
    private readonly beginsAssembled = true,
  ) {}

  /** Undefined where nothing has moved. */
  at({ explode, trails }: Pick<Settings, 'explode' | 'trails'>, styles: PartStyle[]): Exploded | undefined {
    if (!this.inputs.changed([explode, trails, styles])) return this.last;
    const offsets = offsetsAt(this.plan, explode);
    const all = trails ? trailsAt(this.plan, explode) : [];
    return (this.last = offsets.some(Boolean)
      ? {
          offsets,
          trails: all.filter(({ part }) => !styles[part].hide),
          extent: extentOf(focusOf(this.model, styles).parts, offsets),
        }
      : undefined);
  }

  /** The way from one step to the next: along the plan where both have the same, and else straight. */
  between(from: Apart | null, to: Apart | null): (share: number) => Apart {
    if (this.beginsAssembled && (to?.explosion ?? this) === this)
      return (share) => ({ explosion: this, amount: mix(from?.amount ?? 0, to?.amount ?? 0, share) });
    const [start, end] = [from, to].map((apart) =>
      apart ? offsetsAt(apart.explosion.plan, apart.amount) : new Float64Array(3 * this.model.parts.length),
    );
    const explosion = new Explosion(this.model, straightPlan(start, end), false);
    return (amount) => ({ explosion, amount });
  }

  /** `shown` is what `assembled` was made from. It is asked for once. */
  subjectAt(amount: number, assembled: Subject, shown: () => Shown): Subject {
    const { model, plan } = this;
    if (!plan.moves.length) return assembled;
    return cached(this.subjects, assembled, () => new MovingSubject(model, plan, assembled, shown())).at(
      amount,
    );
  }
}
