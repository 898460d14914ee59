/** A finished drawing, ready to be written. Coordinates are in the file's units, with x right and y up. */
import type { Path, Polyline } from '../math/polygons/path.js';
import type { Vec4 } from '../math/vector.js';
import type { Color, Units } from '../model/scene.js';
import type { Hatch } from '../section/hatch/hatch.js';
import type { Curve, Line } from '../section/measure/curves.js';
import type { DrawingAnnotations } from './annotations/drawing-annotations.js';
import type { CapView } from './view/cap-view.js';

/** Heaviest first. */
export const LINE_LAYERS = ['cut', 'visible', 'break', 'hidden', 'ghost', 'trails'] as const;
export type LineLayer = (typeof LINE_LAYERS)[number];
export type Layer = LineLayer | 'hatch';

/** What is seen of one part's cut on one plane. */
export interface Region {
  part: number;
  /** Outer loops run counter-clockwise, and holes clockwise. */
  loops: Path[];
  /** With `arcs`, for each loop that has any. */
  curves?: (Curve[] | undefined)[];
  hatch: Hatch;
  /** Only where the page asked for a colour: a drawing is otherwise ink on paper. */
  color: Color | null;
  view: CapView;
}

export interface Drawing {
  title: string;
  /** By part id. */
  names: string[];
  /** Min x, min y, max x, max y. */
  sheet: Vec4;
  units: Units;
  scale: number;
  /** The length that line weights and dashes count as a millimetre. */
  paperMillimetre: number;
  /** Only where any were asked for. The sheet holds them. */
  annotations?: DrawingAnnotations;
  regions: Region[];
  /** By part id. */
  lines: Record<LineLayer, Map<number, (Polyline & { curves?: Curve[] })[]>>;
  /** In a half section, and with `arcs`, which also gives lines the `curves` that are written in place of their points. */
  centreLines?: Line[];
}

/** In millimetres, as are the dash and its gap. */
export const LINE_WEIGHTS: Record<Layer, number> = {
  cut: 0.5,
  visible: 0.35,
  break: 0.25,
  hidden: 0.25,
  hatch: 0.25,
  ghost: 0.18,
  trails: 0.18,
};
export const HIDDEN_DASH = [3, 0.75];
/** Shorter than a centre line's, as parts may be only a few millimetres apart. */
export const TRAIL_DASH = [3.5, 0.8, 0.6, 0.8];
export const CENTRE_WEIGHT = 0.25;
export const CENTRE_DASH = [6, 1, 1, 1];

/** Drawings whose longer side is in this range of millimetres get the weights as they stand. */
const USUAL_SIZES = [80, 420];

/** Outside the usual sizes, lines keep their proportion to the drawing, or they would blot it out or vanish. */
export function paperMillimetreFor(size: number, millimetresPerUnit: number): number {
  return size / Math.max(USUAL_SIZES[0], Math.min(USUAL_SIZES[1], size * millimetresPerUnit));
}

/** Writes numbers to `digits` significant digits of `size`, and never with an exponent that readers may refuse. */
export function numberWriter(size: number, digits: number): (value: number) => string {
  const decimals = Math.max(0, Math.min(100, digits - 1 - Math.floor(Math.log10(size))));
  return (value) => {
    const text = value.toFixed(decimals);
    return +text === 0 ? '0' : text.includes('e') || !decimals ? text : text.replace(/\.?0*$/, '');
  };
}
