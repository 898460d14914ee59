/** What is on a sheet's page: its lines and fills as PDF operators, and its text, which is set over them. */
import type { Color } from '../../model/scene.js';
import {
  ANNOTATION_WEIGHT,
  baselinesOf,
  DOT_RADIUS,
  TEXT_SIZE,
  type DrawingAnnotations,
} from '../annotations/drawing-annotations.js';
import {
  CENTRE_WEIGHT,
  HIDDEN_DASH,
  LINE_WEIGHTS,
  TRAIL_DASH,
  type LineLayer,
  type Region,
} from '../drawing.js';
import { hatchLines } from '../hatch/hatch-lines.js';
import type { Sheet, SheetText, SheetView } from '../sheet/sheet.js';
import { centreDashes, HIDDEN_GREY, paintOf } from '../writers/ink.js';
import { BLACK, filled, Pen, stroked, type LineStyle } from './pen.js';

export type PageText = Omit<SheetText, 'layer'>;

const WHITE: Color = [1, 1, 1, 1];
const GREY: Color = [HIDDEN_GREY / 15, HIDDEN_GREY / 15, HIDDEN_GREY / 15, 1];
const ANCHORS = { left: 'start', center: 'middle', right: 'end' } as const;

function hatched(region: Region, pen: Pen, paperMillimetre: number): string {
  const { fill, ink, widest } = paintOf(region);
  const loops = (fill ? region.loops : []).map((loop, i) =>
    region.curves?.[i] ? pen.curves(region.curves[i], true) : pen.polyline(loop, true),
  );
  const lines = hatchLines(region).map((line) => pen.polyline(line));
  const weight = Math.min(LINE_WEIGHTS.hatch, widest / paperMillimetre);
  return filled(loops, fill && fill !== 'black' ? fill : BLACK) + stroked(lines, { weight, color: ink });
}

function annotated({ em, dimensions, labels, balloons }: DrawingAnnotations, pen: Pen, size: number): string {
  const callouts = [...labels, ...balloons];
  const masks = dimensions
    .filter(({ text }) => text.masks)
    .map(({ text: { box } }) =>
      pen.polyline(
        [0, 1, 2, 1, 2, 3, 0, 3].map((side) => box[side]),
        true,
      ),
    );
  const lines = [
    ...[...dimensions.flatMap(({ lines }) => lines), ...callouts.map(({ leader }) => leader)].map((line) =>
      pen.polyline(line.flat()),
    ),
    ...balloons.map(({ text, radius }) => pen.circle(text.at, radius)),
  ];
  const tips = [
    ...dimensions.flatMap(({ arrowheads }) => arrowheads).map((head) => pen.polyline(head.flat(), true)),
    ...callouts.map(({ leader }) => pen.circle(leader[0], DOT_RADIUS * em)),
  ];
  return (
    filled(masks, WHITE) + stroked(lines, { weight: (ANNOTATION_WEIGHT * size) / TEXT_SIZE }) + filled(tips)
  );
}

function viewGraphics({ drawing, origin }: SheetView): string {
  const { paperMillimetre, annotations } = drawing;
  const pen = new Pen(origin, paperMillimetre);
  const layer = (name: LineLayer, stroke: Partial<LineStyle>): string =>
    stroked(
      [...drawing.lines[name].values()]
        .flat()
        .map(({ points, closed, curves }) =>
          curves ? pen.curves(curves, closed) : pen.polyline(points, closed),
        ),
      { weight: LINE_WEIGHTS[name], ...stroke },
    );
  return [
    ...drawing.regions.map((region) => hatched(region, pen, paperMillimetre)),
    layer('ghost', { round: true, color: GREY }),
    layer('hidden', { dash: HIDDEN_DASH, color: GREY }),
    layer('trails', { dash: TRAIL_DASH }),
    ...(drawing.centreLines ?? []).map((line) =>
      stroked([pen.curves([line], false)], {
        weight: CENTRE_WEIGHT,
        dash: centreDashes(line, paperMillimetre).map((dash) => dash / paperMillimetre),
      }),
    ),
    layer('break', { round: true }),
    layer('visible', { round: true }),
    layer('cut', { round: true }),
    annotations ? annotated(annotations, pen, annotations.em / paperMillimetre) : '',
  ].join('');
}

/** In millimetres from the bottom left corner. */
export function graphicsOf({ views, strokes }: Sheet): string {
  const pen = new Pen();
  const furniture = strokes.map((stroke) => {
    const path = [pen.polyline(stroke.points, stroke.closed)];
    return (stroke.filled ? filled(path) : '') + stroked(path, stroke);
  });
  return `1 j\n${views.map(viewGraphics).join('')}${furniture.join('')}`;
}

function viewTexts({ drawing: { annotations, paperMillimetre }, origin }: SheetView): PageText[] {
  if (!annotations) return [];
  const { em, dimensions, labels, balloons } = annotations;
  const pen = new Pen(origin, paperMillimetre);
  return [...dimensions, ...labels, ...balloons].flatMap(({ text }) =>
    baselinesOf(text, em).map((at, i) => ({
      text: text.lines[i],
      at: pen.onSheet(at),
      anchor: ANCHORS[text.align],
      size: em / paperMillimetre,
      width: (text.box[2] - text.box[0]) / paperMillimetre,
    })),
  );
}

export const textsOf = (sheet: Sheet): PageText[] => [...sheet.views.flatMap(viewTexts), ...sheet.texts];
