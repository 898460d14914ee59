import { cornersOf } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import type { Model, Part } from '../model/model.js';
import type { Cutting } from '../section/cut.js';
import { distanceTo } from '../section/plane.js';
import { bitsOf, isRemoved } from '../section/removal.js';
import type { Trail } from './plan.js';

/** By part id. The slider asks again in each frame, for the same cut. */
const known = new WeakMap<Cutting, boolean[]>();

function isLeft({ id, bounds, tolerance }: Part, { planes, cells, styles }: Cutting): boolean {
  if (styles[id].uncut || !planes.length) return true;
  const corners = cornersOf(bounds);
  return !isRemoved(
    cells,
    bitsOf(planes, (plane) => corners.every((corner) => distanceTo(plane, corner) <= tolerance)),
  );
}

/** Without the trails of parts that the cut takes away altogether, which would lead to nothing. */
export function shownTrails(trails: Trail[], { parts }: Model, cutting: Cutting): Trail[] {
  const left = cached(known, cutting, () => parts.map((part) => isLeft(part, cutting)));
  return trails.filter(({ part }) => left[part]);
}
