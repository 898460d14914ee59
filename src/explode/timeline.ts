/** From a layout to the moves of a plan. */
import { boundsOfBox, centreOf, meetsBox, widened } from '../math/box.js';
import { dot, length, plus, transformPoint, type Matrix, type Vec3 } from '../math/vector.js';
import { reachOf, turned } from './bodies.js';
import { areParallel } from './directions.js';
import type { Leg } from './legs.js';
import type { Layout, Placed } from './placer.js';
import type { Departure, ExplodePlan, Move } from './plan.js';

export type Motion = Pick<ExplodePlan, 'moves' | 'moveOf' | 'departures'>;

/** The rear end of a unit that leaves along its axis. For any other, the middle of where it met its seat. */
function anchorOf({ unit, removal, seat }: Placed): Vec3 {
  const [body] = unit.bodies;
  const { opposite } = removal!.lead?.direction ?? removal!.direction;
  if (body.axis && areParallel(body.axis, opposite))
    return plus(
      body.centre,
      opposite.vector,
      reachOf(body, opposite.vector) - dot(body.centre, opposite.vector),
    );
  const { box } = unit;
  const shared = (other: number[]): number[] =>
    other.map((side, k) => Math.min(Math.max(side, box[k % 3]), box[(k % 3) + 3]));
  const holder = seat?.unit.bodies.find((other) => meetsBox(other.box, 0, widened(box, unit.diagonal / 100)));
  return centreOf(boundsOfBox(holder ? shared(holder.box) : box));
}

/** Sub-assemblies come apart once all of their level have arrived. A stage with a longer way takes somewhat longer. */
export function motionOf(layout: Layout, toFile: Matrix, partCount: number): Motion {
  const moves: Move[] = [];
  const departures: Departure[] = [];
  const moveOf = new Int32Array(partCount).fill(-1);
  const durations: number[] = [];

  const add = ({ placed, stages }: Layout, firstStage: number, outer: number): void => {
    const known = new Map<Leg | null | undefined, number>([
      [null, outer],
      [undefined, outer],
    ]);
    const moveFor = (leg: Leg | null): number => {
      if (!known.has(leg)) {
        const parent = moveFor(leg!.next);
        const [stage, far] = [firstStage + leg!.stage, length(leg!.vector)];
        if (far) moves.push({ parent, vector: turned(toFile, leg!.vector), from: stage, to: stage + 1 });
        durations[stage] = Math.max(durations[stage] ?? 0, Math.sqrt(far));
        known.set(leg, far ? moves.length - 1 : parent);
      }
      return known.get(leg)!;
    };
    for (const one of placed) {
      const { unit, removal, path, seat, inner } = one;
      const move = moveFor(path);
      for (const { part } of unit.bodies) moveOf[part.id] = move;
      if (removal && length(path!.vector)) {
        const [{ part }] = unit.bodies;
        const anchor = transformPoint(toFile, anchorOf(one));
        departures.push({ part: part.id, anchor, move, seat: known.get(seat?.path)!, turns: !!removal.lead });
      }
      if (inner) add(inner, firstStage + stages, move);
    }
  };
  add(layout, 0, -1);

  const starts = [0];
  for (const duration of durations) starts.push(starts.at(-1)! + (duration ?? 0));
  for (const move of moves)
    [move.from, move.to] = [move.from, move.to].map((at) => starts[at] / starts.at(-1)!);
  return { moves, moveOf, departures };
}
