/** Follows chains of edges in one part's coordinates, and hands what the cut leaves of them on as polylines. */
import { withRoom } from '../../math/collections/growable.js';
import type { Vec4 } from '../../math/vector.js';
import type { Chains } from '../../model/model.js';
import { isRemoved, type Cell } from '../../section/removal.js';
import type { ProjectedLines } from './projected-lines.js';

export class ChainFollower {
  /** The projection's x, y and depth, and the planes, as functions of the chains' points. */
  rows: Vec4[] = [];
  planes: Vec4[] = [];
  cells: Cell[] = [];
  /** The polyline being built, and how far its chain has come. */
  private points = new Float64Array(0);
  private held = 0;
  private travelled = 0;

  constructor(private readonly lines: ProjectedLines) {}

  add(positions: ArrayLike<number>, { starts, vertices }: Pick<Chains, 'starts' | 'vertices'>): void {
    for (let chain = 0; chain + 1 < starts.length; chain++) {
      const end = starts[chain + 1] - 1;
      this.points = withRoom(this.points, 3 * (end - starts[chain] + 2));
      this.travelled = 0;
      const first = this.lines.buffer.count;
      let behindA = this.behindBits(positions, 3 * vertices[starts[chain]]);
      for (let edge = starts[chain]; edge < end; edge++) {
        const [a, b] = [3 * vertices[edge], 3 * vertices[edge + 1]];
        const behindB = this.behindBits(positions, b);
        if (behindA !== behindB) this.addCrossing(positions, a, b, behindA, behindB);
        else if (!isRemoved(this.cells, behindA)) this.addPiece(positions, a, b, 0, 1);
        behindA = behindB;
      }
      this.flush();
      if (vertices[starts[chain]] === vertices[end]) this.lines.fitDashes(first, this.travelled);
    }
  }

  private distance(index: number, positions: ArrayLike<number>, at: number): number {
    const plane = this.planes[index];
    return plane[0] * positions[at] + plane[1] * positions[at + 1] + plane[2] * positions[at + 2] + plane[3];
  }

  private behindBits(positions: ArrayLike<number>, at: number): number {
    let bits = 0;
    for (let index = 0; index < this.planes.length; index++)
      if (this.distance(index, positions, at) < 0) bits |= 1 << index;
    return bits;
  }

  private addCrossing(
    positions: ArrayLike<number>,
    a: number,
    b: number,
    behind: number,
    behindB: number,
  ): void {
    const crossings = [...this.planes.keys()]
      .filter((index) => (behind ^ behindB) & (1 << index))
      .map((index) => {
        const [atA, atB] = [this.distance(index, positions, a), this.distance(index, positions, b)];
        return [atA / (atA - atB), 1 << index];
      })
      .sort((p, q) => p[0] - q[0]);
    let from = isRemoved(this.cells, behind) ? -1 : 0;
    for (const [share, bit] of crossings) {
      const removed = isRemoved(this.cells, (behind ^= bit));
      if (removed && from >= 0) {
        this.addPiece(positions, a, b, from, share);
        this.flush();
      }
      from = removed ? -1 : from < 0 ? share : from;
    }
    if (from >= 0) this.addPiece(positions, a, b, from, 1);
  }

  private addPiece(positions: ArrayLike<number>, a: number, b: number, from: number, to: number): void {
    if (this.held === 0) this.addPoint(positions, a, b, from);
    this.addPoint(positions, a, b, to);
  }

  private addPoint(positions: ArrayLike<number>, a: number, b: number, share: number): void {
    const x = positions[a] + (positions[b] - positions[a]) * share;
    const y = positions[a + 1] + (positions[b + 1] - positions[a + 1]) * share;
    const z = positions[a + 2] + (positions[b + 2] - positions[a + 2]) * share;
    const at = 3 * this.held++;
    for (let axis = 0; axis < 3; axis++) {
      const row = this.rows[axis];
      this.points[at + axis] = row[0] * x + row[1] * y + row[2] * z + row[3];
    }
  }

  private flush(): void {
    if (this.held) this.travelled = this.lines.add(this.points, this.held, this.travelled);
    this.held = 0;
  }
}
