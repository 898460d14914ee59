/** The command's `--every`: parallel cuts from one load. */
import { CUT_KINDS } from '../figure/settings.js';
import { attributeOf } from '../figure/table.js';
import { cornersOf, type Bounds } from '../math/box.js';
import { dot } from '../math/vector.js';
import { parseNumber } from '../section/plane-text.js';
import type { LoadedFigure } from './loaded-figure.js';
import type { Options } from './options.js';
import type { Order } from './read-options.js';

export const MAX_SLICES = 1000;

/** `%d`, or `%03d` for a number with leading zeros. */
const NUMBER = /%(?:0(\d))?d/g;

/** A slice within this share of the model's depth from one of its ends would only graze it. */
const GRAZING = 1e-5;

/** As much of the command as a stack reads. */
interface Stackable {
  outputs: { path: string | null }[];
  options: Options;
}

/** The arguments are wrong, though only the model or the page shows it. */
export class Misuse extends Error {}

/** Gives the spacing, or throws an error that says why the command cannot be a stack. */
export function readSpacing(text: string, { outputs, options }: Stackable): number {
  const spacing = parseNumber(text.trim());
  if (!(spacing > 0 && spacing < Infinity))
    throw new Error(`--every must be a length above zero, in the file's units, not "${text}"`);
  if (options.frame === 'drawing') throw new Error('--every implies --frame model');
  if (outputs.some((output) => !output.path?.match(NUMBER)))
    throw new Error("--every needs %d in each output's name, as in -o slice-%d.dxf");
  return spacing;
}

/** Throws where the figure has no single plane to move. */
export function checkStackable({ figure: { settings }, stated }: Order): void {
  const planes = settings.plane;
  const other = CUT_KINDS.findLast((name) => name !== 'plane' && settings[name]);
  const advice = 'plane' in stated ? '' : '. Give one with --plane';
  if (other)
    throw new Error(
      `--every moves one plane, and cannot be used with ${stated[other] ? `--${attributeOf(other)}` : attributeOf(other) + advice}`,
    );
  if (planes.length !== 1) throw new Error(`--every needs one plane, not ${planes.length}${advice}`);
}

/** Rising places along `way`: through `anchor`, or without one in the middle of each layer from the low end. */
function placesOf(bounds: Bounds, way: number[], spacing: number, anchor: number | null): number[] {
  const reaches = cornersOf(bounds).map((corner) => dot(way, corner));
  const [low, high] = [Math.min(...reaches), Math.max(...reaches)];
  const margin = GRAZING * (high - low);
  const start = anchor ?? low + spacing / 2;
  const first = Math.floor((low + margin - start) / spacing) + 1;
  const count = Math.ceil((high - margin - start) / spacing) - first;
  if (!(count <= MAX_SLICES)) {
    const depth = +(high - low).toPrecision(6);
    throw new Misuse(
      `--every ${spacing} gives ${count} slices of a model ${depth} deep, and the limit is ${MAX_SLICES}`,
    );
  }
  if (count < 1) return [(low + high) / 2];
  return Array.from({ length: count }, (_, i) => start + (first + i) * spacing);
}

/** A command for each slice, numbered from 1. */
export function slicesOf<T extends Stackable>(loaded: LoadedFigure, command: T, spacing: number): T[] {
  const [{ plane }] = loaded.sections(command.options);
  const { figure, step } = loaded.orderOf(command.options);
  // A slice is of one step, in a PDF too.
  const options = { ...command.options, step: loaded.markup?.steps.length ? step + 1 : undefined };
  const normal = plane.slice(0, 3);
  // Numbers rise along the axis, whichever side is kept.
  const sign = Math.sign(normal.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most)));
  const way = normal.map((value) => sign * value);
  const isPlaced =
    options.plane === undefined ? figure.settings.plane[0] !== 'auto' : /\d/.test(options.plane);
  return placesOf(loaded.model.bounds, way, spacing, isPlaced ? -sign * plane[3] : null).map((place, i) => ({
    ...command,
    options: { ...options, frame: 'model', plane: [...normal, -sign * place].join(' ') },
    outputs: command.outputs.map((output) => ({
      ...output,
      path: output.path!.replace(NUMBER, (_, width = 0) => `${i + 1}`.padStart(+width, '0')),
    })),
  }));
}

/** Only on a terminal. The cursor stays at the line's start, so that a warning writes over it. */
export function showProgress(done: number, count: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\x1b[K${done < count ? `Slice ${done + 1} of ${count}\r` : ''}`);
}
