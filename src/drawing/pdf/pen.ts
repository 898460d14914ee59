/** Paths and their paint as PDF operators, in the sheet's millimetres. */
import type { Point } from '../../math/circle-fit.js';
import type { Vec4 } from '../../math/vector.js';
import type { Color } from '../../model/scene.js';
import { endsOf, type Curve } from '../../section/measure/curves.js';
import { split } from '../curves/split.js';
import { numberWriter } from '../drawing.js';

/** To a thousandth of a millimetre. */
const number = numberWriter(1, 4);

/** A cubic strays from an arc of this angle by four millionths of the radius. */
const LONGEST_ARC = Math.PI / 4;

export const BLACK: Color = [0, 0, 0, 1];

export interface LineStyle {
  /** In millimetres, as are the dashes. */
  weight: number;
  dash?: number[];
  color?: Color | null;
  round?: boolean;
}

/** Plain black is written as grey, which a press prints with one ink. */
const colorOf = ([red, green, blue]: Color): string =>
  red === green && red === blue ? `${number(red)} g` : `${[red, green, blue].map(number).join(' ')} rg`;

export const filled = (paths: string[], color = BLACK): string =>
  paths.length ? `${colorOf(color)}\n${paths.join('')}f\n` : '';

/** Each path is stroked by itself: viewers are slow with one path of many thousand pieces. */
export const stroked = (paths: string[], { weight, dash = [], color, round }: LineStyle): string =>
  paths.length
    ? `${colorOf(color ?? BLACK).toUpperCase()} ${number(weight)} w ${round ? 1 : 0} J ` +
      `[${dash.map(number).join(' ')}] 0 d\n${paths.join('S\n')}S\n`
    : '';

/** Traces paths from coordinates whose 0, 0 lies at `origin`, and in which a millimetre is `millimetre` long. */
export class Pen {
  constructor(
    private readonly origin: Point = [0, 0],
    private readonly millimetre = 1,
  ) {}

  onSheet([x, y]: Point): Point {
    return [this.origin[0] + x / this.millimetre, this.origin[1] + y / this.millimetre];
  }

  private place(x: number, y: number): string {
    return this.onSheet([x, y]).map(number).join(' ');
  }

  polyline(points: ArrayLike<number>, closed = false): string {
    let path = '';
    for (let i = 0; i < points.length; i += 2)
      path += `${this.place(points[i], points[i + 1])} ${i ? 'l' : 'm'} `;
    return closed && path ? `${path}h ` : path;
  }

  rect([left, bottom, right, top]: Vec4): string {
    const [x, y, x2, y2] = [...this.onSheet([left, bottom]), ...this.onSheet([right, top])].map(number);
    // The sides come from the rounded corners, so that neighbours abut exactly.
    return `${x} ${y} ${number(+x2 - +x)} ${number(+y2 - +y)} re `;
  }

  curves(curves: Curve[], closed: boolean): string {
    const steps = split(curves, LONGEST_ARC).map((curve) => {
      const [from, to] = endsOf(curve);
      if (curve.kind === 'line') return `${this.place(...to)} l `;
      const handle = (4 / 3) * Math.tan(curve.sweep / 4);
      const along = ([x, y]: Point, share: number): string =>
        this.place(x - share * (y - curve.center[1]), y + share * (x - curve.center[0]));
      return `${along(from, handle)} ${along(to, -handle)} ${this.place(...to)} c `;
    });
    return `${this.place(...endsOf(curves[0])[0])} m ${steps.join('')}${closed ? 'h ' : ''}`;
  }

  circle(center: Point, radius: number): string {
    return this.curves([{ kind: 'arc', center, radius, start: 0, sweep: 2 * Math.PI, sag: 0 }], true);
  }
}
