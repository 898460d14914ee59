/** What is cut away, as convex cells. Each is the meeting of some of the planes' sides. */
import type { Cutting } from './cut.js';
import { distanceTo } from './plane.js';

/** Sets of planes, as bits: the cell lies behind all of the first, which are never none, and ahead of all of the second. */
export interface Cell {
  behind: number;
  ahead: number;
}

export function cellsOf({ planes, mode }: Pick<Cutting, 'planes' | 'mode'>): Cell[] {
  if (mode === 'union' || planes.length < 2)
    return planes.map((_, index) => ({ behind: 1 << index, ahead: 0 }));
  return [{ behind: (1 << planes.length) - 1, ahead: 0 }];
}

/** Whether all is removed that is known to lie behind these planes and ahead of those. */
export function isRemoved(cells: Cell[], behind: number, ahead = ~behind): boolean {
  for (const cell of cells) if (!(cell.behind & ~behind) && !(cell.ahead & ~ahead)) return true;
  return false;
}

/** A point counts as behind a plane unless it is more than `tolerance` ahead of it. */
export function isCutAway(cutting: Cutting, point: ArrayLike<number>, tolerance: number): boolean {
  const behind = cutting.planes.reduce(
    (bits, plane, i) => (distanceTo(plane, point) > tolerance ? bits : bits | (1 << i)),
    0,
  );
  return isRemoved(cellsOf(cutting), behind);
}
