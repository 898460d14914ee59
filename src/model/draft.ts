import { findBodies, type Bodies } from './bodies.js';
import { mend, type LinkedSkin } from './mend.js';
import type { Placement, Primitive } from './scene.js';
import { skinOf } from './skin.js';
import type { Matrix } from '../math/vector.js';

/** A mesh that is mended and understood, but not yet laid out as shapes. */
export interface Draft extends Bodies {
  skin: LinkedSkin;
}

/** Each of its draft's bodies becomes a part. */
export interface Instance {
  draft: Draft;
  matrix: Matrix;
  name: string;
  /** The placements that it stands for. */
  members: Placement[];
}

export function draftOf(primitives: Primitive[], splitBodies: boolean, rounding?: number): Draft {
  const skin = mend(skinOf(primitives, rounding));
  return { skin, ...findBodies(skin, splitBodies) };
}
