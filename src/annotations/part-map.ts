/** A coarse picture of which part is seen where, drawn on the CPU so that it is the same in a page and in Node. */
import { diagonalOf } from '../math/box.js';
import { withRoom } from '../math/collections/growable.js';
import type { Steps } from '../math/steps.js';
import { dot, minus, plus, scaled, type Vec3, type Vec4 } from '../math/vector.js';
import type { Model, Part } from '../model/model.js';
import type { Cutting, PlaneCut } from '../section/cut.js';
import { offsetOf, type Offsets } from '../section/offsets.js';
import { isSolid } from '../section/part-style.js';
import { distanceTo, planeThrough, pointInFrame, toLocal } from '../section/plane.js';
import { isRemoved, type Cell } from '../section/removal.js';
import { eyeOf, projectPoint, rayThrough, type Viewpoint } from '../section/viewpoint.js';
import { fillLoops } from './layout/scanlines.js';

/** A model as it is cut. */
export interface CutModel {
  model: Model;
  cutting: Cutting;
  cuts: PlaneCut[];
  /** Only the caps are shown. */
  capsOnly?: boolean;
  offsets?: Offsets;
}

/** The view in which the part, where it is assembled, looks as it does where it is shown. */
export const viewOfPart = ({ offsets }: CutModel, view: Viewpoint, part: number): Viewpoint =>
  offsets ? { ...view, target: minus(view.target, offsetOf(offsets, part)) } : view;

/** Where a point of that part is shown. */
export const shownOn = ({ offsets }: CutModel, part: number, point: Vec3): Vec3 =>
  offsets ? plus(point, offsetOf(offsets, part)) : point;

/** Where a part shows best. */
export interface Sighting {
  part: number;
  /** Where it is shown. */
  point: Vec3;
  /** The plane whose cap the point lies on, or -1. */
  cap: number;
  /** How much of the part shows, in cells, of which those of a cap count fourfold. */
  area: number;
}

/** Whether a place in the picture, from -1 to 1 rightward and upward, has nothing laid over it. */
export type IsClear = (x: number, y: number) => boolean;

/** Farther than this many cells from its border, one place in a part is as good as another. */
const DEEP_CELLS = 3;

export class PartMap {
  /** For each cell, row by row from the top: the part, or -1. */
  private readonly parts: Int32Array;
  private readonly caps: Int8Array;
  private readonly depths: Float64Array;
  private readonly cells: Cell[];
  private projected = new Float64Array(0);

  constructor(
    private readonly scene: CutModel,
    private readonly view: Viewpoint,
    private readonly columns: number,
    private readonly rows: number,
  ) {
    this.parts = new Int32Array(columns * rows).fill(-1);
    this.caps = new Int8Array(columns * rows).fill(-1);
    this.depths = new Float64Array(columns * rows).fill(Infinity);
    this.cells = scene.cutting.cells;
  }

  /** Nothing is drawn afterwards where it is not clear. */
  cover(isClear: IsClear): void {
    const { columns, rows, depths } = this;
    for (let cell = 0; cell < depths.length; cell++)
      if (!isClear((2 * (cell % columns) + 1) / columns - 1, 1 - (2 * Math.floor(cell / columns) + 1) / rows))
        depths[cell] = -Infinity;
  }

  /** Draws all solid parts, or those given, and pauses after each. */
  *draw(only?: ReadonlySet<number>): Steps {
    const { model, cutting, cuts, capsOnly } = this.scene;
    cuts.forEach((cut, index) => this.drawCaps(cut, index, only));
    for (const part of capsOnly ? [] : model.parts) {
      if (isSolid(cutting.styles[part.id]) && (!only || only.has(part.id))) yield this.drawFaces(part);
    }
  }

  /** Adds ghosts: with `clear`, only where nothing is seen through them. */
  *drawGhosts(ghosts: number[], clear: boolean): Steps {
    const { parts, depths } = this;
    for (let cell = 0; clear && cell < parts.length; cell++) if (parts[cell] >= 0) depths[cell] = -Infinity;
    for (const id of ghosts) yield this.drawFaces(this.scene.model.parts[id]);
  }

