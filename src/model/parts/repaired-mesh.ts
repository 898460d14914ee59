import type { Matrix } from '../../math/vector.js';
import { mend } from '../repair/repair-mesh.js';
import type { MeshInstance, Primitive } from '../scene.js';
import { findBodies, type Bodies } from '../solids/bodies.js';
import { skinOf, type LinkedSkin } from '../topology/welded-mesh.js';

/** A mesh that is mended and understood, but not yet laid out as shapes. */
export interface Draft extends Bodies {
  skin: LinkedSkin;
}

/** Each of its draft's bodies becomes a part. */
export interface RepairedInstance {
  draft: Draft;
  matrix: Matrix;
  name: string;
  /** The instances that it stands for. */
  members: MeshInstance[];
}

export function draftOf(primitives: Primitive[], splitBodies: boolean, rounding?: number): Draft {
  const skin = mend(skinOf(primitives, rounding));
  return { skin, ...findBodies(skin, splitBodies) };
}
