/** What hides some parts from a viewpoint, found along a grid of sight lines. */
import { cornersOf } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { emptyRect, growRect, rectsOverlap } from '../../math/rect.js';
import { dot, minus, plus, scaled, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Model, Part } from '../../model/model.js';
import { planeThrough, toLocal } from '../plane.js';
import { eyeOf, type Viewpoint } from '../viewpoint.js';

/** A sight line that is blocked. Nothing blocks it before `near`, or between `far` and the part. */
export interface Blocked {
  near: Vec3;
  far: Vec3;
  onPart: Vec3;
}

export interface Cover {
  /** How many sight lines meet the parts. */
  lines: number;
  /** How many of them are blocked by parts that stay whole. */
  spared: number;
  /** The ids of those. */
  whole: number[];
  /** The share of them that anything blocks. */
  hidden: number;
  /** How far apart they are there. */
  pitch: number;
  /** By `blockers`, which are the ids of the parts that are worth cutting. */
  blocked: Blocked[];
  blockers: number[];
}

/** Neighbours that together block no more than this share of the lines are better left whole, as a stem is on its ball. */
const SPARED = 0.035;
/** In perspective, sight lines stray no farther from the middle one than this tangent. */
const WIDEST = 3;
/** Thin or scattered parts get a finer grid, up to this many times the lines that were asked for. */
const MOST_REFINED = 32;

/** A projected vertex is its column and row times a weight, that weight, its depth, and its column and row. */
const STRIDE = 6;

const along = (row: Vec4, xyz: Float32Array, at: number): number =>
  row[0] * xyz[at] + row[1] * xyz[at + 1] + row[2] * xyz[at + 2] + row[3];

type Meeting = (cell: number, depth: number, enters: boolean) => void;

/** A place in it is across and up over the depth, or in an orthographic view across and up alone. */
class SightGrid {
  readonly pitch: number;
  readonly count: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly eye: Vec3;
  private readonly rect: Vec4;

  constructor(
    private readonly model: Model,
    private readonly view: Viewpoint,
    parts: Part[],
    cells: number,
  ) {
    this.eye = eyeOf(view);
    const rect = (this.rect = parts.reduce((all, part) => growRect(all, this.rectOf(part)), emptyRect()));
    const [width, height] = [rect[2] - rect[0], rect[3] - rect[1]];
    this.pitch = Math.max(Math.sqrt((width * height) / cells), (width + height) / cells);
    [this.columns, this.rows] = [width, height].map((side) => Math.ceil(side / this.pitch) || 0);
    this.count = this.columns * this.rows;
  }

  pointAt(cell: number, depth: number): Vec3 {
    const { view, rect, columns, pitch } = this;
    const spread = view.orthographic ? 1 : depth;
    const [x, y] = [cell % columns, Math.floor(cell / columns)].map((i, k) => rect[k] + (i + 0.5) * pitch);
    return plus(plus(plus(this.eye, view.back, -depth), view.right, x * spread), view.up, y * spread);
  }

  mayStartIn({ bounds: { min, max } }: Part): boolean {
    return !this.view.orthographic && this.eye.every((value, k) => value > min[k] && value < max[k]);
  }

  /** Tells of each place where a line meets one of the part's triangles. */
  cast(part: Part, meet: Meeting): void {
    if (!rectsOverlap(this.rectOf(part), this.rect)) return;
    const { columns, rows } = this;
    const { indices } = this.model.shapes[part.shape];
    const p = this.projected(part);
    for (let h = 0; h < indices.length; h += 3) {
      const a = STRIDE * indices[h];
      const b = STRIDE * indices[h + 1];
      const c = STRIDE * indices[h + 2];
      if (p[a + 2] <= 0 && p[b + 2] <= 0 && p[c + 2] <= 0) continue;
      // A triangle that passes the eye has no bounds in the picture.
      const passes = p[a + 2] <= 0 || p[b + 2] <= 0 || p[c + 2] <= 0;
      const left = passes ? 0 : Math.max(Math.ceil(Math.min(p[a + 4], p[b + 4], p[c + 4])), 0);
      const right = Math.min(passes ? columns : Math.max(p[a + 4], p[b + 4], p[c + 4]), columns - 1);
      if (left > right) continue;
      const bottom = passes ? 0 : Math.max(Math.ceil(Math.min(p[a + 5], p[b + 5], p[c + 5])), 0);
      const top = Math.min(passes ? rows : Math.max(p[a + 5], p[b + 5], p[c + 5]), rows - 1);
      for (let y = bottom; y <= top; y++) {
        for (let x = left; x <= right; x++) {
          const ofA = sideOf(p, b, c, x, y);
          const ofB = sideOf(p, c, a, x, y);
          const ofC = sideOf(p, a, b, x, y);
          if (Math.min(ofA, ofB, ofC) < 0 && Math.max(ofA, ofB, ofC) > 0) continue;
          const total = ofA + ofB + ofC;
          const depth = (ofA * p[a + 3] + ofB * p[b + 3] + ofC * p[c + 3]) / total;
          if (depth > (this.view.orthographic ? -Infinity : 0))
            meet(y * columns + x, depth, total > 0 !== part.mirrored);
        }
      }
    }
  }

