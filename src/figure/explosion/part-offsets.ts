import type { Vec3 } from '../../math/vector.js';
import { offsetOf } from '../../section/offsets.js';
import type { Resolver } from '../resolver.js';

export interface PartOffset {
  id: number;
  /** From where the part sits when assembled, in the file's coordinates. */
  offset: Vec3;
}

/** What `getOffsets()` gives. */
export const offsetsOf = ({ cut, exploded }: Resolver): PartOffset[] =>
  cut.model.parts.map(({ id }) => ({ id, offset: offsetOf(exploded?.offsets, id) }));
