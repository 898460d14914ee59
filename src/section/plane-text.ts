/** The text of the `plane` attribute and of the command's `--plane` option. */
import { sameBounds, type Bounds } from '../math/box.js';
import { MAX_PLANES, withoutMinusZero, type Plane } from './plane.js';

export type Axis = 0 | 1 | 2;

/** `side` is the side of the axis that is removed. */
export interface AxisPlane {
  axis: Axis;
  side: 1 | -1;
  place: number;
  percent: boolean;
}

export type PlaneSpec = 'auto' | AxisPlane | Plane;

export const PLANE_SYNTAX = `auto, none, or up to ${MAX_PLANES} planes joined by ";", each like "z 50%", "-x 12.5" or "a b c d"`;

/** Stricter than `Number`, which reads "" and "0x10". Gives NaN for anything but a finite decimal. */
export function parseNumber(text: string): number {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function parsePlane(text: string): PlaneSpec | undefined {
  if (text === 'auto') return text;
  const alongAxis = /^([+-]?) ?([xyz]) ?(?:([^ %]+) ?(%?))?$/.exec(text);
  if (alongAxis) {
    const [, sign, axis, place = '50', percent = '%'] = alongAxis;
    if (Number.isNaN(parseNumber(place))) return undefined;
    return {
      axis: 'xyz'.indexOf(axis) as Axis,
      side: sign === '-' ? -1 : 1,
      place: +place,
      percent: !!percent,
    };
  }
  const numbers = text.split(/ ?, ?| /).map(parseNumber);
  const size = Math.hypot(...numbers.slice(0, 3));
  const plane = numbers.map((value) => value / size);
  return plane.length === 4 && plane.every(Number.isFinite) ? (plane as Plane) : undefined;
}

/** Undefined where the text cannot be read. */
export function parsePlanes(text: string): PlaneSpec[] | undefined {
  const pieces = text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .split(';')
    .map((piece) => piece.trim())
    .filter(Boolean);
  if (pieces.length === 0) return ['auto'];
  if (pieces.length === 1 && pieces[0] === 'none') return [];
  const specs = pieces.map(parsePlane);
  return specs.length <= MAX_PLANES && specs.every((spec) => spec !== undefined) ? specs : undefined;
}

/** Text that `parsePlanes` reads back. */
export function formatPlanes(specs: readonly PlaneSpec[]): string {
  const format = (spec: PlaneSpec): string => {
    if (spec === 'auto') return spec;
    if (Array.isArray(spec)) return spec.map((value) => +value.toPrecision(14)).join(' ');
    return `${spec.side < 0 ? '-' : ''}${'xyz'[spec.axis]} ${spec.place}${spec.percent ? '%' : ''}`;
  };
  return specs.map(format).join('; ') || 'none';
}

/** A plane whose percentage is meant of the focus, as text would have to give it: its percentages are of the bounds. */
export function placedIn(spec: AxisPlane, focus: Bounds, bounds: Bounds): AxisPlane {
  if (sameBounds(focus, bounds)) return spec;
  return { ...spec, place: +(spec.side * resolvePlane(spec, focus)[3]).toPrecision(12), percent: false };
}

export function resolvePlane(spec: AxisPlane | Plane, { min, max }: Bounds): Plane {
  if (Array.isArray(spec)) return spec;
  const { axis, side, place, percent } = spec;
  const plane: Plane = [
    0,
    0,
    0,
    side * (percent ? min[axis] + ((max[axis] - min[axis]) * place) / 100 : place),
  ];
  plane[axis] = -side;
  return withoutMinusZero(plane);
}

/** Three numbers, parted by spaces or commas. Undefined where the text cannot be read. */
export function parsePoint(text: string): [number, number, number] | undefined {
  const numbers = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map(parseNumber);
  return numbers.length === 3 && numbers.every(Number.isFinite)
    ? (numbers as [number, number, number])
    : undefined;
}
