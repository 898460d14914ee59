/** Curves as DXF entities and hatch boundaries. */
import type { Point } from '../../math/circle-fit.js';
import { endsOf, isCircle, type Curve } from '../../section/measure/curves.js';
import { split } from './split.js';
import { numberWriter } from '../drawing.js';
import type { Tags } from '../writers/dxf-document.js';

type Length = (value: number) => string;

const fine = numberWriter(1, 12);

/** Each with the bulge of the side that it starts. */
export function dxfVertices(curves: Curve[], closed: boolean, length: Length): Tags[] {
  const vertex = ([x, y]: Point, sweep: number): Tags => [
    10,
    length(x),
    20,
    length(y),
    42,
    fine(Math.tan(sweep / 4)),
  ];
  const vertices = split(curves, Math.PI).map((curve) =>
    vertex(endsOf(curve)[0], curve.kind === 'arc' ? curve.sweep : 0),
  );
  return closed ? vertices : [...vertices, vertex(endsOf(curves.at(-1)!)[1], 0)];
}

/** The type and the tags of one entity. `flags` are those of a polyline. */
export function dxfEntity(curves: Curve[], closed: boolean, flags: number, length: Length): [string, Tags] {
  const [only] = curves;
  if (curves.length > 1) {
    const vertices = dxfVertices(curves, closed, length);
    return ['LWPOLYLINE', [100, 'AcDbPolyline', 90, vertices.length, 70, flags, ...vertices.flat()]];
  }
  const point = (code: number, [x, y]: Point): Tags => [code, length(x), code + 10, length(y), code + 20, 0];
  if (only.kind === 'line')
    return ['LINE', [100, 'AcDbLine', ...point(10, only.from), ...point(11, only.to)]];
  const circle = [100, 'AcDbCircle', ...point(10, only.center), 40, length(only.radius)];
  const { start, sweep } = only;
  if (isCircle(only)) return ['CIRCLE', circle];
  const [from, to] = [Math.min(0, sweep), Math.max(0, sweep)].map((turn) =>
    fine((((start + turn) * 180) / Math.PI + 720) % 360),
  );
  return ['ARC', [...circle, 100, 'AcDbArc', 50, from, 51, to]];
}
