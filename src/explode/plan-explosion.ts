/** Decides how a model comes apart, from its geometry alone. */
import { boxDiagonal } from '../math/box.js';
import { columnsOf } from '../math/matrix.js';
import type { Steps } from '../math/steps.js';
import { dot, type Vec3 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import { assemblyOf } from './bodies.js';
import { disassemble, type Disassembly } from './disassembly.js';
import { withCaptivesJoined, withWiresWhole } from './joins.js';
import { layOut } from './layout.js';
import { Obstacles } from './obstacles.js';
import { coarsened, piecesOf } from './pieces.js';
import { MOST_PARTS, type ExplodePlan, type ExplodeRules } from './plan.js';
import { Remainder } from './remainder.js';
import { motionByStoreys } from './storeys.js';
import { motionOf, type Motion } from './timeline.js';
import { boxAroundBoxes, subassembliesOf, unitOf, type Unit } from './units.js';

/** Of the parts that show. */
const MUCH = 1 / 3;

/** The shares of the work that are done once the contacts are found, and once the order is. */
const [CONTACTS_DONE, ORDER_DONE] = [0.3, 0.9];

const stuckIn = ({ stuck, removals }: Disassembly): Unit[] => [
  ...stuck,
  ...removals.flatMap(({ inner }) => (inner ? stuckIn(inner) : [])),
];

/** The same model and rules always give the same plan. It reads no materials. `onProgress` gets a share from 0 to 1. */
export function* planExplosion(
  model: Model,
  rules: ExplodeRules = {},
  onProgress: (share: number) => void = () => {},
): Steps<ExplodePlan> {
  let pieces = piecesOf(model, rules);
  const still: Motion = { moves: [], departures: [], moveOf: new Int32Array(model.parts.length).fill(-1) };
  const plain = pieces.length ? motionByStoreys(model, pieces) : still;
  if (plain) {
    onProgress(1);
    return { ...plain, stuck: [], muchIsStuck: false, bySubassembly: false };
  }
  const bySubassembly = pieces.length > MOST_PARTS;
  if (bySubassembly) pieces = coarsened(pieces, model, MOST_PARTS);

  const { bodies, directions, toFile } = yield* assemblyOf(
    model,
    pieces.flatMap(({ parts }) => parts),
  );
  const obstacles = new Obstacles(bodies);
  const pieceOf = pieces.flatMap((piece) => piece.parts.map(() => piece));
  yield* obstacles.findContacts(
    (a, b) => pieceOf[a.index] === pieceOf[b.index],
    (share) => onProgress(share * CONTACTS_DONE),
  );
  let taken = 0;
  const leaves = pieces.map(({ parts, stays, direction }): Unit => {
    const own = direction && (columnsOf(toFile).map((axis) => dot(axis, direction)) as Vec3);
    return {
      ...unitOf(bodies.slice(taken, (taken += parts.length))),
      stays,
      direction: own && directions.given(own),
    };
  });

  const units = yield* withCaptivesJoined(
    new Remainder(withWiresWhole(leaves, obstacles), obstacles, directions),
  );

  let [removed, placed] = [0, 0];
  const disassembly = yield* disassemble(subassembliesOf(units, model.groups, obstacles), {
    obstacles,
    directions,
    onRemoved: () => onProgress(CONTACTS_DONE + ((ORDER_DONE - CONTACTS_DONE) * ++removed) / leaves.length),
  });
  // Stray fragments would widen every gap.
  const inFocus = bodies.filter(({ part }) => part.focus);
  const whole = boxDiagonal(boxAroundBoxes((inFocus.length ? inFocus : bodies).map(({ box }) => box)));
  const layout = yield* layOut(disassembly, whole, (count) =>
    onProgress(ORDER_DONE + ((1 - ORDER_DONE) * (placed += count)) / (2 * leaves.length)),
  );
  const stuck = stuckIn(disassembly).flatMap((unit) => unit.bodies.map(({ part }) => part.id));
  onProgress(1);
  return {
    ...motionOf(layout, toFile, model.parts.length),
    stuck: stuck.sort((a, b) => a - b),
    muchIsStuck: stuck.length > MUCH * bodies.length,
    bySubassembly,
  };
}
