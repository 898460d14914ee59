/** Where an exploded view leaves the paper bare, so that a balloon can stand close to its part. */
import { fillLoops } from '../../annotations/layout/scanlines.js';
import { longerSide } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';
import type { ProjectedScene } from '../view/projected-scene.js';

/** Along the picture's longer side. */
const CELLS = 400;

/** In the drawing's coordinates. */
export class BarePaper {
  private readonly cell: number;
  private readonly columns: number;
  private readonly rows: number;
  /** For each corner of the grid, how many cells below and to the left of it are drawn on. */
  private readonly sums: Uint32Array;

  /** `box` holds all that is drawn. */
  constructor(
    { faces, lines }: ProjectedScene,
    private readonly box: Vec4,
  ) {
    this.cell = longerSide(box) / CELLS;
    const [columns, rows] = this.inCells([box[2], box[3]]).map((cells) => Math.floor(cells) + 1);
    [this.columns, this.rows] = [columns, rows];
    const drawn = new Uint8Array(columns * rows);
    for (let face = 0; face < faces.count; face++) {
      const corners = faces.corners(face).flatMap(([x, y]) => this.inCells([x, y]));
      fillLoops([corners], columns, rows, (row, from, to) =>
        drawn.fill(1, row * columns + from, row * columns + to),
      );
    }
    for (const { points } of lines) {
      for (let at = 3; at < points.length; at += 3) {
        this.walk([points[at - 3], points[at - 2]], [points[at], points[at + 1]], (column, row) => {
          drawn[row * columns + column] = 1;
        });
      }
    }
    const sums = (this.sums = new Uint32Array((columns + 1) * (rows + 1)));
    for (let row = 0; row < rows; row++) {
      for (let column = 0, inRow = 0; column < columns; column++) {
        inRow += drawn[row * columns + column];
        sums[(row + 1) * (columns + 1) + column + 1] = sums[row * (columns + 1) + column + 1] + inRow;
      }
    }
  }

  holds(box: Vec4): boolean {
    const [left, bottom] = this.inCells([box[0], box[1]]).map(Math.floor);
    const [right, top] = this.inCells([box[2], box[3]]).map(Math.ceil);
    return !this.drawnWithin(left, bottom, right, top);
  }

  /** How much of a segment runs over what is drawn. */
  covered(from: Point, to: Point): number {
    let count = 0;
    this.walk(from, to, (column, row) => (count += this.drawnWithin(column, row, column + 1, row + 1)));
    return count * this.cell;
  }

  private inCells([x, y]: Point): Point {
    return [(x - this.box[0]) / this.cell, (y - this.box[1]) / this.cell];
  }

  /** In steps of a cell, as far as the segment is on the grid. */
  private walk(from: Point, to: Point, visit: (column: number, row: number) => void): void {
    const [[x, y], [toX, toY]] = [this.inCells(from), this.inCells(to)];
    const steps = Math.ceil(Math.hypot(toX - x, toY - y)) || 1;
    for (let i = 0; i <= steps; i++) {
      const column = Math.floor(x + ((toX - x) * i) / steps);
      const row = Math.floor(y + ((toY - y) * i) / steps);
      if (column >= 0 && row >= 0 && column < this.columns && row < this.rows) visit(column, row);
    }
  }

  private drawnWithin(left: number, bottom: number, right: number, top: number): number {
    return (
      this.sumAt(right, top) - this.sumAt(left, top) - this.sumAt(right, bottom) + this.sumAt(left, bottom)
    );
  }

  private sumAt(column: number, row: number): number {
    const { columns, rows } = this;
    return this.sums[
      Math.min(Math.max(row, 0), rows) * (columns + 1) + Math.min(Math.max(column, 0), columns)
    ];
  }
}
