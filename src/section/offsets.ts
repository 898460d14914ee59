/** In an exploded view each part is cut, picked and measured where it sits when assembled, and only shown elsewhere. */
import { pointAt, type Vec3 } from '../math/vector.js';

/** Three numbers for each part: how far it has moved. Undefined where none has. */
export type Offsets = Float64Array | undefined;

export interface PartOffset {
  id: number;
  /** From where the part sits when assembled, in the file's coordinates. */
  offset: Vec3;
}

export const offsetOf = (offsets: Offsets, part: number): Vec3 =>
  offsets ? pointAt(offsets, part) : [0, 0, 0];
