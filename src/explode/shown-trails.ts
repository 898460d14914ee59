import { cornersOf } from '../math/box.js';
import type { Model } from '../model/model.js';
import type { Cutting } from '../section/cut.js';
import { distanceTo } from '../section/plane.js';
import { bitsOf, isRemoved } from '../section/removal.js';
import type { Trail } from './plan.js';

/** Without the trails of parts that the cut takes away altogether, which would lead to nothing. */
export const shownTrails = (trails: Trail[], { parts }: Model, { planes, cells, styles }: Cutting): Trail[] =>
  trails.filter(({ part }) => {
    if (styles[part].uncut || !planes.length) return true;
    const { bounds, tolerance } = parts[part];
    const corners = cornersOf(bounds);
    return !isRemoved(
      cells,
      bitsOf(planes, (plane) => corners.every((corner) => distanceTo(plane, corner) <= tolerance)),
    );
  });
