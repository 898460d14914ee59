/** Fills the caps with their hatch, and strokes their outlines. */
import { directionInView } from '../../drawing/view/projection.js';
import { clipPolygon } from '../../math/polygons/clip.js';
import { ringOf, widthOf, type Path } from '../../math/polygons/path.js';
import { cross, dot, minus, plus, type Vec3 } from '../../math/vector.js';
import type { Color } from '../../model/scene.js';
import { plainPaint, type CapPaint } from '../../render/caps/cap-paint.js';
import type { Frame } from '../../render/frame.js';
import type { Stroke } from '../../render/palette.js';
import type { PartCut } from '../../section/cut.js';
import { offsetOf } from '../../section/offsets.js';
import { pointInFrame, type PlaneFrame } from '../../section/plane.js';
import { stretchesOff } from '../../section/slice/outline.js';
import { trimPlanesOf } from '../../section/slice/trim-cut.js';
import { inkingOf } from './hatch.js';
import { drawLine } from './lines.js';
import { DEPTH_SLACK, type Raster } from './raster.js';

/** As in `shaders/line.vert.glsl`: an outline takes up at most this share of the detail, but keeps this share of its width. */
const [DETAIL_SHARE, LEAST_WEIGHT] = [0.22, 0.3];

/** The cut's frame, carried along with the part. */
function frameOfPart({ offsets }: Frame, own: PlaneFrame, part: number): PlaneFrame {
  if (!offsets) return own;
  const [a, b, c, d] = own.plane;
  const offset = offsetOf(offsets, part);
  return { ...own, plane: [a, b, c, d - dot(own.plane, offset)], origin: plus(own.origin, offset) };
}

/** An overlap shows on both its parts once they are apart. */
const overlapsOn = (frame: Frame, index: number): { place: PlaneFrame; loops: Path[] }[] =>
  (frame.overlaps[index] ?? []).flatMap(({ loops, parts }) =>
    parts
      .slice(0, frame.offsets ? 2 : 1)
      .map((part) => ({ place: frameOfPart(frame, frame.cuts![index].frame, part), loops })),
  );

const pointsOf = (raster: Raster, frame: PlaneFrame, path: ArrayLike<number>): Vec3[] =>
  Array.from({ length: path.length / 2 }, (_, i) =>
    raster.inView(pointInFrame(frame, path[2 * i], path[2 * i + 1])),
  );

/** For each row, where the loops cross it, in order. */
function crossingsOf(raster: Raster, frame: PlaneFrame, loops: Path[]): Map<number, number[]> {
  const rows = new Map<number, number[]>();
  for (const loop of loops) {
    const whole = pointsOf(raster, frame, loop);
    const points = clipPolygon(
      whole,
      whole.map((point) => Math.min(raster.nearest - point[2], Number.MAX_VALUE)),
    );
    for (const point of points) raster.place(...point, point);
    points.forEach(([x0, y0], i) => {
      const [x1, y1] = points[(i + 1) % points.length];
      const end = Math.min(Math.max(y0, y1) - 0.5, raster.height);
      for (let row = Math.max(Math.ceil(Math.min(y0, y1) - 0.5), 0); row < end; row++) {
        if (!rows.has(row)) rows.set(row, []);
        rows.get(row)!.push(x0 + ((x1 - x0) * (row + 0.5 - y0)) / (y1 - y0));
      }
    });
  }
  for (const crossings of rows.values()) crossings.sort((a, b) => a - b);
  return rows;
}

/** Three rows that take a place in the raster to u·w, v·w and w. */
function mapToPlane(raster: Raster, { origin, u, v }: PlaneFrame): Vec3[] {
  const { projection, window, scale } = raster;
  const columns = [directionInView(projection, u), directionInView(projection, v), raster.inView(origin)].map(
    ([x, y, z], i): Vec3 => {
      const w = +(i === 2) - z * projection.convergence;
      return [(x - window[0] * w) * scale, (window[3] * w - y) * scale, w];
    },
  );
  return columns.map((_, i) => cross(columns[(i + 1) % 3], columns[(i + 2) % 3]));
}

