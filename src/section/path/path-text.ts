/** The text of the `cut-path` attribute and of the command's `--cut-path` option. */
import type { Bounds } from '../../math/box.js';
import { parseNumber, type Axis } from '../plane-text.js';
import { acrossAxes, faultOf, MAX_LEGS, type CutPath, type PathPoint } from './cut-path.js';

export interface Coordinate {
  place: number;
  percent: boolean;
}

export interface PathSpec {
  axis: Axis;
  points: [Coordinate, Coordinate][];
  closed?: boolean;
}

export const PATH_SYNTAX = `an axis and a line of up to ${MAX_LEGS} legs, like "z: 0 10, 40 10, 40 50%, 100 50%"`;

const UNIT_BOX: Bounds = { min: [0, 0, 0], max: [1, 1, 1] };

/** Gives the reason, as a clause, where the text is of no use. */
export function parsePath(text: string, closed?: boolean): PathSpec | string {
  const [, name, list] = /^([xyz])\s*:(.*)$/s.exec(text.trim().toLowerCase()) ?? [];
  const points = list?.split(',').map((point) =>
    (point.match(/[^\s%]+(\s*%)?|%/g) ?? []).map((word) => ({
      place: parseNumber(word.replace('%', '').trim()),
      percent: word.endsWith('%'),
    })),
  );
  if (!points?.every((point) => point.length === 2 && !Number.isNaN(point[0].place + point[1].place)))
    return 'it cannot be read';
  if (closed && JSON.stringify(points[0]) !== JSON.stringify(points.at(-1))) points.push(points[0]);
  if (points.length > MAX_LEGS + 1)
    return `it has too many ${closed ? 'sides' : 'legs'} (${points.length - 1})`;
  const spec = { axis: 'xyz'.indexOf(name), points, ...(closed && { closed }) } as PathSpec;
  // Where numbers and percentages mix, the line's shape depends on the model.
  const mixed = points.some((point) => point.some(({ percent }, k) => percent !== points[0][k].percent));
  return (!mixed && faultOf(resolvePath(spec, UNIT_BOX))) || spec;
}

/** Text that `parsePath` reads back. */
export function formatPath({ axis, points }: PathSpec): string {
  const format = ({ place, percent }: Coordinate): string => `${place}${percent ? '%' : ''}`;
  return `${'xyz'[axis]}: ${points.map((point) => point.map(format).join(' ')).join(', ')}`;
}

/** A point that repeats the one before it is left out. Ask `faultOf` before cutting with the result. */
export function resolvePath(spec: PathSpec, { min, max }: Bounds): CutPath {
  const { axis, points } = spec;
  const placed = points.map(
    (point) =>
      acrossAxes(axis).map((k, i) =>
        point[i].percent ? min[k] + ((max[k] - min[k]) * point[i].place) / 100 : point[i].place,
      ) as PathPoint,
  );
  return { ...spec, points: placed.filter((point, i) => `${point}` !== `${placed[i - 1]}`) };
}
