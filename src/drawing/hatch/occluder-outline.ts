/** The outline of all that lies in front of a cap, and its subtraction from that cap. */
import { Arena } from '../../math/collections/arena.js';
import { addTo } from '../../math/collections/maps.js';
import {
  combineOnGrid,
  GRID_CELLS,
  snapToGrid,
  type Grid,
  type GridLoop,
} from '../../math/polygons/boolean.js';
import type { Path } from '../../math/polygons/path.js';
import { dropCollinear } from '../../math/polygons/simplify.js';

/** How far snapping may move a corner off its side. */
const NOISE_CELLS = 4;

/**
 * Drops what encloses nothing, since Clipper mishandles it: it loses whole corners where a level stretch turns back
 * on itself, and throws on a loop of one point.
 */
const tidied = (loops: GridLoop[]): GridLoop[] =>
  loops
    .map((loop) => loop.filter(({ y }, i) => y !== loop.at(i - 1)!.y || y !== loop[(i + 1) % loop.length].y))
    .filter((loop) => loop.length > 2);

export class OccluderOutline {
  /** For each corner, the corners to which edges lead from it. */
  private readonly edges = new Map<number, number[]>();

  /** No loop may reach beyond `GRID_CELLS` of its cells. */
  constructor(private readonly grid: Grid) {}

  get isEmpty(): boolean {
    return this.edges.size === 0;
  }

  /**
   * Adds a loop that has what it covers on its left. An edge and its reverse cancel, so that of a mesh's many
   * triangles only the outline is left for Clipper.
   */
  add(loop: ArrayLike<number>): void {
    const keys = snapToGrid(loop, this.grid).map(({ x, y }) => y * GRID_CELLS + x);
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % keys.length];
      if (from === to) return;
      const reverse = this.edges.get(to)?.indexOf(from) ?? -1;
      if (reverse < 0) addTo(this.edges, from, to);
      else this.edges.get(to)!.splice(reverse, 1);
    });
  }

  /** Leaves the outline empty. */
  subtractFrom(loops: Path[]): Path[] {
    const subject = tidied(loops.map((loop) => snapToGrid(loop, this.grid)));
    const left = combineOnGrid('difference', subject, tidied(this.takeOutlines()), 'positive', this.grid);
    // Rounding decides which corners Clipper leaves on a straight side, so engines would differ in them.
    const arena = new Arena();
    return left.map((loop) => dropCollinear(loop, loop.length, true, NOISE_CELLS * this.grid.cell, arena));
  }

  /** As many edges leave a corner as reach it, so every walk comes home. */
  private takeOutlines(): GridLoop[] {
    const outlines: GridLoop[] = [];
    for (const [start, onward] of this.edges) {
      while (onward.length) {
        const outline: GridLoop = [];
        let key = start;
        do {
          outline.push({ x: key % GRID_CELLS, y: Math.floor(key / GRID_CELLS) });
          key = this.edges.get(key)!.pop()!;
        } while (key !== start);
        outlines.push(outline);
      }
    }
    return outlines;
  }
}