  private projected({ shape, matrix }: Part): Float64Array {
    const { view, rect, pitch } = this;
    const { positions } = this.model.shapes[shape];
    const [across, up, away] = [view.right, view.up, scaled(view.back, -1)].map((axis) =>
      toLocal(planeThrough(axis, this.eye), matrix),
    );
    const points = new Float64Array((STRIDE * positions.length) / 3);
    for (let v = 0, at = 0; v < positions.length; v += 3, at += STRIDE) {
      points[at + 3] = along(away, positions, v);
      const weight = (points[at + 2] = view.orthographic ? 1 : points[at + 3]);
      points[at] = (along(across, positions, v) - rect[0] * weight) / pitch - weight / 2;
      points[at + 1] = (along(up, positions, v) - rect[1] * weight) / pitch - weight / 2;
      points[at + 4] = points[at] / weight;
      points[at + 5] = points[at + 1] / weight;
    }
    return points;
  }

  private rectOf({ bounds }: Part): Vec4 {
    const { right, up, back, orthographic } = this.view;
    const offsets = cornersOf(bounds).map((corner) => minus(corner, this.eye));
    if (!orthographic && offsets.some((offset) => dot(offset, back) >= 0))
      return [-WIDEST, -WIDEST, WIDEST, WIDEST];
    const place = (offset: Vec3, axis: Vec3): number =>
      orthographic
        ? dot(offset, axis)
        : Math.max(Math.min(-dot(offset, axis) / dot(offset, back), WIDEST), -WIDEST);
    return growRect(
      emptyRect(),
      offsets.flatMap((offset) => [place(offset, right), place(offset, up)]),
    );
  }
}

/** Positive where the line at `x`, `y` passes to the left of the edge between two projected vertices. */
const sideOf = (p: Float64Array, a: number, b: number, x: number, y: number): number =>
  (p[a] - x * p[a + 2]) * (p[b + 1] - y * p[b + 2]) - (p[a + 1] - y * p[a + 2]) * (p[b] - x * p[b + 2]);

/** The depth at which each line first meets the parts, on a grid of which about `lines` do. */
function sight(model: Model, view: Viewpoint, parts: Part[], lines: number): [SightGrid, Float64Array] {
  for (let cells = 2 * lines; ; cells *= 4) {
    const grid = new SightGrid(model, view, parts, cells);
    const depths = new Float64Array(grid.count).fill(Infinity);
    for (const part of parts)
      grid.cast(part, (cell, depth) => (depths[cell] = Math.min(depths[cell], depth)));
    const met = depths.reduce((count, depth) => count + +(depth < Infinity), 0);
    if (2 * met >= lines || cells >= MOST_REFINED * lines) return [grid, depths];
  }
}

/** Where one part blocks sight lines. */
interface Blocker {
  part: Part;
  meetings: { cell: number; depth: number; enters: boolean }[];
  cells: Set<number>;
}

/** Those that block least come first. */
function blockersAmong(others: Part[], grid: SightGrid, depths: Float64Array): Blocker[] {
  return others
    .map((part) => {
      const meetings: Blocker['meetings'] = [];
      grid.cast(part, (cell, depth, enters) => {
        if (depths[cell] < Infinity && depth < depths[cell] - 2 * part.tolerance)
          meetings.push({ cell, depth, enters });
      });
      return { part, meetings, cells: new Set(meetings.map(({ cell }) => cell)) };
    })
    .sort((a, b) => a.cells.size - b.cells.size);
}

function blockedBy(blockers: Blocker[], grid: SightGrid, depths: Float64Array): Blocked[] {
  const lines = new Map<
    number,
    { near: number; far: number; fromEye: boolean; toPart: boolean; winding: number }
  >();
  for (const { part, meetings } of blockers) {
    const mayHoldEye = grid.mayStartIn(part);
    for (const { cell, depth, enters } of meetings) {
      const line = cached(lines, cell, () => ({
        near: Infinity,
        far: -Infinity,
        fromEye: false,
        toPart: false,
        winding: 0,
      }));
      line.winding += enters ? 1 : -1;
      if (depth < line.near) [line.near, line.fromEye] = [depth, !enters && mayHoldEye];
      if (depth > line.far) [line.far, line.toPart] = [depth, enters];
    }
  }
  // The eye may lie within material, and so may the part.
  return Array.from(lines, ([cell, { near, far, fromEye, toPart, winding }]) => ({
    near: grid.pointAt(cell, fromEye ? 0 : near),
    far: grid.pointAt(cell, toPart || winding > 0 ? depths[cell] : far),
    onPart: grid.pointAt(cell, depths[cell]),
  }));
}

const boundsMeet = ({ bounds: a }: Part, { bounds: b }: Part): boolean =>
  a.min.every((low, k) => low <= b.max[k] && b.min[k] <= a.max[k]);

/** Of `parts`, by `others`, on about that many sight lines. */
export function coverOf(model: Model, view: Viewpoint, parts: Part[], others: Part[], asked: number): Cover {
  const [grid, depths] = sight(model, view, parts, asked);
  const met = depths.filter((depth) => depth < Infinity);
  const lines = met.length;
  const all = blockersAmong(others, grid, depths);
  let spared = 0;
  const blockers = all.filter(({ part, cells }) => {
    const stays =
      !cells.size || (spared + cells.size <= SPARED * lines && parts.some((own) => boundsMeet(own, part)));
    if (stays) spared += cells.size;
    return !stays;
  });
  return {
    lines,
    spared,
    whole: all.filter((one) => one.cells.size && !blockers.includes(one)).map(({ part }) => part.id),
    hidden: new Set(all.flatMap(({ cells }) => [...cells])).size / lines || 0,
    pitch: grid.pitch * (view.orthographic ? 1 : met.reduce((sum, depth) => sum + depth / lines, 0)),
    blocked: blockedBy(blockers, grid, depths),
    blockers: blockers.map(({ part }) => part.id),
  };
}
