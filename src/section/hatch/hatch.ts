/** Which hatch and which cap colour a part gets. */
import { diagonalOf, type Bounds } from '../../math/box.js';
import type { Model } from '../../model/model.js';
import type { Color } from '../../model/scene.js';
import type { Cutting, PartCut, PlaneCut } from '../cut.js';
import type { PartStyle } from '../part-style.js';
import type { HatchPattern } from './hatch-patterns.js';

export interface HatchSettings {
  pattern: HatchPattern;
  /** Degrees, counter-clockwise from the plane's `u` axis. */
  angle: number;
  /** Lines per length of the diagonal of what counts for the picture. */
  density: number;
  uniform: boolean;
}

export interface Hatch {
  pattern: HatchPattern;
  angle: number;
  /** In the file's units. Line 0 passes through the plane frame's origin. */
  pitch: number;
}

export const DEFAULT_HATCH: HatchSettings = { pattern: 'lines', angle: 45, density: 100, uniform: false };

/** Degrees added and a factor on the pitch, for each hatch slot. None turns the default 45° onto an axis. */
// prettier-ignore
const SLOT_VARIANTS = [
  [0, 1], [90, 1], [0, 0.6], [90, 0.6], [-25, 0.8], [115, 0.8], [25, 0.8], [65, 0.8],
  [-25, 0.5], [115, 0.5], [25, 0.5], [65, 0.5], [0, 1.5], [90, 1.5], [25, 1.25], [115, 1.25],
];

/** A grid looks the same after a quarter turn, so these patterns turn by half as much. */
const GRIDS: readonly HatchPattern[] = ['cross', 'ansi37'];

/** A section whose mean thickness is under this share of the pitch is filled. */
const THIN_PITCHES = 0.25;

export type CapSize = Pick<PartCut, 'part' | 'area' | 'perimeter'>;

/** What decides a cap's hatch. On a path or a window that is all the part's caps together, so that it has one. */
export function capSizes({ path, window }: Cutting, cuts: PlaneCut[]): (cut: PartCut) => CapSize {
  const sums = new Map<number, CapSize>();
  for (const { part, area, perimeter } of path || window ? cuts.flatMap(({ parts }) => parts) : []) {
    const sum = sums.get(part) ?? { area: 0, perimeter: 0 };
    sums.set(part, { part, area: sum.area + area, perimeter: sum.perimeter + perimeter });
  }
  return (cut) => sums.get(cut.part) ?? cut;
}

export function hatchOf(
  model: Model,
  focus: Bounds,
  cut: CapSize,
  settings: HatchSettings,
  style: PartStyle,
): Hatch {
  const { hatchSlot, wall } = model.parts[cut.part];
  const [turn, factor] = SLOT_VARIANTS[settings.uniform ? 0 : hatchSlot];
  const diagonal = diagonalOf(focus);
  const pattern = style.hatchPattern ?? settings.pattern;
  const angle = style.hatchAngle ?? settings.angle + (GRIDS.includes(pattern) ? turn / 2 : turn);
  const pitch = diagonal / (style.hatchDensity ?? settings.density / factor);
  const thickness = (wall && model.building?.wallThickness) || (2 * cut.area) / cut.perimeter;
  // A coarse hatch does not make a sturdy wall thin.
  const thin = thickness < THIN_PITCHES * Math.min(pitch, diagonal / DEFAULT_HATCH.density);
  return { pattern: thin && pattern !== 'none' ? 'solid' : pattern, angle, pitch };
}

/** Light enough for dark hatch lines to read on it, whatever the part's colour. */
export const capTint = ([r, g, b]: Color): Color => [0.57 + 0.39 * r, 0.55 + 0.39 * g, 0.5 + 0.39 * b, 1];

/** A deep shade of the cap's own colour, or a pale one where the cap is dark. */
export function hatchInk([r, g, b]: Color): Color {
  if (0.3 * r + 0.59 * g + 0.11 * b < 0.3) return [0.7 + 0.3 * r, 0.7 + 0.3 * g, 0.7 + 0.3 * b, 1];
  return [0.3 * r ** 3, 0.3 * g ** 3, 0.3 * b ** 3, 1];
}
