/** What a window removes. */
import type { Bounds } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { areaOf, windingAt } from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import { plus, scaled } from '../../math/vector.js';
import type { Cutting } from '../cut.js';
import type { PartStyle } from '../part-style.js';
import { acrossAxes, inSpace, legsOf } from '../path/cut-path.js';
import { cellsOf, endsOf } from '../path/path-removal.js';
import { resolvePath } from '../path/path-text.js';
import { resolvePlane } from '../plane-text.js';
import { withoutMinusZero, type Plane } from '../plane.js';
import type { CapLimit, Removal } from '../removal.js';
import type { CutWindow } from './cut-window.js';
import type { WindowSpec } from './window-text.js';

/** Ask `faultOf` of its outline before cutting with the result. */
export const resolveWindow = ({ floor, outline }: WindowSpec, bounds: Bounds): CutWindow => ({
  floor: resolvePlane(floor, bounds),
  axes: acrossAxes(floor.axis).map((axis) => inSpace(axis, [0, 0], 1)),
  outline: { ...resolvePath(outline, bounds), axis: 2 },
});

const behind = (plane: Plane): CapLimit => ({
  plane: plane.map((value) => -value) as Plane,
  facing: 0,
  winsTie: false,
});

/** The floor is plane 0, and a wall for each side of the outline follows, in the outline's order. */
function removalOf({ floor, axes: [u, v], outline }: CutWindow): Removal {
  const loop = Float64Array.from(outline.points.flat());
  // A path removes what lies to its right, so it must run clockwise.
  const isTurned = areaOf(loop) > 0;
  const path = isTurned ? { ...outline, points: outline.points.toReversed() } : outline;
  const inOrder = <T>(list: T[]): T[] => (isTurned ? list.toReversed() : list);
  const inFile = ([a, b, , d]: Plane): Plane => withoutMinusZero([...plus(scaled(u, a), v, b), d]);

  const walls = legsOf(path).map(({ plane }) => inFile(plane));
  const planes = [floor, ...inOrder(walls)];
  const [left, bottom, right, top] = rectOf([loop]);
  const bounds: Bounds = { min: [left, bottom, 0], max: [right, top, 0] };
  const pieces = cellsOf(path, bounds, ([x, y]) => windingAt([loop], x, y) !== 0).map((cell) =>
    walls.filter((_, i) => cell & (1 << i)),
  );
  const ends = endsOf(path).map((own) => own.map((end) => ({ ...end, plane: inFile(end.plane) })));
  return {
    planes,
    cells: pieces.map((piece) => piece.reduce((cell, wall) => cell | (1 << planes.indexOf(wall)), 1)),
    limits: [
      walls.filter((wall) => pieces.every((piece) => piece.includes(wall))).map(behind),
      ...inOrder(ends).map((own) => [...own, behind(floor)]),
    ],
    patches: pieces.length > 1 ? pieces.map((piece) => piece.map(behind)) : undefined,
  };
}

/** New styles cost the renderer a pass over all parts, so they stay the same while a window opens. */
const known = new WeakMap<number[], WeakMap<PartStyle[], PartStyle[]>>();

function stylesFor(through: number[], styles: PartStyle[]): PartStyle[] {
  return cached(
    cached(known, through, () => new WeakMap()),
    styles,
    () => {
      const cut = new Set(through);
      // A fastener that stayed whole would go on hiding what the window is for.
      return styles.map((style, id) => ({ ...style, fastener: false, uncut: style.uncut || !cut.has(id) }));
    },
  );
}

/** The outline must be free of faults. */
export const windowCutOf = (window: CutWindow, styles: PartStyle[]): Omit<Cutting, 'upAxis'> => ({
  ...removalOf(window),
  window,
  styles: window.through ? stylesFor(window.through, styles) : styles,
});
