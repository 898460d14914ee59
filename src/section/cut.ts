/** What is asked of the slicer, and what it gives. */
import type { Path, Ring } from '../math/polygons/path.js';
import { rectOf } from '../math/rect.js';
import type { Vec4 } from '../math/vector.js';
import type { UpAxis } from '../model/scene.js';
import type { PartStyle } from './part-style.js';
import type { CutPath } from './path/cut-path.js';
import type { PlaneFrame } from './plane.js';
import type { Removal } from './removal.js';
import type { CutWindow } from './window/cut-window.js';

/** Everything that decides what is kept. Plain data. */
export interface Cutting extends Removal {
  /** Where the planes are the legs of a path. Its caps count as one section. */
  path?: CutPath;
  /** Where they are the floor and then the walls of a window. Its caps count as one section too. */
  window?: CutWindow;
  /** One for each part, by id. Hidden parts, uncut parts and ghosts have no section. */
  styles: PartStyle[];
  upAxis: UpAxis;
}

/** Where one part meets one plane, trimmed by the other planes. */
export interface PartCut {
  part: number;
  /** The boundary of the material. Loops do not cross; outer ones run counter-clockwise, holes clockwise. */
  loops: Path[];
  /** Open polylines where the plane meets a sheet. */
  lines: Path[];
  area: number;
  perimeter: number;
  /** Of loops and lines: min u, min v, max u, max v. */
  box: Vec4;
  /** A gap had to be closed. */
  repaired: boolean;
  /** The frame that it was cut in, by which its corners can be traced back to the mesh. */
  frame?: PlaneFrame;
  /** The cut by the whole plane, where others have trimmed it. */
  untrimmed?: PartCut;
}

export interface PlaneCut {
  frame: PlaneFrame;
  /** In order of part id. Each has a loop or a line. */
  parts: PartCut[];
  /** In a building: what is to be drawn of a part's outline, or null for all of it. */
  joinWalls?: (cut: PartCut, outline: ArrayLike<number>[]) => Path[] | null;
}

/** Where two parts overlap in a cut. */
export interface Overlap {
  parts: [number, number];
  area: number;
  loops: Path[];
}

/** Null where nothing is left to show. */
export function partCutOf(part: number, rings: Ring[], lines: Path[], repaired: boolean): PartCut | null {
  if (rings.length + lines.length === 0) return null;
  const loops = rings.map(({ loop }) => loop);
  const box = rectOf(lines.length ? loops.concat(lines) : loops);
  let area = 0;
  let perimeter = 0;
  for (const ring of rings) {
    area += ring.area;
    perimeter += ring.perimeter;
  }
  return { part, loops, lines, area, perimeter, box, repaired: repaired && loops.length > 0 };
}
