import type { Vec4 } from '../../math/vector.js';
import type { Curve, Line } from '../../section/measure/curves.js';
import type { DrawingLabel, TextBlock } from '../annotations/drawing-annotations.js';
import { LINE_LAYERS, type Drawing } from '../drawing.js';
import type { Point } from '../view/cap-view.js';

/** For an orthographic drawing, and a writer that fills regions with a pattern: the hatch's lines stay where they were. */
export function movedDrawing(drawing: Drawing, by: Point): Drawing {
  const moved = <T extends Point | Vec4 | Float64Array | number[]>(values: T): T =>
    values.map((value, i) => value + by[i % 2]) as T;
  const line = (line: Line): Line => ({ ...line, from: moved(line.from), to: moved(line.to) });
  const curves = (all?: Curve[]): Curve[] | undefined =>
    all?.map((curve) => (curve.kind === 'line' ? line(curve) : { ...curve, center: moved(curve.center) }));
  const text = (block: TextBlock): TextBlock => ({ ...block, at: moved(block.at), box: moved(block.box) });
  const callout = <T extends DrawingLabel>(label: T): T => ({
    ...label,
    text: text(label.text),
    leader: label.leader.map(moved),
  });
  const lines = { ...drawing.lines };
  for (const layer of LINE_LAYERS) {
    lines[layer] = new Map(
      [...lines[layer]].map(([part, all]) => [
        part,
        all.map((one) => ({ ...one, points: moved(one.points), curves: curves(one.curves) })),
      ]),
    );
  }
  const { annotations } = drawing;
  return {
    ...drawing,
    sheet: moved(drawing.sheet),
    lines,
    regions: drawing.regions.map((region) => ({
      ...region,
      loops: region.loops.map(moved),
      curves: region.curves?.map(curves),
    })),
    centreLines: drawing.centreLines?.map(line),
    annotations: annotations && {
      ...annotations,
      labels: annotations.labels.map(callout),
      balloons: annotations.balloons.map(callout),
      dimensions: annotations.dimensions.map((dimension) => ({
        ...dimension,
        text: text(dimension.text),
        points: dimension.points.map(moved),
        lines: dimension.lines.map((points) => points.map(moved)),
        arrowheads: dimension.arrowheads.map((points) => points.map(moved)),
      })),
    },
  };
}
