import type { Vec4 } from '../../math/vector.js';
import type { Curve, Line } from '../../section/measure/curves.js';
import type { FigureLabel, TextBlock } from '../annotations/figure-annotations.js';
import { LINE_LAYERS, type Figure } from '../figure.js';
import type { Point } from '../view/cap-view.js';

/** For an orthographic figure, and a writer that fills regions with a pattern: the hatch's lines stay where they were. */
export function movedFigure(figure: Figure, by: Point): Figure {
  const moved = <T extends Point | Vec4 | Float64Array | number[]>(values: T): T =>
    values.map((value, i) => value + by[i % 2]) as T;
  const line = (line: Line): Line => ({ ...line, from: moved(line.from), to: moved(line.to) });
  const curves = (all?: Curve[]): Curve[] | undefined =>
    all?.map((curve) => (curve.kind === 'line' ? line(curve) : { ...curve, center: moved(curve.center) }));
  const text = (block: TextBlock): TextBlock => ({ ...block, at: moved(block.at), box: moved(block.box) });
  const callout = <T extends FigureLabel>(label: T): T => ({
    ...label,
    text: text(label.text),
    leader: label.leader.map(moved),
  });
  const lines = { ...figure.lines };
  for (const layer of LINE_LAYERS) {
    lines[layer] = new Map(
      [...lines[layer]].map(([part, all]) => [
        part,
        all.map((one) => ({ ...one, points: moved(one.points), curves: curves(one.curves) })),
      ]),
    );
  }
  const { annotations } = figure;
  return {
    ...figure,
    sheet: moved(figure.sheet),
    lines,
    regions: figure.regions.map((region) => ({
      ...region,
      loops: region.loops.map(moved),
      curves: region.curves?.map(curves),
    })),
    centreLines: figure.centreLines?.map(line),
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