  copy(): PartMap {
    const map = new PartMap(this.scene, this.view, this.columns, this.rows);
    map.parts.set(this.parts);
    map.caps.set(this.caps);
    map.depths.set(this.depths);
    return map;
  }

  /**
   * By part. A cap is preferred, then room round the point, and then a place far from the picture's middle, or with
   * `central` near the part's own.
   */
  sightings(central = false): Map<number, Sighting> {
    const { parts, caps, columns, rows } = this;
    const regionOf = (cell: number): number => 32 * parts[cell] + caps[cell];
    // Each round takes one more cell off every region's border.
    const insets = new Uint8Array(parts.length);
    for (let round = 0; round < DEEP_CELLS; round++) {
      for (let cell = columns; cell < parts.length - columns; cell++) {
        if (parts[cell] < 0 || insets[cell] < round || (cell + 1) % columns < 2) continue;
        let inner = true;
        for (let i = 0; i < 9 && inner; i++) {
          const other = cell + (i % 3) - 1 + columns * (Math.floor(i / 3) - 1);
          inner = insets[other] >= round && regionOf(other) === regionOf(cell);
        }
        if (inner) insets[cell]++;
      }
    }
    const middles = central ? this.middles() : null;
    const best = new Map<number, { cell: number; score: number; area: number }>();
    for (let cell = 0; cell < parts.length; cell++) {
      if (parts[cell] < 0) continue;
      const middle = middles?.get(parts[cell]);
      const outward = middle
        ? -Math.hypot((cell % columns) - middle[0] / middle[2], cell / columns - middle[1] / middle[2])
        : Math.abs((cell % columns) - columns / 2) + Math.abs(cell / columns - rows / 2);
      const score = (caps[cell] >= 0 ? DEEP_CELLS + 1 : 0) + insets[cell] + outward / (columns + rows);
      const found =
        best.get(parts[cell]) ?? best.set(parts[cell], { cell, score, area: 0 }).get(parts[cell])!;
      found.area += caps[cell] >= 0 ? 4 : 1;
      if (score > found.score) [found.cell, found.score] = [cell, score];
    }
    return new Map(
      [...best].map(([part, { cell, area }]) => [
        part,
        { part, area, cap: caps[cell], point: this.pointOf(cell, this.depths[cell]) },
      ]),
    );
  }

  /** By part: the sums of its cells' columns and rows, and their number. */
  private middles(): Map<number, Vec3> {
    const sums = new Map<number, Vec3>();
    this.parts.forEach((part, cell) => {
      if (part < 0) return;
      const sum = sums.get(part) ?? [0, 0, 0];
      sums.set(part, [sum[0] + (cell % this.columns), sum[1] + cell / this.columns, sum[2] + 1]);
    });
    return sums;
  }

  private pointOf(cell: number, depth: number, view = this.view): Vec3 {
    const { columns, rows } = this;
    const ray = rayThrough(
      view,
      (2 * (cell % columns) + 1) / columns - 1,
      1 - (2 * Math.floor(cell / columns) + 1) / rows,
    );
    return plus(ray.origin, ray.direction, depth);
  }

  private drawCaps({ frame, parts }: PlaneCut, index: number, only?: ReadonlySet<number>): void {
    const { columns, rows, depths } = this;
    const sizeOf = (part: number): number => diagonalOf(this.scene.model.parts[part].bounds);
    // Small parts are painted over large ones.
    for (const { part, loops } of parts.toSorted((a, b) => sizeOf(b.part) - sizeOf(a.part))) {
      if (only && !only.has(part)) continue;
      const view = viewOfPart(this.scene, this.view, part);
      let ahead = true;
      const inCells = loops.map((loop) => {
        const points = new Float64Array(loop.length);
        for (let i = 0; i < loop.length; i += 2) {
          const [x, y, depth] = projectPoint(view, pointInFrame(frame, loop[i], loop[i + 1]));
          points.set([((x + 1) * columns) / 2, ((1 - y) * rows) / 2], i);
          ahead &&= view.orthographic || depth > 0;
        }
        return points;
      });
      if (!ahead) continue;
      fillLoops(inCells, columns, rows, (row, from, to) => {
        for (let cell = row * columns + from; cell < row * columns + to; cell++) {
          const [start, end] = [0, 1].map((depth) =>
            distanceTo(frame.plane, this.pointOf(cell, depth, view)),
          );
          const depth = start / (start - end);
          if (depth <= depths[cell]) [depths[cell], this.parts[cell], this.caps[cell]] = [depth, part, index];
        }
      });
    }
  }