function fillCap(
  raster: Raster,
  frame: PlaneFrame,
  loops: Path[],
  { paper, ink, hatch }: CapPaint,
  offset: number,
): void {
  const { width, depths } = raster;
  const [a, b, c, d] = raster.planeOf(frame.plane);
  const push = (offset * Math.max(Math.abs(a), Math.abs(b))) / Math.abs(c) + DEPTH_SLACK;
  const [us, vs, ws] = mapToPlane(raster, frame);
  const inking = inkingOf(hatch, raster.pixelRatio);
  const change = [0.5, 0.5, 0.5, 0.5];
  for (const [row, crossings] of crossingsOf(raster, frame, loops)) {
    const y = row + 0.5;
    for (let i = 1; i < crossings.length; i += 2) {
      const end = Math.min(crossings[i] - 0.5, width);
      for (let column = Math.max(Math.ceil(crossings[i - 1] - 0.5), 0); column < end; column++) {
        const x = column + 0.5;
        const at = row * width + column;
        const z = -(a * x + b * y + d) / c;
        // In one plane the later cap wins.
        if (!(Math.fround(z - push) >= depths[at])) continue;
        depths[at] = z - push;
        const w = ws[0] * x + ws[1] * y + ws[2];
        const u = (us[0] * x + us[1] * y + us[2]) / w;
        const v = (vs[0] * x + vs[1] * y + vs[2]) / w;
        for (let k = 0; k < 2; k++) {
          change[2 * k] = (us[k] - u * ws[k]) / w;
          change[2 * k + 1] = (vs[k] - v * ws[k]) / w;
        }
        raster.paint(at, z, paper[0], paper[1], paper[2], paper[3], 0);
        const share = inking(u, v, change);
        if (share) raster.paint(at, z, ink[0], ink[1], ink[2], ink[3] * share);
      }
    }
  }
}

/** Those that face away are left out, unless they can be seen `fromBehind`. */
export function drawCaps(
  raster: Raster,
  frame: Frame,
  offset: number,
  fromBehind: boolean,
  paintOf: (cut: PartCut) => CapPaint,
  overlapColor?: Color,
): void {
  frame.cuts!.forEach((cut, index) => {
    const fill = (place: PlaneFrame, loops: Path[], paint: () => CapPaint): void => {
      if (fromBehind || raster.planeOf(place.plane)[2] < 0) fillCap(raster, place, loops, paint(), offset);
    };
    for (const part of cut.parts.filter(({ loops }) => loops.length).sort((a, b) => b.area - a.area))
      fill(frameOfPart(frame, cut.frame, part.part), part.loops, () => paintOf(part));
    for (const { place, loops } of overlapsOn(frame, index))
      fill(place, loops, () => plainPaint(overlapColor!));
  });
}

function strokePath(raster: Raster, frame: PlaneFrame, path: ArrayLike<number>, stroke: Stroke): void {
  const points = pointsOf(raster, frame, path);
  for (let i = 1; i < points.length; i++) drawLine(raster, points[i - 1], points[i], stroke, null);
}

const closed = (loop: Path): number[] => [...loop, loop[0], loop[1]];

export function drawOutlines(raster: Raster, frame: Frame, stroke: Stroke): void {
  const { origin, axes, convergence } = raster.projection;
  frame.cuts!.forEach((cut, index) => {
    const seams = trimPlanesOf(frame.cutting, index, cut.frame).flatMap(({ seam, line }) =>
      seam ? [line] : [],
    );
    for (const part of cut.parts) {
      const place = frameOfPart(frame, cut.frame, part.part);
      for (const line of part.lines) strokePath(raster, place, line, stroke);
      for (const loop of part.loops) {
        const z = dot(minus(pointInFrame(place, loop[0], loop[1]), origin), axes[2]);
        const detail =
          (Math.min(widthOf({ ...part, loop }), widthOf(ringOf(loop))) * raster.scale) /
          Math.abs(1 - z * convergence);
        const width = stroke.thinned
          ? Math.min(Math.max(DETAIL_SHARE * detail, LEAST_WEIGHT * stroke.width), stroke.width)
          : stroke.width;
        const whole = (seams.length ? stretchesOff(loop, seams, frame.tolerance) : null) ?? [closed(loop)];
        for (const path of cut.joinWalls?.(part, whole) ?? whole)
          strokePath(raster, place, path, { ...stroke, width });
      }
    }
  });
}

export function drawOverlaps(raster: Raster, frame: Frame, stroke: Stroke): void {
  for (const { place, loops } of frame.overlaps.flatMap((_, index) => overlapsOn(frame, index)))
    for (const loop of loops) strokePath(raster, place, closed(loop), stroke);
}
