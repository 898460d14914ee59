/** What is cut away. Planes in either clip mode, cut paths and windows all become this, so that clipping, culling and picking need only one form. */
import { dot } from '../math/vector.js';
import { distanceTo, type Plane } from './plane.js';

export type ClipMode = 'union' | 'intersection';

/** A convex piece of what is removed: all that lies behind each of a set of planes, given as bits. The set is never empty. */
export type Cell = number;

/** A border of a cap, which lies on this plane's positive side. */
export interface CapLimit {
  plane: Plane;
  /** Where the border comes from another cutting plane: 1 if that faces the cap's way, and -1 if the other way. */
  facing: number;
  /** Should the two planes coincide, this one has the cap: they face the same way, and it comes first. */
  winsTie: boolean;
  /** The next cap goes on in the same plane, so no outline is drawn here. */
  seam?: boolean;
}

export interface Removal {
  /** In the file's coordinates. */
  planes: Plane[];
  /** They may overlap. */
  cells: Cell[];
  /** For each plane, the convex patch of it that bounds what is removed. */
  limits: CapLimit[][];
  /** Where the first plane is a concave floor, its limits only enclose it, and these convex patches make it up. They may overlap. */
  patches?: CapLimit[][];
}

export function removalOf(planes: Plane[], mode: ClipMode = 'union'): Removal {
  const sign = mode === 'union' ? 1 : -1;
  return {
    planes,
    cells: sign > 0 || !planes.length ? planes.map((_, index) => 1 << index) : [(1 << planes.length) - 1],
    limits: planes.map((own, index) =>
      planes.flatMap((other, i) => {
        if (i === index) return [];
        const facing = Math.sign(dot(own, other));
        return {
          plane: other.map((value) => sign * value) as Plane,
          facing,
          winsTie: index < i && facing > 0,
        };
      }),
    ),
  };
}

/** Whether all is removed that lies behind these planes, given as bits. */
export function isRemoved(cells: Cell[], behind: number): boolean {
  for (const cell of cells) if (!(cell & ~behind)) return true;
  return false;
}

/** The planes that pass the test, as bits. */
export const bitsOf = (planes: Plane[], test: (plane: Plane) => boolean): number =>
  planes.reduce((bits, plane, i) => bits | (+test(plane) << i), 0);

/** A point counts as behind a plane unless it is more than `tolerance` ahead of it. */
export function isCutAway({ planes, cells }: Removal, point: ArrayLike<number>, tolerance: number): boolean {
  const behind = bitsOf(planes, (plane) => !(distanceTo(plane, point) > tolerance));
  return isRemoved(cells, behind);
}