  private drawFaces({ id, matrix, shape, tolerance }: Part): void {
    const { columns, rows, depths, cells } = this;
    const view = viewOfPart(this.scene, this.view, id);
    const { model, cutting } = this.scene;
    const { positions, indices } = model.shapes[shape];
    const planes = cutting.styles[id]?.uncut ? [] : cutting.planes.map((plane) => toLocal(plane, matrix));
    const perspective = !view.orthographic;
    const scale = (perspective ? view.distance : 1) / (2 * view.halfHeight);
    const along = (axis: Vec3, factor: number): Vec4 =>
      toLocal(planeThrough(scaled(axis, factor), eyeOf(view)), matrix);
    const [across, down, away] = [
      along(view.right, (scale * columns) / view.aspect),
      along(view.up, -scale * rows),
      along(view.back, -1),
    ];
    // For each vertex: its place in cells, the weight that makes values run evenly across the picture, and its depth.
    const p = (this.projected = withRoom(this.projected, (4 * positions.length) / 3));
    const point: Vec3 = [0.5, 0.5, 0.5];
    for (let v = 0, at = 0; v < positions.length; v += 3, at += 4) {
      for (let k = 0; k < 3; k++) point[k] = positions[v + k];
      const weight = (p[at + 2] = perspective ? 1 / (p[at + 3] = distanceTo(away, point)) : 1);
      if (!perspective) p[at + 3] = distanceTo(away, point);
      p[at] = distanceTo(across, point) * weight + (columns * (1 + (view.shift ?? 0))) / 2 - 0.5;
      p[at + 1] = distanceTo(down, point) * weight + (rows * (1 - (view.lift ?? 0))) / 2 - 0.5;
    }
    for (let h = 0; h < indices.length; h += 3) {
      const a = 4 * indices[h];
      const b = 4 * indices[h + 1];
      const c = 4 * indices[h + 2];
      const left = Math.max(Math.ceil(Math.min(p[a], p[b], p[c])), 0);
      const right = Math.min(Math.max(p[a], p[b], p[c]), columns - 1);
      if (left > right || p[a + 2] < 0 || p[b + 2] < 0 || p[c + 2] < 0) continue;
      const bottom = Math.min(Math.max(p[a + 1], p[b + 1], p[c + 1]), rows - 1);
      const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
      for (let y = Math.max(Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1])), 0); y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          let ofB = ((x - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (y - p[a + 1])) / area;
          let ofC = ((p[b] - p[a]) * (y - p[a + 1]) - (x - p[a]) * (p[b + 1] - p[a + 1])) / area;
          let ofA = 1 - ofB - ofC;
          if (!(ofA >= 0 && ofB >= 0 && ofC >= 0)) continue;
          const total = (ofA *= p[a + 2]) + (ofB *= p[b + 2]) + (ofC *= p[c + 2]);
          const depth = (ofA * p[a + 3] + ofB * p[b + 3] + ofC * p[c + 3]) / total;
          const cell = y * columns + x;
          if (!(depth < depths[cell])) continue;
          for (let k = 0; k < 3; k++)
            point[k] =
              (ofA * positions[0.75 * a + k] +
                ofB * positions[0.75 * b + k] +
                ofC * positions[0.75 * c + k]) /
              total;
          let behind = 0;
          for (let i = 0; i < planes.length; i++)
            if (dot(planes[i], point) + planes[i][3] <= tolerance) behind |= 1 << i;
          if (behind && isRemoved(cells, behind)) continue;
          depths[cell] = depth;
          this.parts[cell] = id;
          this.caps[cell] = -1;
        }
      }
    }
  }
}
