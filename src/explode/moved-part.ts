import type { Bounds } from '../math/box.js';
import { plus, pointAt } from '../math/vector.js';
import type { Part } from '../model/model.js';

/** The part where `offsets`, which has three numbers for each, puts it. */
export function movedPart(part: Part, offsets: Float64Array): Part {
  const offset = pointAt(offsets, part.id);
  if (!offset.some(Boolean)) return part;
  const moved = ({ min, max }: Bounds): Bounds => ({ min: plus(min, offset), max: plus(max, offset) });
  return {
    ...part,
    matrix: [...part.matrix.slice(0, 12), ...plus(part.matrix.slice(12), offset), 1],
    bounds: moved(part.bounds),
    focus: part.focus && moved(part.focus),
  };
}
