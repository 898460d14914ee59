/** A drawing as a page for the layout of annotations, in paper millimetres with y down. */
import { middleOfBox, type Point2 } from '../../annotations/layout/geometry.js';
import { HatchedArea } from '../../annotations/layout/hatched-area.js';
import type { PageSetup } from '../../annotations/layout/page.js';
import { plus, scaled, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Cutting } from '../../section/cut.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { Drawing, LineLayer } from '../drawing.js';
import type { Strip } from '../path/unfolding.js';
import type { Point } from '../view/cap-view.js';
import { pointInView, project, type Projection } from '../view/projection.js';
import type { BarePaper } from './bare-paper.js';
import { TEXT_SIZE, type TextBlock } from './drawing-annotations.js';
import { PADDING } from './lettering.js';

export class Paper {
  constructor(
    private readonly drawing: Drawing,
    private readonly projection: Projection,
  ) {}

  /** The camera whose picture is the drawing's sheet, or a strip's share of it. */
  viewpoint(modelSize: number, strip?: Strip): Viewpoint {
    const { origin, axes, convergence } = strip?.projection ?? this.projection;
    const sheet = this.drawing.sheet.map((value, i) =>
      (i < 2 ? Math.max : Math.min)(value, strip?.window[i] ?? value),
    ) as Vec4;
    const [right, up, back] = axes;
    const [x, y] = middleOfBox(sheet);
    return {
      target: plus(plus(origin, right, x), up, y),
      right,
      up,
      back,
      distance: convergence ? 1 / convergence : modelSize,
      halfHeight: (sheet[3] - sheet[1]) / 2,
      aspect: (sheet[2] - sheet[0]) / (sheet[3] - sheet[1]),
      orthographic: !convergence,
    };
  }

  /** In the drawing's coordinates. Null behind the eye. */
  inDrawing(point: Vec3): Point | null {
    const seen = pointInView(this.projection, point);
    const [x, y] = project(this.projection, seen);
    return seen[2] * this.projection.convergence < 1 ? [x, y] : null;
  }

  toPage([x, y]: Point): Point2 {
    return [x / this.drawing.paperMillimetre, -y / this.drawing.paperMillimetre];
  }

  toDrawing([x, y]: Point2): Point {
    return [x * this.drawing.paperMillimetre, -y * this.drawing.paperMillimetre];
  }

  boxOnPage(box: Vec4): Vec4 {
    return [...this.toPage([box[0], box[3]]), ...this.toPage([box[2], box[1]])];
  }

  private boxInDrawing(box: Vec4): Vec4 {
    return [...this.toDrawing([box[0], box[3]]), ...this.toDrawing([box[2], box[1]])];
  }

  /** A point that is drawn in the middle of the longest straight piece of these parts' lines. */
  pointOnLinesOf(parts: number[], layers: LineLayer[]): { part: number; point: Vec3 } | undefined {
    const { lines } = this.drawing;
    const { origin, axes } = this.projection;
    let [best, most] = [undefined as { part: number; point: Vec3 } | undefined, 0];
    for (const part of parts) {
      for (const { points } of layers.flatMap((layer) => lines[layer].get(part) ?? [])) {
        for (let at = 2; at < points.length; at += 2) {
          const [x0, y0, x1, y1] = points.slice(at - 2, at + 2);
          const length = Math.hypot(x1 - x0, y1 - y0);
          if (length <= most) continue;
          most = length;
          best = { part, point: plus(plus(origin, axes[0], (x0 + x1) / 2), axes[1], (y0 + y1) / 2) };
        }
      }
    }
    return best;
  }

  /** The page reaches `margin` beyond the sheet on all sides. */
  setup(cutting: Cutting, margin: number, bare?: BarePaper): PageSetup {
    const { sheet, regions, lines } = this.drawing;
    const pointsOf = (path: ArrayLike<number>): Point2[] =>
      Array.from({ length: path.length / 2 }, (_, i) => this.toPage([path[2 * i], path[2 * i + 1]]));
    const drawn = Object.values(lines).flatMap((layer) => [...layer.values()].flat());
    const outline = [...drawn.map(({ points }) => points), ...regions.flatMap(({ loops }) => loops)].flatMap(
      pointsOf,
    );
    let hatched: HatchedArea | undefined;
    const corners = [this.toPage([sheet[0], sheet[3]]), this.toPage([sheet[2], sheet[1]])];
    return {
      area: corners.flat().map((value, i) => value + (i < 2 ? -margin : margin)) as Vec4,
      reserved: [],
      em: TEXT_SIZE,
      project: (point) => {
        const place = this.inDrawing(point);
        return place && this.toPage(place);
      },
      toViewer: this.projection.axes[2],
      capNormals: cutting.planes.map((plane) => scaled(plane, -1)),
      outline: outline.length ? outline : [middleOfBox(corners.flat() as Vec4)],
      bare: bare && {
        holds: (box) => bare.holds(this.boxInDrawing(box)),
        covered: ([from, to]) =>
          bare.covered(this.toDrawing(from), this.toDrawing(to)) / this.drawing.paperMillimetre,
      },
      meetsCap: (box) =>
        (hatched ??= new HatchedArea(
          regions.map(({ loops }) => loops.map((loop) => pointsOf(loop).flat())),
        )).meets(box),
    };
  }

  /** Widths are only estimated, so text stands against the side of its box at which a leader ends. */
  textIn(box: Vec4, lines: string[], masks: boolean, leaderEnd?: Point2): TextBlock {
    const [middle, y] = middleOfBox(box);
    const isBeside = leaderEnd && Math.abs(leaderEnd[1] - y) < TEXT_SIZE / 4;
    const align = !isBeside ? 'center' : leaderEnd[0] < middle ? 'left' : 'right';
    const x = { left: box[0] + PADDING * TEXT_SIZE, center: middle, right: box[2] - PADDING * TEXT_SIZE }[
      align
    ];
    return {
      lines,
      at: this.toDrawing([x, y]),
      align,
      box: this.boxInDrawing(box),
      masks,
    };
  }
}
