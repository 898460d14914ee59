/** Curves and centre lines in SVG. */
import type { Point } from '../../math/circle-fit.js';
import type { Vec4 } from '../../math/vector.js';
import { endsOf, isCircle, type Curve } from '../../section/measure/curves.js';
import { CENTRE_WEIGHT, type Drawing } from '../drawing.js';
import { centreDashes } from '../writers/ink.js';
import { split } from './split.js';

type Length = (value: number) => string;

interface SvgCurves {
  /** Path data. */
  data(curves: Curve[], closed: boolean): string;
  /** The same, but none for a whole circle. */
  stroke(curves: Curve[], closed: boolean): string[];
  /** The element for a whole circle, or else nothing. */
  circle(curves?: Curve[]): string;
}

export function svgCurves(sheet: Vec4, length: Length): SvgCurves {
  const place = ([x, y]: Point): string[] => [length(x - sheet[0]), length(sheet[3] - y)];
  const data = (curves: Curve[], closed: boolean): string => {
    const steps = split(curves, (2 * Math.PI) / 3).map((curve) => {
      const end = place(endsOf(curve)[1]).join(' ');
      if (curve.kind === 'line') return `L${end}`;
      return `A${length(curve.radius)} ${length(curve.radius)} 0 0 ${+(curve.sweep < 0)} ${end}`;
    });
    return `M${place(endsOf(curves[0])[0]).join(' ')}${steps.join('')}${closed ? 'Z' : ''}`;
  };
  return {
    data,
    stroke: (curves, closed) => (isCircle(curves[0]) ? [] : [data(curves, closed)]),
    circle(curves) {
      if (!curves || !isCircle(curves[0])) return '';
      const [x, y] = place(curves[0].center);
      return `<circle cx="${x}" cy="${y}" r="${length(curves[0].radius)}"/>`;
    },
  };
}

/** The layer's lines of text. */
export function svgCentreLines(
  { centreLines, sheet, paperMillimetre }: Drawing,
  length: Length,
  prefix = '',
): string[] {
  if (!centreLines?.length) return [];
  const paths = centreLines.map((line) => {
    const dashes = centreDashes(line, paperMillimetre).map(length);
    return `<path${dashes.length ? ` stroke-dasharray="${dashes.join(' ')}"` : ''} d="${svgCurves(sheet, length).data([line], false)}"/>`;
  });
  return [
    `<g id="${prefix}centre" inkscape:groupmode="layer" inkscape:label="centre" fill="none" stroke="#000" ` +
      `stroke-width="${length(CENTRE_WEIGHT * paperMillimetre)}">`,
    ...paths,
    '</g>',
  ];
}
