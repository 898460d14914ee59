/** Takes away from a region whatever covers it, by Clipper on an integer grid. */
import { ClipType, FillRule, type Path64, type Paths64, type Point64 } from 'clipper2-ts/dist/Core.js';
import { Clipper64 } from 'clipper2-ts/dist/Engine.js';
import { addTo } from '../../math/collections/maps.js';
import type { Path } from '../../math/polygons/path.js';

/** Grid coordinates are not negative, and are below this. */
const KEY_ROW = 2 ** 26;

/**
 * Drops what encloses nothing, since Clipper mishandles it: it loses whole corners where a level stretch turns back
 * on itself, and throws on a loop of one point.
 */
const tidied = (loops: Paths64): Paths64 =>
  loops
    .map((loop) => loop.filter(({ y }, i) => y !== loop.at(i - 1)!.y || y !== loop[(i + 1) % loop.length].y))
    .filter((loop) => loop.length > 2);

export class Cover {
  /** For each corner, the corners to which edges lead from it. */
  private readonly edges = new Map<number, number[]>();

  /** The grid's cells are `cell` wide, from (x, y) on. */
  constructor(
    private readonly x: number,
    private readonly y: number,
    private readonly cell: number,
  ) {}

  get isEmpty(): boolean {
    return this.edges.size === 0;
  }

  /**
   * Adds a loop that has what it covers on its left. An edge and its reverse cancel, so that of a mesh's many
   * triangles only the outline is left for Clipper.
   */
  add(loop: ArrayLike<number>): void {
    const keys = this.onGrid(loop).map(({ x, y }) => y * KEY_ROW + x);
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % keys.length];
      if (from === to) return;
      const reverse = this.edges.get(to)?.indexOf(from) ?? -1;
      if (reverse < 0) addTo(this.edges, from, to);
      else this.edges.get(to)!.splice(reverse, 1);
    });
  }

  /** Uses the cover up. */
  subtractFrom(loops: Path[]): Path[] {
    const clipper = new Clipper64();
    clipper.addSubject(tidied(loops.map((loop) => this.onGrid(loop))));
    clipper.addClip(tidied(this.takeOutlines()));
    const solution: Paths64 = [];
    clipper.execute(ClipType.Difference, FillRule.Positive, solution);
    const { x, y, cell } = this;
    return solution.map((points) =>
      Float64Array.from(points.flatMap((p) => [x + p.x * cell, y + p.y * cell])),
    );
  }

  /** As many edges leave a corner as reach it, so every walk comes home. */
  private takeOutlines(): Paths64 {
    const outlines: Paths64 = [];
    for (const [start, onward] of this.edges) {
      while (onward.length) {
        const outline: Path64 = [];
        let key = start;
        do {
          outline.push({ x: key % KEY_ROW, y: Math.floor(key / KEY_ROW) });
          key = this.edges.get(key)!.pop()!;
        } while (key !== start);
        outlines.push(outline);
      }
    }
    return outlines;
  }

  private onGrid(loop: ArrayLike<number>): Point64[] {
    const snap = (offset: number): number => Math.max(0, Math.round(offset / this.cell));
    const points: Point64[] = [];
    for (let i = 0; i < loop.length; i += 2)
      points.push({ x: snap(loop[i] - this.x), y: snap(loop[i + 1] - this.y) });
    return points;
  }
}
