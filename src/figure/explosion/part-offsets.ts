import { offsetOf, type PartOffset } from '../../section/offsets.js';
import type { Resolver } from '../resolver.js';

/** What `getOffsets()` gives. */
export const offsetsOf = ({ cut, exploded }: Resolver): PartOffset[] =>
  cut.model.parts.map(({ id }) => ({ id, offset: offsetOf(exploded?.offsets, id) }));
